//! Runs Newton's method to find out whether a root is near.
//!
//! Its steps shrink quadratically at a simple root and linearly at a multiple root. They keep their length where F
//! *fades*, that is, tends to zero far away. None of this depends on the units of F.

use crate::analysis::termination::thresholds::roots::*;
use crate::linalg::{Point, Square, Square2, Vector};
use crate::problem::Field;

pub const DIRECTIONS: [Point; 4] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];
/// Directions that avoid the axes, along which a term xy or a kink could vanish.
pub const OBLIQUE_DIRECTIONS: [Point; 4] = [[0.8, 0.6], [-0.6, 0.8], [-0.8, -0.6], [0.6, -0.8]];

/// Newton's step −∇F⁻¹F; the shortest least-squares step where ∇F is singular.
pub fn newton_step(jacobian: &Square2, f: &Point) -> Point {
    jacobian.least_squares(1, f).scaled(-1.0)
}

/// The unit for distances near `z`: absolute near the origin, and relative far from it.
pub fn scale(z: &Point) -> f64 {
    1.0 + z.norm()
}

/// The error of F's linear model at `z`, at this `distance` in four directions.
pub fn model_errors(field: &dyn Field<Point>, z: &Point, distance: f64) -> [Point; 4] {
    let (f, jacobian) = (field.field(z), field.jacobian(z));
    OBLIQUE_DIRECTIONS.map(|direction| {
        let near = z.add_scaled(distance, &direction);
        field.field(&near).minus(&f).minus(&jacobian.times(&near.minus(z)))
    })
}

/// Samples of the rounding error in F at `z`.
pub fn rounding_errors(field: &dyn Field<Point>, z: &Point) -> impl Iterator<Item = Point> {
    (1..=NOISE_DISTANCES).flat_map(|k| model_errors(field, z, NOISE_PROBE * scale(z) / f64::from(k)))
}

/// How large each entry of F can be at `z` from rounding alone.
pub fn noise(field: &dyn Field<Point>, z: &Point) -> Point {
    let (Square2(rows), errors) = (field.jacobian(z), Vec::from_iter(rounding_errors(field, z)));
    [0, 1].map(|i| {
        let from_position = (rows[i][0] * z[0]).abs() + (rows[i][1] * z[1]).abs();
        let measured = errors.iter().map(|error| error[i].abs()).fold(0.0, f64::max);
        (8.0 * f64::EPSILON * from_position).max(NOISE_MARGIN * measured)
    })
}

/// One step of steepest descent on ‖F‖ from `z`, where F is `f`.
fn downhill(field: &dyn Field<Point>, z: &Point, f: &Point) -> Point {
    let jacobian = field.jacobian(z);
    let inverse_norm = 1.0 / jacobian.frobenius_norm();
    let unit = Square2(jacobian.0.map(|row| row.scaled(inverse_norm)));
    z.add_scaled(-inverse_norm, &unit.transposed_times(f))
}

/// The point at which steepest descent on ‖F‖ comes to rest, if it soon does.
pub fn resting_point(field: &dyn Field<Point>, mut z: Point) -> Option<Point> {
    (0..STEPS_ACROSS).find_map(|_| {
        let before = z;
        z = downhill(field, &z, &field.field(&z));
        (z.distance(&before) <= SHORTEST_STEP * scale(&z)).then_some(z)
    })
}

/// Steepest-descent iterates for ‖F‖, for as long as each step halves ‖F‖. They go down the side of a narrow valley.
pub fn descent(field: &dyn Field<Point>, start: Point) -> impl Iterator<Item = Point> {
    let step = move |&(z, f): &(Point, Point)| {
        let next = downhill(field, &z, &f);
        let next_f = field.field(&next);
        (next_f.is_finite() && next_f.norm() <= 0.5 * f.norm()).then_some((next, next_f))
    };
    std::iter::successors(Some((start, field.field(&start))), step).map(|(z, _)| z)
}

pub fn valley_floor(field: &dyn Field<Point>, z: Point) -> Point {
    descent(field, z).take(VALLEY_STEPS).last().unwrap_or(z)
}

/// How the lengths of the steps changed.
#[derive(Clone, Copy, PartialEq)]
pub enum StepTrend {
    /// The steps shrink linearly or faster, as they do towards a root.
    Converging,
    /// The steps shrink more slowly than that, and all lead in about the same direction.
    Receding,
    Unclear,
}

