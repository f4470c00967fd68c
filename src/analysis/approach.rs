//! What a small ‖F‖ means on a problem that is known only by its values of F.
//!
//! It is judged from the way that the run came, along which F is flattest, and fades if it does. Mostly the earlier
//! iterates say enough, so it costs no evaluation. Two things must hold:
//!
//! - ‖F‖ over the slope of F, which is about the distance to a root, is short. That sees through small units of L.
//! - The run has all but stopped moving, or F goes on linearly past it. That sees a fading F in any units of z.

use super::arrival::Arrival;
use super::{Outcome, Verdict};
use crate::linalg::{Vector, scattered};
use crate::method::Iterate;
use crate::problem::Field;

/// A fall of ‖F‖ by this factor is enough to tell a root from fading.
const TELLING_FALL: f64 = 1e4;
/// A run has all but stopped when the last thousandfold fall of ‖F‖ took this share of its whole way.
const SETTLED: f64 = 1e-3;
/// Enough to reach back over that fall.
const MILESTONES: usize = 5;

pub struct Approach<V> {
    tolerance: f64,
    start: Iterate<V>,
    /// The last iterates at which ‖F‖ had fallen tenfold since the one before, the latest first.
    milestones: Vec<Iterate<V>>,
    /// The first look that found no root near.
    first_miss: Option<Look>,
}

#[derive(Clone, Copy)]
struct Look {
    residual: f64,
    /// ‖z‖.
    norm: f64,
    /// About how far off a root is.
    distance: f64,
}

impl<V: Vector> Approach<V> {
    pub fn new(start: &Iterate<V>, tolerance: f64) -> Self {
        Self { tolerance, start: start.clone(), milestones: Vec::new(), first_miss: None }
    }

    /// Takes note of each iterate.
    pub fn follow(&mut self, at: &Iterate<V>) {
        if at.residual < self.milestones.first().unwrap_or(&self.start).residual / 10.0 {
            self.milestones.truncate(MILESTONES - 1);
            self.milestones.insert(0, at.clone());
        }
    }

    /// For an iterate where ‖F‖ is within the tolerance.
    pub fn arrival(&mut self, field: &dyn Field<V>, at: &Iterate<V>) -> Arrival {
        let norm = at.z.norm();
        let reach = self.reach(norm);
        let slope = self.slope(field, at, reach);
        // On a plateau of zeros the distance is NaN, which is neither near nor nearer.
        let look = Look { residual: at.residual, norm, distance: at.residual / slope };
        let first = self.first_miss.unwrap_or(look);
        let is_nearer = look.distance < first.distance / 2.0;
        let is_exact = at.residual == 0.0 && slope != 0.0;
        let outcome = if is_exact || (look.distance <= reach && !self.may_be_fading(field, at)) {
            Outcome::new(Verdict::Converged)
        } else if TELLING_FALL * look.residual <= first.residual && !is_nearer && look.norm > first.norm {
            Outcome::because(Verdict::Escaped, "F only fades here, and no root is near")
        } else if at.residual == 0.0 {
            let why = "F is zero all round, because L is level here or its gradient underflows";
            Outcome::because(Verdict::Converged, why)
        } else {
            self.first_miss = Some(first);
            return Arrival::NotYet;
        };
        Arrival::At(outcome)
    }

    /// The latest milestone whose ‖F‖ is over `factor` times that of `at`, or else the start.
    fn before(&self, at: &Iterate<V>, factor: f64) -> &Iterate<V> {
        self.milestones.iter().find(|earlier| earlier.residual > factor * at.residual).unwrap_or(&self.start)
    }

    /// How near a root must be to an iterate of this `norm`. It is stricter once ‖F‖ has misled the run.
    fn reach(&self, norm: f64) -> f64 {
        let share = if self.first_miss.is_some() { 1e-4 } else { (100.0 * self.tolerance).clamp(0.01, 0.5) };
        let unit = (norm + self.start.z.norm()).min(1.0);
        (share * unit).max(10.0 * self.tolerance).max(1e-6 * norm).max(1e-9)
    }

    /// The slope of F over at most this `reach`, back along the way to `at`.
    fn slope(&self, field: &dyn Field<V>, at: &Iterate<V>, reach: f64) -> f64 {
        let earlier = self.before(at, 10.0);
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

    /// Whether the run is still on the move after a telling fall of ‖F‖, and F bends away from zero ahead of it.
    fn may_be_fading(&self, field: &dyn Field<V>, at: &Iterate<V>) -> bool {
        let has_settled = self.before(at, 1e3).z.distance(&at.z) <= SETTLED * self.start.z.distance(&at.z);
        if has_settled || TELLING_FALL * at.residual > self.start.residual {
            return false;
        }
        let earlier = self.before(at, 100.0);
        let (step, change) = (at.z.minus(&earlier.z), at.f.minus(&earlier.f));
        let change_ahead = field.field(&at.z.add_scaled(1.0, &step)).minus(&at.f);
        let is_linear = change_ahead.distance(&change) <= 0.1 * change.norm();
        !is_linear
    }
}
