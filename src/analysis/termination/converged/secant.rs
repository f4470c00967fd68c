//! The root test for a caller's own function, of which only values of F are known.
//!
//! The test measures the slope of F along the run's own path. A method converges most slowly in the direction in which F
//! is flattest, so its last steps usually point in the direction of the largest error. The test usually costs one
//! evaluation of F. Three conditions must hold:
//!
//! 1. ‖F‖ divided by the slope is small. This estimate of the distance to a root does not change if L is rescaled.
//! 2. The run has almost stopped, or F continues linearly past the iterate. Otherwise F may merely tend to zero
//!    far away, without having a root.
//! 3. F responds to every variable. Otherwise some variables may be running off while the others converge.

use crate::analysis::termination::thresholds::converged::*;
use crate::analysis::termination::thresholds::secant::*;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::{Vector, scattered};
use crate::method::Iterate;
use crate::problem::Field;

pub struct SecantTest<V> {
    start: Iterate<V>,
    /// One iterate for each recent tenfold fall of ‖F‖, the latest first.
    history: Vec<Iterate<V>>,
    /// The estimate from the first test that found no root near.
    first_failure: Option<Estimate>,
}

/// An estimated `distance` to a root, with ‖F‖ and ‖z‖ where it was made.
#[derive(Clone, Copy)]
struct Estimate {
    distance: f64,
    residual: f64,
    norm: f64,
}

impl<V: Vector> SecantTest<V> {
    pub fn new(start: &Iterate<V>) -> Self {
        Self { start: start.clone(), history: Vec::new(), first_failure: None }
    }

    /// Stores the iterate `at` if ‖F‖ has fallen tenfold since the last stored iterate. Call this after every iteration.
    pub fn record(&mut self, at: &Iterate<V>) {
        if at.residual < self.history.first().unwrap_or(&self.start).residual / SLOPE_FALL {
            self.history.truncate(HISTORY - 1);
            self.history.insert(0, at.clone());
        }
    }

    /// Gives converged, escaped, or `None` to continue.
    pub fn test(&mut self, field: &dyn Field<V>, at: &Iterate<V>, tolerance: f64) -> Option<Outcome> {
        let norm = at.z.norm();
        let radius = self.radius(norm, tolerance);
        let slope = self.slope(field, at, radius);
        // Where F is zero all around, the distance is NaN, and fails every comparison below.
        let mut distance = at.residual / slope;
        let mut is_level = at.residual == 0.0 && slope == 0.0;
        let is_exact = at.residual == 0.0 && !is_level;
        if is_exact || (distance <= radius && !self.may_be_fading(field, at, distance)) {
            let Some(flat) = self.flat_direction(field, at, radius) else {
                return Some(Outcome::new(Verdict::Converged));
            };
            distance = flat.norm();
            is_level = flat.as_ref().iter().zip(at.f.as_ref()).all(|(&moved, &f)| moved == 0.0 || f == 0.0);
        }

        let first = *self.first_failure.get_or_insert(Estimate { distance, residual: at.residual, norm });
        let is_nearer = distance < first.distance / NEARER;
        if FADING_FALL * at.residual <= first.residual && !is_nearer && norm > FADING_GROWTH * first.norm {
            return Some(Outcome::faded());
        }
        let why = "L is level here in some variables, or its gradient underflows";
        is_level.then(|| Outcome::because(Verdict::Converged, why))
    }

    /// The latest recorded iterate whose ‖F‖ is more than `factor` times that of `at`, or else the start.
    fn before(&self, at: &Iterate<V>, factor: f64) -> &Iterate<V> {
        self.history.iter().find(|earlier| earlier.residual > factor * at.residual).unwrap_or(&self.start)
    }