/// The iterates of Newton's method from some point, until it converges or stops making progress.
pub struct NewtonPath {
    pub start: Point,
    pub end: Point,
    /// Whether `end` is a simple root.
    pub is_simple: bool,
    /// The length of each step that was taken, and where it led.
    pub steps: Vec<(f64, Point)>,
    /// The length of the step that would have come next.
    pub next_length: f64,
}

impl NewtonPath {
    pub fn new(field: &dyn Field<Point>, start: Point) -> Self {
        let mut path = Self { start, end: start, is_simple: false, steps: Vec::new(), next_length: 0.0 };
        let mut f = field.field(&start);
        loop {
            let (z, jacobian) = (path.end, field.jacobian(&path.end));
            let step = newton_step(&jacobian, &f);
            path.next_length = step.norm();
            if path.next_length <= SIMPLE_ROOT * scale(&z) && is_linear_around(field, &z, &jacobian) {
                (path.end, path.is_simple) = (z.add_scaled(1.0, &step), true);
                path.next_length = newton_step(&jacobian, &field.field(&path.end)).norm();
                return path;
            }
            let goes_on =
                path.next_length > SHORTEST_STEP * scale(&z) && path.steps.len() < MOST_NEWTON_STEPS;
            let Some(next) = goes_on.then(|| accepted_step(field, &z, &step, &jacobian)).flatten() else {
                return path;
            };
            path.steps.push((next.0.distance(&z), next.0));
            (path.end, f) = next;
        }
    }

    /// Classifies how the step lengths changed. The first quarter of the steps is ignored because it is transient, and the
    /// last quarter because rounding error spoils it.
    pub fn trend(&self) -> StepTrend {
        let (count, quarter) = (self.steps.len(), self.steps.len() / 4);
        if count < FEWEST_TREND_STEPS {
            return StepTrend::Unclear;
        }
        let [first, middle, last] = [1, 2, 3].map(|i| libm::log(self.steps[i * quarter].0));
        // At a root of multiplicity m, both rates are about 1/m.
        let [earlier, later] = [first - middle, middle - last].map(|shrinkage| shrinkage / quarter as f64);
        if later > FAST_RATE || (earlier > SLOW_RATE && later > STEADY_RATE * earlier) {
            StepTrend::Converging
        } else if self.end.distance(&self.start)
            > STRAIGHT * self.steps.iter().map(|step| step.0).sum::<f64>()
        {
            StepTrend::Receding
        } else {
            StepTrend::Unclear
        }
    }
}

/// Whether ∇F is regular at `z`, and F is close to linear around `z`. A short Newton step then proves a root.
fn is_linear_around(field: &dyn Field<Point>, z: &Point, jacobian: &Square2) -> bool {
    let distance = LINEAR_PROBE * scale(z);
    let norm = jacobian.frobenius_norm();
    norm > UNDERFLOW
        && Square2(jacobian.0.map(|row| row.scaled(1.0 / norm))).inverse().is_some()
        && model_errors(field, z, distance)
            .iter()
            .all(|error| newton_step(jacobian, error).norm() <= LINEAR_ERROR * distance)
}

/// The next Newton iterate and F there, or `None` if no acceptable point is found.
///
/// A point is accepted if the Newton step from it, with the same `jacobian`, is shorter than `step` (Deuflhard's test).
/// Unlike a test on ‖F‖, this detects progress in a tiny entry of F even when rounding error in the other entry dominates
/// ‖F‖. If the full step fails, it is corrected back to the floor of a curved valley of ‖F‖, or shortened.
fn accepted_step(
    field: &dyn Field<Point>,
    z: &Point,
    step: &Point,
    jacobian: &Square2,
) -> Option<(Point, Point)> {
    let if_accepted = |next: Point| {
        let f = field.field(&next);
        (f.is_finite() && newton_step(jacobian, &f).norm() < CONTRACTION * step.norm()).then_some((next, f))
    };
    let whole = z.add_scaled(1.0, step);
    if_accepted(whole)
        .or_else(|| if_accepted(valley_floor(field, whole)))
        .or_else(|| [0.5, 0.25, 0.125].into_iter().find_map(|share| if_accepted(z.add_scaled(share, step))))
}
