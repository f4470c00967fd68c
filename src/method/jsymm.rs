//! The paper's Algorithm 1: the J-symmetric update with a fixed stepsize, from H₀ = I.

use super::quasi_newton::{FixedStep, JSymmetricInverse, STEP, UNIT_BELOW};
use super::{AnyStepper, Line, Look, Marker, MethodKind, Setup, nothing_to_complete};
use crate::linalg::Vector;
use crate::parameter::Settings;

pub static KIND: MethodKind = MethodKind {
    key: "jsymm",
    label: "J-symm",
    help: "The J-symmetric quasi-Newton method: learns the Jacobian and keeps its minimax structure.",
    in_paper: true,
    rule: &["d = −B⁻¹F(z),   z⁺ = z + td"],
    look: Look { light: 0x1f2733, dark: 0xe8ebf0, marker: Marker::Wedge, line: Line::Plain },
    parameters: &[STEP, UNIT_BELOW],
    complete: nothing_to_complete,
    in_plane: build,
    in_general: build,
};

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(FixedStep::new(settings, JSymmetricInverse::new(setup)))
}
