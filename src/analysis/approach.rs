//! What a small ‖F‖ means on a problem that is known only by its values of F.
//!
//! ‖F‖ over the slope of F says about how far off a root is. The slope is taken along the way that the run came, which
//! is the direction in which F is flattest, and the one in which it fades if it does. Mostly an earlier iterate is
//! near enough to measure it by, so it costs no evaluation.

use super::arrival::Arrival;
use super::{Outcome, Verdict};
use crate::linalg::{Vector, scattered};
use crate::method::Iterate;
use crate::problem::Field;

/// A run has escaped when ‖F‖ has fallen by this factor within the tolerance, and brought it no nearer to a root.
const FADED: f64 = 1e-4;

pub struct Approach<V> {
    tolerance: f64,
    start_norm: f64,
    /// The last two iterates at which ‖F‖ had fallen tenfold since the one before, the earlier first.
    milestones: [Iterate<V>; 2],
    /// The first look that found no root near.
    first_miss: Option<Miss>,
}

#[derive(Clone, Copy)]
struct Miss {
    residual: f64,
    distance: f64,
    norm: f64,
}

impl<V: Vector> Approach<V> {
    pub fn new(start: &Iterate<V>, tolerance: f64) -> Self {
        let milestones = [start.clone(), start.clone()];
        Self { tolerance, start_norm: start.z.norm(), milestones, first_miss: None }
    }

    /// Takes note of each iterate.
    pub fn follow(&mut self, at: &Iterate<V>) {
        if at.residual < self.milestones[1].residual / 10.0 {
            self.milestones.swap(0, 1);
            self.milestones[1] = at.clone();
        }
    }

    /// How near a root must be to an iterate of this `norm`. It is stricter once ‖F‖ has misled the run.
    fn reach(&self, norm: f64) -> f64 {
        let share = if self.first_miss.is_some() { 1e-4 } else { (100.0 * self.tolerance).clamp(0.01, 0.5) };
        let unit = (norm + self.start_norm).min(1.0);
        (share * unit).max(10.0 * self.tolerance).max(1e-6 * norm).max(1e-9)
    }

    /// The slope of F over at most this `reach`, back along the way to `at`.
    fn slope(&self, field: &dyn Field<V>, at: &Iterate<V>, reach: f64) -> f64 {
        let earlier = &self.milestones[0];
        let mut back = earlier.z.minus(&at.z);
        let length = back.norm();
        if length == 0.0 {
            back = if at.residual > 0.0 { at.f.clone() } else { scattered(at.z.dimension(), 0) };
        } else if length <= reach {
            return earlier.f.distance(&at.f) / length;
        }
        let length = back.norm();
        field.field(&at.z.zip(&back, |z, back| z + reach * (back / length))).distance(&at.f) / reach
    }

    /// For an iterate where ‖F‖ is within the tolerance.
    pub fn arrival(&mut self, field: &dyn Field<V>, at: &Iterate<V>) -> Arrival {
        let norm = at.z.norm();
        let reach = self.reach(norm);
        let slope = self.slope(field, at, reach);
        // On a plateau of zeros this is NaN, which is neither near nor nearer.
        let distance = at.residual / slope;
        let first = self.first_miss.unwrap_or(Miss { residual: at.residual, distance, norm });
        let is_nearer = distance < first.distance / 2.0;
        let outcome = if distance <= reach || (at.residual == 0.0 && slope != 0.0) {
            Outcome::new(Verdict::Converged)
        } else if at.residual <= FADED * first.residual && !is_nearer && norm > first.norm {
            Outcome::because(Verdict::Escaped, "F only fades here, and no root is near")
        } else if at.residual == 0.0 {
            Outcome::because(
                Verdict::Converged,
                "F is zero all round: L is level here, or its gradient underflows",
            )
        } else {
            self.first_miss = Some(first);
            return Arrival::NotYet;
        };
        Arrival::At(outcome)
    }
}
