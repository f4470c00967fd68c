//! z⁺ = z − tHF(z), with a fixed t that becomes 1 once ‖F‖ is small.

use super::{Directions, InverseEstimate, Secant};
use crate::linalg::{Square2, Vector};
use crate::method::{Context, Iterate, Step, Stepper};
use crate::parameter::{Parameter, Range, Scale, Settings};

pub const STEP: Parameter = Parameter::number(
    "step",
    "Quasi-Newton stepsize",
    Range::POSITIVE,
    "The share t of the full quasi-Newton step that Broyden and J-symm take.",
)
.or(0.01)
.slider("quasi-newton-step", 1e-3, 1.0, Scale::Log);

pub const UNIT_BELOW: Parameter = Parameter::number(
    "unitBelow",
    "Full steps below ‖F‖",
    Range::NOT_NEGATIVE,
    "t = 1 whenever ‖F‖ is under this; 0 turns that off.",
)
.or(0.1);

pub struct FixedStep<V, H> {
    directions: Directions<V, H>,
    step: f64,
    unit_below: f64,
}

impl<V: Vector, H: InverseEstimate<V>> FixedStep<V, H> {
    pub fn new(settings: &Settings, estimate: H) -> Self {
        let (step, unit_below) = (settings.number(&STEP), settings.number(&UNIT_BELOW));
        Self { directions: Directions::new(estimate), step, unit_below }
    }
}

impl<V: Vector, H: InverseEstimate<V>> Stepper<V> for FixedStep<V, H> {
    #[inline(always)]
    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> Step<V> {
        let direction = self.directions.take(&at.f)?;
        let length = context.admissible(
            &at.z,
            if at.residual < self.unit_below { 1.0 } else { self.step },
            &direction,
        );
        let next = context.visit(at.z.plus(length, &direction));
        self.directions.learn(
            context,
            &Secant { direction: &direction, length, before: &at.f, after: &next.f },
            true,
        );
        context.report(|report| {
            report.vector("d", &direction);
            report.number("t", length);
            report.say(match at.residual < self.unit_below {
                true => "‖F‖ is small, so it takes the whole step d to the root of its linear model of F.",
                false => "d leads to the root of its linear model of F. It takes the share t of that.",
            });
            report.say("B then changes as little as it can to match the change in F along the step.");
        });
        Ok(next)
    }

    fn estimate(&self) -> Option<Square2> {
        self.directions.estimate()
    }
}
