//! The paper's Algorithm 1, with the stepsize t that its experiments use. The printed algorithm has t = 1.
//!
//! ```text
//! 1  start from z, and H = I
//! 2  for k = 1, 2, 3, …
//! 3      d  = −HF(z)
//! 4      z⁺ = z + td
//! 5      y  = F(z⁺) − F(z)
//! 6      update H from the step s = td, and y
//! ```
//!
//! The direction d is the paper's sₖ. The update is in `quasi_newton/j_symmetric_update.rs`.

use super::ChosenMethod;
use super::common::QUASI_NEWTON_STEP_SLIDER;
use super::prelude::*;
use super::quasi_newton::{Estimate, InverseJacobian, InverseUpdate, JSymmetricInverse, Secant};
use crate::linalg::Vector;

pub static KIND: MethodKind = MethodKind {
    label: "J-symm",
    name: "J-symmetric quasi-Newton",
    help: "The J-symmetric quasi-Newton method (Asl, Lu and Yang): learns the Jacobian and keeps its minimax structure.",
    family: Family::QUASI_NEWTON,
    capabilities: Capabilities::J_SYMMETRIC,
    in_paper: true,
    rule: &["d = −B⁻¹F(z),   z⁺ = z + td"],
    appearance: Appearance::new(0x1f2733, 0xe8ebf0, Marker::Wedge, LineStyle::Plain),
    fill_defaults: |_, setup| check_storable(&KIND, setup),
    near_root: |_| NearRoot::NewtonLike,
    ..MethodKind::new("jsymm", PARAMETERS, build, build)
};

options! {
    /// The paper's Algorithm 1: the J-symmetric update with a fixed stepsize.
    JSymm {
        /// The fraction of the full step that is taken. Default: 0.01.
        step: f64 = QUASI_NEWTON_STEP,
        /// Full steps are taken whenever ‖F‖ is less than this. Default: 0.1.
        unit_below: f64 = UNIT_BELOW,
    }
}

pub const QUASI_NEWTON_STEP: Parameter = Parameter::number(
    "step",
    "Quasi-Newton stepsize",
    Range::POSITIVE,
    "The share t of the full quasi-Newton step that Broyden and J-symm take.",
)
.or(0.01)
.slider(QUASI_NEWTON_STEP_SLIDER, 1e-3, 1.0, Scale::Log);

pub const UNIT_BELOW: Parameter = Parameter::number(
    "unitBelow",
    "Full steps below ‖F‖",
    Range::NOT_NEGATIVE,
    "t = 1 whenever ‖F‖ is under this; 0 turns that off.",
)
.or(0.1);

/// The ‖F‖ below which a `method` switches from a short quasi-Newton step to the full step, if it does.
pub fn full_step_level(method: &ChosenMethod) -> Option<f64> {
    method.settings.find(UNIT_BELOW.key)?;
    Some(method.settings.number(&UNIT_BELOW))
        .filter(|&level| level > 0.0 && method.settings.number(&QUASI_NEWTON_STEP) < 1.0)
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(FixedStep::new(settings, JSymmetricInverse::new(setup)))
}

/// Algorithm 1, for any `Update` of H. With Broyden's update it is Broyden's method.
#[derive(Clone)]
pub struct FixedStep<V, Update> {
    inverse: InverseJacobian<V, Update>,
    step: f64,
    unit_below: f64,
}

impl<V: Vector, Update: InverseUpdate<V>> FixedStep<V, Update> {
    pub fn new(settings: &Settings, update: Update) -> Self {
        let (step, unit_below) = (settings.number(&QUASI_NEWTON_STEP), settings.number(&UNIT_BELOW));
        Self { inverse: InverseJacobian::new(update), step, unit_below }
    }
}

impl<V: Vector, Update: InverseUpdate<V>> Stepper<V> for FixedStep<V, Update> {
    /// The direction d and the stepsize t.
    type Details = (V, f64);

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        // Line 3.
        let direction = self.inverse.direction(&at.f)?;
        // Line 4.
        let length = if at.residual < self.unit_below { 1.0 } else { self.step };
        let length = context.admissible(&at.z, length, &direction);
        let next = context.evaluate(at.z.add_scaled(length, &direction));
        // Lines 5 and 6.
        self.inverse.update(context, Secant { direction: &direction, length, before: &at.f, after: &next.f });
        Ok((next, (direction, length)))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (direction, length) = step.details;
        report.vector("d", &direction);
        report.number("t", length);
        report.say(match step.from.residual < self.unit_below {
            true => "‖F‖ is small, so it takes the whole step d to the root of its linear model of F.",
            false => "d leads to the root of its linear model of F. It takes the share t of that.",
        });
        report.say("B then changes as little as it can to match the change in F along the step.");
    }

    fn estimate(&self) -> Option<&dyn Estimate<V>> {
        Some(&self.inverse)
    }
}
