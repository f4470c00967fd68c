//! Newton's method: z⁺ = z − ∇F⁻¹F, with the step halved until it stays in the domain. Where ∇F is singular, the step
//! is the least-squares solution of least norm.

use super::prelude::*;
use crate::linalg::{Square, Vector};

pub static KIND: MethodKind = MethodKind {
    label: "Newton",
    name: "Newton’s method",
    help: "Newton’s method: jumps to the root of F’s linear model, using the true Jacobian.",
    family: Family::NEWTON,
    capabilities: Capabilities::NEWTON,
    rule: &["z⁺ = z − ∇F(z)⁻¹F(z)"],
    appearance: Appearance::new(0x6b7280, 0x9aa3b2, Marker::Star, LineStyle::Dashed),
    near_root: |_| NearRoot::NewtonLike,
    ..MethodKind::new("newton", PARAMETERS, build, build)
};

options! {
    /// Newton's method. It needs second derivatives.
    Newton {}
}

const MOST_HALVINGS: usize = 60;

fn build<V: Vector>(_: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(NewtonStep { n: setup.n })
}

#[derive(Clone)]
pub(super) struct NewtonStep {
    pub n: usize,
}

impl<V: Vector> Stepper<V> for NewtonStep {
    /// Newton's step, and the fraction of it that was taken.
    type Details = (V, f64);

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let direction = context.jacobian(&at.z).least_squares(self.n, &at.f).scaled(-1.0);
        if !direction.is_finite() {
            return Err("∇F is not finite here".into());
        }
        let mut length = context.admissible(&at.z, 1.0, &direction);
        for _ in 0..MOST_HALVINGS {
            let next = context.evaluate(at.z.add_scaled(length, &direction));
            if next.residual.is_finite() || !context.problem.is_undefined(&next.z) {
                return Ok((next, (direction, length)));
            }
            length /= 2.0;
        }
        Err("no part of Newton’s step stays in the domain of L".into())
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (direction, length) = step.details;
        report.vector("−∇F⁻¹F", &direction);
        report.say("It goes to where the linear model of F, made with the true Jacobian, is zero.");
        report.say("If ∇F is singular, least squares stand in for its inverse.");
        if length < 1.0 {
            report.number("t", length);
            report.say("The full step would leave the domain of L, so it takes the share t.");
        }
    }
}
