//! The paper's Algorithm 2: the J-symmetric update with a line search on ‖F‖, from H₀ = I.

use super::quasi_newton::{ARMIJO, C1, JSymmetricInverse, LineSearch, MIN_STEP};
use super::{AnyStepper, Line, Look, Marker, MethodKind, Setup, nothing_to_complete};
use crate::linalg::Vector;
use crate::parameter::Settings;

pub static KIND: MethodKind = MethodKind {
    key: "jsymm-ls",
    label: "J-symm-LS",
    help: "J-symm with a line search: halves each step until ‖F‖ falls.",
    in_paper: true,
    rule: &["d = −B⁻¹F(z),   z⁺ = z + td", "‖F(z)‖ − ‖F(z⁺)‖ ≥ c₁‖F(z)‖"],
    look: Look { light: 0xc02fa4, dark: 0xf58ae0, marker: Marker::Diamond, line: Line::Plain },
    parameters: &[C1, MIN_STEP, ARMIJO],
    complete: nothing_to_complete,
    in_plane: build,
    in_general: build,
};

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(LineSearch::new(settings, JSymmetricInverse::new(setup)))
}
