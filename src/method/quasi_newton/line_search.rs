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
    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> Step<V> {
        let direction = self.directions.take(&at.f)?;
        let full = context.visit(at.z.plus(1.0, &direction));
        let (mut length, mut trial) = (1.0, full.clone());
        let accepted = loop {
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
            if length / 2.0 < self.min_step {
                break false;
            }
            length /= 2.0;
            trial = context.visit(at.z.plus(length, &direction));
        };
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
            (length, trial) = (1.0, full);
        }
        let secant = Secant { direction: &direction, length, before: &at.f, after: &trial.f };
        self.directions.learn(context, &secant, accepted);
        Ok(if accepted { trial } else { at.clone() })
    }

    fn estimate(&self) -> Option<Square2> {
        self.directions.estimate()
    }
}
