//! The names that a method's file needs.

pub(super) use super::common::check_storable;
pub(super) use super::options::options;
pub(super) use super::stepper::{StepResult, Stepper, Taken};
pub(super) use super::{
    AnyStepper, Appearance, Breakdown, Capabilities, Context, DAMPING, EstimateUpdate, Family, Halt, Iterate,
    LineStyle, Marker, MethodKind, NearRoot, Region, Report, STEP, SecondDerivatives, Setup,
};
pub(super) use crate::parameter::{Kind, Parameter, Range, Scale, Settings, Value};
