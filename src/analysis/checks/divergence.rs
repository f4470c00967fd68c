//! Whether a run that has been growing goes on to be far out, and stays there.

use super::{Check, Finding};
use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::Vector;
use crate::method::Halt;

/// How many times the run's own length it looks ahead. That takes a doubling past ten millionfold.
const MOST_LAPS: usize = 32;

pub struct DivergenceCheck<'a, V: Vector> {
    walker: Walker<'a, V>,
    /// The ‖z‖ from which a run counts as far out.
    far: f64,
    /// The run's length, and ‖z‖ where it stands.
    lap: usize,
    norm: f64,
    steps: usize,
    /// The greatest ‖z‖ until the end of the last lap, and until now.
    furthest: [f64; 2],
}

impl<'a, V: Vector> DivergenceCheck<'a, V> {
    pub fn new(walker: &Walker<'a, V>, iterations: usize, far: f64) -> Self {
        let norm = walker.at.z.norm();
        Self { walker: walker.clone(), far, lap: iterations, norm, steps: 0, furthest: [norm; 2] }
    }
}

impl<V: Vector> Check for DivergenceCheck<'_, V> {
    fn step(&mut self) -> Finding {
        let (step, norm) = (self.walker.step(), self.walker.at.z.norm());
        self.steps += 1;
        self.furthest[1] = self.furthest[1].max(norm);
        let mut is_over = step.is_err() || self.steps == MOST_LAPS * self.lap;
        if self.steps.is_multiple_of(self.lap) {
            is_over |= self.furthest[1] < 1.2 * self.furthest[0];
            self.furthest[0] = self.furthest[1];
        }
        let overflowed = matches!(step, Err(Halt::NotFinite)) && !self.walker.context.problem.left_domain();
        if overflowed || (norm > self.far && (is_over || norm > 1e6 * self.norm)) {
            Finding::Confirmed(Outcome::because(Verdict::Diverged, "the iterates keep growing"))
        } else if is_over || norm < 0.01 * self.norm {
            Finding::Refuted
        } else {
            Finding::Open
        }
    }
}

/// Whether the run takes equal steps along a line on which F stays the same, until long after `far`. No look-ahead
/// could walk that far.
pub fn marches_off<V: Vector>(walker: &Walker<V>, far: f64) -> bool {
    let (field, at, mut ahead) = (&*walker.context.problem, &walker.at, walker.clone());
    let mut next_step = || {
        let from = ahead.at.z.clone();
        ahead.step().ok().map(|()| ahead.at.z.minus(&from))
    };
    let Some(step) = next_step() else { return false };
    let is_steady =
        (0..32).all(|_| next_step().is_some_and(|next| next.distance(&step) < 1e-6 * step.norm()));
    let counts = std::iter::successors(Some(1.0), |count| Some(1.01 * count));
    let mut line =
        counts.map(|count| at.z.add_scaled(count, &step)).take_while(|z| z.distance(&at.z) < 1e6 * far);
    is_steady && line.all(|z| field.field(&z).distance(&at.f) <= 1e-3 * at.residual)
}
