//! A method with checked values for its parameters.

use super::common::check_factorable;
use super::{AnyStepper, MethodKind, STEP, SecondDerivatives, Setup};
use crate::error::Result;
use crate::linalg::{Column, Point};
use crate::parameter::{Settings, Value};

#[derive(Clone, PartialEq)]
pub struct ChosenMethod {
    pub kind: &'static MethodKind,
    pub settings: Settings,
}

impl ChosenMethod {
    pub fn new(kind: &'static MethodKind) -> Self {
        Self { kind, settings: Settings::new(kind.parameters) }
    }

    /// Fills in the defaults that depend on the problem, and checks that the method and its parameters suit the problem.
    /// `automatic_step` takes the greatest s‖∇F‖₂ that suits the method, and returns a stepsize s.
    pub fn fill_defaults(&mut self, setup: &Setup, automatic_step: impl FnOnce(f64) -> f64) -> Result<()> {
        if self.kind.capabilities.second_derivatives == SecondDerivatives::Matrix {
            check_factorable(self.kind, setup)?;
        }
        if self.kind.capabilities.uses_stepsize {
            let longest = (self.kind.longest_automatic_step)(&self.settings);
            self.settings.fill(STEP.key, || Value::Number(automatic_step(longest)));
        }
        (self.kind.fill_defaults)(&mut self.settings, setup)
    }

    /// The stepper for a problem in the plane. The defaults must have been filled in.
    pub fn in_plane(&self, setup: &Setup) -> Box<dyn AnyStepper<Point>> {
        (self.kind.in_plane)(&self.settings, setup)
    }

    /// The stepper for a problem of any size.
    pub fn in_general(&self, setup: &Setup) -> Box<dyn AnyStepper<Column>> {
        (self.kind.in_general)(&self.settings, setup)
    }
}
