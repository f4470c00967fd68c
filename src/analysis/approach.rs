//! What a small ‖F‖ means on a problem that is known only by its values of F.
//!
//! It is judged from the way that the run came, along which F is flattest, and fades if it does. That mostly takes
//! one evaluation. Three things must hold:
//!
//! - ‖F‖ over the slope of F, which is about the distance to a root, is short. That sees through small units of L.
//! - The run has all but stopped moving, or F goes on linearly past it. That sees a fading F in any units of z.
//! - F answers to a move in any of its variables. That sees some of them run off, or lag, while the others settle.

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
        let mut look = Look { residual: at.residual, norm, distance: at.residual / slope };
        let mut is_level = at.residual == 0.0 && slope == 0.0;
        let is_exact = at.residual == 0.0 && !is_level;
        if is_exact || (look.distance <= reach && !self.may_be_fading(field, at, look.distance)) {
            let Some(idle) = self.idle_move(field, at, reach) else {
                return Arrival::At(Outcome::new(Verdict::Converged));
            };
            look.distance = idle.norm();
            is_level = idle.as_ref().iter().zip(at.f.as_ref()).all(|(&moved, &f)| moved == 0.0 || f == 0.0);
        }

        let first = *self.first_miss.get_or_insert(look);
        let is_nearer = look.distance < first.distance / 2.0;
        if TELLING_FALL * look.residual <= first.residual && !is_nearer && look.norm > 1.001 * first.norm {
            Arrival::At(Outcome::faded())
        } else if is_level {
            let why = "L is level here in some variables, or its gradient underflows";
            Arrival::At(Outcome::because(Verdict::Converged, why))
        } else {
            Arrival::NotYet
        }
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
        let back = earlier.z.minus(&at.z);
        match back.norm() {
            length if length > 0.0 && length <= reach => earlier.f.distance(&at.f) / length,
            _ => field.field(&at.z.add_scaled(1.0, &heading(&back, at, reach))).distance(&at.f) / reach,
        }
    }

    /// Whether the run is still on the move after a telling fall of ‖F‖, and F bends away from zero ahead of it.
    fn may_be_fading(&self, field: &dyn Field<V>, at: &Iterate<V>, distance: f64) -> bool {
        let short = SETTLED * self.start.z.distance(&at.z);
        // A run that has leapt onto its root has no short last stretch to show, but next to no `distance` left.
        let has_settled = self.before(at, 1e3).z.distance(&at.z) <= short || distance <= SETTLED * short;
        if has_settled || TELLING_FALL * at.residual > self.start.residual {
            return false;
        }
        let earlier = self.before(at, 100.0);
        let (step, change) = (at.z.minus(&earlier.z), at.f.minus(&earlier.f));
        let change_ahead = field.field(&at.z.add_scaled(1.0, &step)).minus(&at.f);
        let is_linear = change_ahead.distance(&change) <= 0.1 * change.norm();
        !is_linear
    }

    /// A move in only some variables over which F changes by less than its own size, if one is found.
    ///
    /// They are those whose entries of F hardly answer to a move back towards the start. They go back alone, or along
    /// F if they have not come far.
    fn idle_move(&self, field: &dyn Field<V>, at: &Iterate<V>, reach: f64) -> Option<V> {
        let change_over = |step: &V| field.field(&at.z.add_scaled(1.0, step)).minus(&at.f);
        let back = self.start.z.minus(&at.z).scaled(0.05);
        let back = if back.norm() > reach { back } else { heading(&back, at, reach) };
        let change = change_over(&back);
        let slight = at.residual.max(1e-6 * change.norm());
        let idle =
            |whole: &V| whole.zip(&change, |entry, change| if change.abs() <= slight { entry } else { 0.0 });
        let (way, left) = (idle(&back), idle(&at.f));
        let (step, size) = match left.norm() {
            _ if way.norm() > reach => (way, at.residual),
            size if size > 0.0 => (heading(&left, at, reach), size),
            _ => return None,
        };
        (change_over(&step).norm() <= size).then_some(step)
    }
}

/// A step of this `length` along `direction`. If that is zero, along F, or else along no axis in particular.
fn heading<V: Vector>(direction: &V, at: &Iterate<V>, length: f64) -> V {
    let any = scattered(at.z.dimension(), 0);
    let chosen = [direction, &at.f].into_iter().find(|vector| vector.norm() > 0.0).unwrap_or(&any);
    let norm = chosen.norm();
    chosen.zip(chosen, |entry, _| length * (entry / norm))
}
