//! Backtracking on ‖F‖ along d = −HF: halve t, from 1, until ‖F(z)‖ − ‖F(z + td)‖ ≥ c₁‖F(z)‖.
//!
//! d need not descend, so the paper's loop may never end. When t falls under `minStep` this one takes a
//! null step: it stays put, but still updates H, so that the next direction is another.

use super::{Directions, InverseEstimate, Secant};
use crate::linalg::{Square2, Vector};
use crate::method::{Context, Iterate, Step, Stepper};
use crate::number::pretty;
use crate::parameter::{Parameter, Range, Settings};

pub const C1: Parameter = Parameter::number(
    "c1",
    "Required fall c₁",
    Range::POSITIVE.below(1.0),
    "The share of ‖F‖ by which a step must lower it.",
)
.or(1e-4);

pub const MIN_STEP: Parameter = Parameter::number(
    "minStep",
    "Shortest step",
    Range::POSITIVE.to(1.0),
    "The search gives up, and stays put, when t falls under this.",
)
.or(1e-8);

pub const ARMIJO: Parameter =
    Parameter::flag("armijo", "Armijo’s test", false, "Asks for a fall of c₁·t·‖F‖ instead of c₁·‖F‖.");

pub struct LineSearch<V, H> {
    directions: Directions<V, H>,
    c1: f64,
    min_step: f64,
    armijo: bool,
}

impl<V: Vector, H: InverseEstimate<V>> LineSearch<V, H> {
    pub fn new(settings: &Settings, estimate: H) -> Self {
        Self {
            directions: Directions::new(estimate),
            c1: settings.number(&C1),
            min_step: settings.number(&MIN_STEP),
            armijo: settings.flag(&ARMIJO),
        }
    }
}

impl<V: Vector, H: InverseEstimate<V>> Stepper<V> for LineSearch<V, H> {
    #[inline(always)]
    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> Step<V> {
        let direction = self.directions.take(&at.f)?;
        let longest = context.admissible(&at.z, 1.0, &direction);
        let full = context.visit(at.z.plus(longest, &direction));
        let (mut length, mut trial) = (longest, full.clone());
        // On a large linear problem, F along the line follows from its two ends.
        let interpolates = at.z.dimension() > 2 && context.linear && full.residual.is_finite();
        let accepted = loop {
            if length < self.min_step && (length < longest || length == 0.0) {
                break false;
            }
            let required = self.c1 * at.residual * if self.armijo { length } else { 1.0 };
            if at.residual - trial.residual >= required {
                break true;
            }
            context.report(|report| {
                report.rejected(
                    &trial.z,
                    format!("t = {}: ‖F‖ = {}", pretty(length, 3), pretty(trial.residual, 3)),
                )
            });
            length /= 2.0;
            let z = at.z.plus(length, &direction);
            trial = if interpolates {
                context.suppose(z, at.f.plus(length, &full.f.minus(&at.f)))
            } else {
                context.visit(z)
            };
        };
        if accepted && interpolates && length < longest {
            // So that no reported ‖F‖ rests on interpolation. It is the same trial, and counts once.
            context.evaluations -= 1;
            trial = context.visit(trial.z);
        }
        context.report(|report| {
            report.vector("d", &direction);
            report.number("t", if accepted { length } else { 0.0 });
            report.number("c₁", self.c1);
            report.arrow(&at.z, &full.z, "");
            report.say(&match (accepted, report.marks.len() - 1) {
                (true, 0) => "The whole step lowers ‖F‖ enough, so it is taken.".to_owned(),
                (true, 1) => "The whole step does not lower ‖F‖ enough. Half of it does.".to_owned(),
                (true, trials) => format!("{trials} trials do not lower ‖F‖ enough. The next, half as long, does."),
                (false, trials) => format!("None of {trials} trials lowers ‖F‖ enough, so this is a null step: z stays, but B learns."),
            });
            if self.armijo {
                report.say("With Armijo’s test, the fall required is t times smaller.");
            }
        });
        if !accepted && !self.armijo {
            (length, trial) = (longest, full);
        }
        let secant = Secant { direction: &direction, length, before: &at.f, after: &trial.f };
        self.directions.learn(context, &secant, accepted);
        Ok(if accepted { trial } else { at.clone() })
    }

    fn estimate(&self) -> Option<Square2> {
        self.directions.estimate()
    }
}
