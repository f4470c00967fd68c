//! Whether a method that stands still, but keeps trying new steps, has really stalled.
//!
//! Such a search can strike lucky after any number of null steps. On a slope of ‖F‖ it mostly does, so it is never
//! called stalled there while it still learns. In a hollow it would have to hit a lower one, which is rare.

use super::{Check, Finding};
use crate::analysis::Outcome;
use crate::analysis::trend::patience;
use crate::analysis::walker::Walker;
use crate::linalg::Vector;
use crate::method::Iterate;

/// How far ahead it looks in the plane. With more variables each step costs more, so it takes fewer, down to the
/// `patience` that a method needs to learn so many.
const STEPS_IN_PLANE: usize = 3000;

/// A fall in ‖F‖ by less than this fraction is no progress.
const PROGRESS: f64 = 0.005;

pub struct StallCheck<'a, V: Vector> {
    walker: Walker<'a, V>,
    outcome: Outcome,
    /// Where the run stands.
    at: Iterate<V>,
    is_in_hollow: bool,
    steps_left: usize,
}

impl<'a, V: Vector> StallCheck<'a, V> {
    /// The check that would confirm this `outcome`.
    pub fn new(walker: &Walker<'a, V>, outcome: Outcome) -> Self {
        let (at, size) = (walker.at.clone(), walker.at.z.dimension());
        let steps_left = (2 * STEPS_IN_PLANE / size).max(patience(size));
        Self { is_in_hollow: is_in_hollow(walker.clone()), walker: walker.clone(), outcome, at, steps_left }
    }
}

/// Whether steepest descent, with steps well above rounding, can hardly lower ‖F‖.
fn is_in_hollow<V: Vector>(Walker { mut context, mut at, .. }: Walker<V>) -> bool {
    let (scale, floor) = (1.0 + at.z.norm(), (1.0 - PROGRESS) * at.residual);
    let mut length = 1e-3 * scale;
    for _ in 0..100 {
        let gradient = context.problem.transposed_jacobian_times(&at.z, &at.f);
        let next = context.evaluate(context.moved(&at.z, -length / gradient.norm(), &gradient));
        match next.residual < at.residual {
            true => (at, length) = (next, 1.5 * length),
            false => length /= 2.0,
        }
        if at.residual < floor || length < 1e-8 * scale {
            break;
        }
    }
    at.residual >= floor
}

impl<V: Vector> Check for StallCheck<'_, V> {
    fn step(&mut self) -> Finding {
        let skipped = self.walker.context.skipped_updates;
        let before = self.walker.at.residual;
        if self.walker.step().is_err() {
            return Finding::Confirmed(self.outcome);
        }
        self.steps_left -= 1;
        // A null step that also leaves the estimate as it was will be repeated for ever.
        let is_frozen = self.walker.context.skipped_updates > skipped && self.walker.at.residual == before;
        let moved = self.walker.at.z.distance(&self.at.z) / (1.0 + self.at.z.norm());
        let has_fallen = self.walker.at.residual < (1.0 - PROGRESS) * self.at.residual;
        if moved > 0.03 || (moved > 1e-8 && has_fallen) {
            Finding::Refuted
        } else if is_frozen || (self.is_in_hollow && self.steps_left == 0) {
            Finding::Confirmed(self.outcome)
        } else if self.is_in_hollow {
            Finding::Open
        } else {
            Finding::Refuted
        }
    }
}
