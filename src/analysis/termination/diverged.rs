//! A run has diverged if its iterates go far out and stay there. `breakdown.rs` deals with a step that overflows.

use std::iter::successors;

use super::decision::{Decision, LookAhead};
use super::thresholds::checkpoint;
use super::thresholds::diverged::*;
use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Sample, Verdict};
use crate::linalg::Vector;
use crate::method::Halt;

/// The ‖z‖ beyond which an iterate counts as far out, in a run whose start has this norm.
pub fn far_out(start_norm: f64) -> f64 {
    FAR * (1.0 + start_norm)
}

pub struct DivergenceTest {
    start_norm: f64,
    /// The ‖z‖ from which an iterate counts as far out.
    far: f64,
    /// At how many checkpoints in a row ‖z‖ has grown.
    times_grown: usize,
}

impl DivergenceTest {
    pub fn new(start_norm: f64) -> Self {
        Self { start_norm, far: far_out(start_norm), times_grown: 0 }
    }

    /// Records ‖z‖ at the `previous` checkpoint and at the `current` checkpoint.
    pub fn record(&mut self, previous: f64, current: f64) {
        self.times_grown = if current > previous { self.times_grown + 1 } else { 0 };
    }

    /// Returns `None` if the run shows no sign of divergence.
    pub fn test<'a, V: Vector>(
        &self,
        walker: &Walker<'a, V>,
        trace: &[Sample],
        is_last: bool,
    ) -> Option<Decision<'a>> {
        let (norm, growth, iterations) =
            (walker.at.z.norm(), walker.at.residual / trace[0].residual, trace.len() - 1);
        let is_far_out = norm > self.far && growth >= 1.0;
        let is_on_its_way = is_last && growth > FINAL_GROWTH && norm > FINAL_GROWTH * self.start_norm;
        if self.times_grown >= GROWING_CHECKPOINTS && (is_far_out || is_on_its_way) {
            return Some(Decision::LookAhead(Box::new(KeepsGrowing {
                walker: walker.clone(),
                far: self.far,
                lap: iterations,
                first_norm: norm,
                steps: 0,
                greatest_norm: norm,
                greatest_before_lap: norm,
            })));
        }
        (is_last && V::IS_POINT && iterations >= checkpoint::FIRST && self.drifts_steadily(walker)).then(
            || Decision::Stop(Outcome::because(Verdict::Diverged, "the iterates march off at a steady pace")),
        )
    }

    /// Whether a run that has stopped moving should count as diverged: ‖z‖ is very large, and ‖F‖ has not become small.
    pub fn rests_far_out<V: Vector>(&self, walker: &Walker<V>, trace: &[Sample]) -> bool {
        walker.at.z.norm() > self.far && walker.at.residual / trace[0].residual > FADED_RESIDUAL
    }

    /// Whether the run takes equal steps along a line on which F is constant. No look-ahead could follow such a run
    /// far enough, so F is sampled along the line instead.
    fn drifts_steadily<V: Vector>(&self, walker: &Walker<V>) -> bool {
        let (field, at, mut ahead) = (&*walker.context.problem, &walker.at, walker.clone());
        let mut next_step = || {
            let from = ahead.at.z.clone();
            ahead.step().ok().map(|()| ahead.at.z.minus(&from))
        };
        let Some(step) = next_step() else { return false };
        let is_steady = (0..DRIFT_STEPS)
            .all(|_| next_step().is_some_and(|next| next.distance(&step) < EQUAL_STEPS * step.norm()));
        let mut line = successors(Some(1.0), |count| Some(LINE_SPACING * count))
            .map(|count| at.z.add_scaled(count, &step))
            .take_while(|z| z.distance(&at.z) < FAR * self.far);
        is_steady && line.all(|z| field.field(&z).distance(&at.f) <= CONSTANT_FIELD * at.residual)
    }
}

/// The look-ahead for a suspected divergence. It continues for as long as the greatest ‖z‖ keeps growing.
struct KeepsGrowing<'a, V: Vector> {
    walker: Walker<'a, V>,
    far: f64,
    /// A lap has as many iterations as the run had when the look-ahead began.
    lap: usize,
    first_norm: f64,
    steps: usize,
    greatest_norm: f64,
    greatest_before_lap: f64,
}

impl<'a, V: Vector> LookAhead<'a> for KeepsGrowing<'a, V> {
    fn step(mut self: Box<Self>) -> Decision<'a> {
        let (step, norm) = (self.walker.step(), self.walker.at.z.norm());
        self.steps += 1;
        self.greatest_norm = self.greatest_norm.max(norm);
        let mut is_over = step.is_err() || self.steps == MOST_LAPS * self.lap;
        if self.steps.is_multiple_of(self.lap) {
            is_over |= self.greatest_norm < GROWTH_PER_LAP * self.greatest_before_lap;
            self.greatest_before_lap = self.greatest_norm;
        }
        let overflowed = matches!(step, Err(Halt::NotFinite)) && !self.walker.context.problem.left_domain();
        if overflowed || (norm > self.far && (is_over || norm > FAR * self.first_norm)) {
            Decision::Stop(Outcome::because(Verdict::Diverged, "the iterates keep growing"))
        } else if is_over || norm < RETURNED * self.first_norm {
            Decision::Continue
        } else {
            Decision::LookAhead(self)
        }
    }
}