    /// How near a root must be to an iterate of this `norm`.
    fn radius(&self, norm: f64, tolerance: f64) -> f64 {
        let lenient = (TOLERANCES * tolerance).clamp(RADIUS, LARGEST_RADIUS);
        let unit = (norm + self.start.z.norm()).min(1.0);
        let radius = unit * if self.first_failure.is_some() { STRICT_RADIUS } else { lenient };
        radius.max(STRICT_TOLERANCES * tolerance).max(RELATIVE_RADIUS * norm).max(LEAST_RADIUS)
    }

    /// The slope of the secant of F from `at` towards an earlier iterate. If that iterate is further away than `radius`,
    /// F is evaluated at the distance `radius` instead, so that the slope is local.
    fn slope(&self, field: &dyn Field<V>, at: &Iterate<V>, radius: f64) -> f64 {
        let earlier = self.before(at, SLOPE_FALL);
        let back = earlier.z.minus(&at.z);
        match back.norm() {
            length if length > 0.0 && length <= radius => earlier.f.distance(&at.f) / length,
            _ => change(field, at, &with_length(&back, at, radius)).norm() / radius,
        }
    }

    /// Whether the run is still moving and F is not linear around the iterate, so that F may be tending to zero with no
    /// root. `distance` is the estimated distance to a root.
    fn may_be_fading(&self, field: &dyn Field<V>, at: &Iterate<V>, distance: f64) -> bool {
        let short = SETTLED * self.start.z.distance(&at.z);
        // A run that reached its root in one long step has moved far lately, so a tiny `distance` also counts as settled.
        let has_settled =
            self.before(at, SETTLING_FALL).z.distance(&at.z) <= short || distance <= SETTLED * short;
        if has_settled || FADING_FALL * at.residual > self.start.residual {
            return false;
        }
        let earlier = self.before(at, LINEAR_FALL);
        let (step, change_so_far) = (at.z.minus(&earlier.z), at.f.minus(&earlier.f));
        let is_linear = change(field, at, &step).distance(&change_so_far) <= LINEAR * change_so_far.norm();
        !is_linear
    }

    /// Looks for variables that F hardly depends on. Returns a step that moves only those variables, by at least
    /// `radius`, and yet changes F by no more than ‖F‖. Such a step shows that a root could be that far away.
    ///
    /// The suspects are the variables whose entries of F hardly change on a step back towards the start. The step to be
    /// tested moves only the suspects: back towards the start, or along F if they are still too near the start.
    fn flat_direction(&self, field: &dyn Field<V>, at: &Iterate<V>, radius: f64) -> Option<V> {
        let back = self.start.z.minus(&at.z).scaled(STEP_BACK);
        let back = if back.norm() > radius { back } else { with_length(&back, at, radius) };
        let response = change(field, at, &back);
        let slight = at.residual.max(SLIGHT_RESPONSE * response.norm());
        let suspects =
            |of: &V| of.zip(&response, |entry, response| if response.abs() <= slight { entry } else { 0.0 });
        let (their_step, their_f) = (suspects(&back), suspects(&at.f));
        let (step, size) = match their_f.norm() {
            _ if their_step.norm() > radius => (their_step, at.residual),
            size if size > 0.0 => (with_length(&their_f, at, radius), size),
            _ => return None,
        };
        (change(field, at, &step).norm() <= size).then_some(step)
    }
}

/// F(z + step) − F(z).
fn change<V: Vector>(field: &dyn Field<V>, at: &Iterate<V>, step: &V) -> V {
    field.field(&at.z.add_scaled(1.0, step)).minus(&at.f)
}

/// A step of this `length` along `direction`. A zero direction is replaced by F, or else by an arbitrary vector.
fn with_length<V: Vector>(direction: &V, at: &Iterate<V>, length: f64) -> V {
    let any = scattered(at.z.dimension(), 0);
    let chosen = [direction, &at.f].into_iter().find(|vector| vector.norm() > 0.0).unwrap_or(&any);
    let norm = chosen.norm();
    chosen.zip(chosen, |entry, _| length * (entry / norm))
}
