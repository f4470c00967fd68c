//! Newton's method as an instrument: how its steps change tells what lies ahead.
//!
//! They vanish at once at a simple root, shrink by a steady ratio at a multiple root, and keep their length where F
//! only fades. None of that depends on the units of F.

use crate::linalg::{Point, Square, Square2, Vector};
use crate::problem::Field;

/// Enough to see the steps close in on a root of high multiplicity.
const MOST_STEPS: usize = 60;
/// Fewer steps show no trend.
const FEWEST_STEPS: usize = 8;
/// A step under this fraction of the [`scale`] is lost in rounding.
pub const SHORTEST_STEP: f64 = 1e-14;
pub const DIRECTIONS: [Point; 4] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];

/// Newton's step −∇F⁻¹F; the shortest least-squares step where ∇F is singular.
pub fn newton_step(jacobian: &Square2, f: &Point) -> Point {
    jacobian.least_squares(1, f).scaled(-1.0)
}

/// The length that distances near `z` are small next to.
pub fn scale(z: &Point) -> f64 {
    1.0 + z.norm()
}

/// By how much F misses its linear model at `z`, at this `distance` in four directions. They are askew, so that
/// no product xy and no kink along an axis goes unseen.
pub fn model_errors(field: &dyn Field<Point>, z: &Point, distance: f64) -> [Point; 4] {
    let (f, jacobian) = (field.field(z), field.jacobian(z));
    DIRECTIONS.map(|[x, y]| {
        let near = z.add_scaled(distance, &[0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
        field.field(&near).minus(&f).minus(&jacobian.times(&near.minus(z)))
    })
}

/// How large each entry of F can be at `z` from rounding alone.
pub fn noise(field: &dyn Field<Point>, z: &Point) -> Point {
    let (Square2(rows), errors) = (field.jacobian(z), model_errors(field, z, 1e-11 * scale(z)));
    [0, 1].map(|i| {
        let from_position = (rows[i][0] * z[0]).abs() + (rows[i][1] * z[1]).abs();
        let measured = errors.iter().map(|error| error[i].abs()).fold(0.0, f64::max);
        (8.0 * f64::EPSILON * from_position).max(4.0 * measured)
    })
}

/// The way down the side of a narrow valley of ‖F‖, from `start` for as long as each step halves ‖F‖.
pub fn descent(field: &dyn Field<Point>, start: Point) -> impl Iterator<Item = Point> {
    let step = move |&(z, f): &(Point, Point)| {
        let Square2(rows) = field.jacobian(&z);
        let inverse_norm = 1.0 / rows.map(|row| row.norm()).norm();
        let unit = Square2(rows.map(|row| row.scaled(inverse_norm)));
        let next = z.add_scaled(-inverse_norm, &unit.transposed_times(&f));
        let next_f = field.field(&next);
        (next_f.is_finite() && next_f.norm() <= 0.5 * f.norm()).then_some((next, next_f))
    };
    std::iter::successors(Some((start, field.field(&start))), step).map(|(z, _)| z)
}

pub fn valley_floor(field: &dyn Field<Point>, z: Point) -> Point {
    descent(field, z).take(13).last().unwrap_or(z)
}

/// How the lengths of the steps changed.
#[derive(Clone, Copy, PartialEq)]
pub enum StepTrend {
    /// By a steady ratio or faster, as towards a root.
    Closing,
    /// Ever less, or not at all, and the steps led one way.
    Receding,
    Unclear,
}

/// Where Newton's method went from some point, for as long as it gained.
pub struct Trail {
    pub start: Point,
    pub end: Point,
    /// Whether `end` is a simple root.
    pub is_simple: bool,
    /// The length of each step that was taken, and where it led.
    pub steps: Vec<(f64, Point)>,
    /// The length of the step that would have come next.
    pub next_length: f64,
}

impl Trail {
    pub fn from(field: &dyn Field<Point>, start: Point) -> Self {
        let mut trail = Self { start, end: start, is_simple: false, steps: Vec::new(), next_length: 0.0 };
        let mut f = field.field(&start);
        loop {
            let (z, jacobian) = (trail.end, field.jacobian(&trail.end));
            let step = newton_step(&jacobian, &f);
            trail.next_length = step.norm();
            if trail.next_length <= 1e-10 * scale(&z) && is_linear_around(field, &z, &jacobian) {
                (trail.end, trail.is_simple) = (z.add_scaled(1.0, &step), true);
                trail.next_length = newton_step(&jacobian, &field.field(&trail.end)).norm();
                return trail;
            }
            let goes_on = trail.next_length > SHORTEST_STEP * scale(&z) && trail.steps.len() < MOST_STEPS;
            let Some(next) = goes_on.then(|| gainful_step(field, &z, &step, &jacobian)).flatten() else {
                return trail;
            };
            trail.steps.push((next.0.distance(&z), next.0));
            (trail.end, f) = next;
        }
    }

    /// It leaves out the first steps, which find the way, and the last, which rounding spoils.
    pub fn trend(&self) -> StepTrend {
        let (count, quarter) = (self.steps.len(), self.steps.len() / 4);
        if count < FEWEST_STEPS {
            return StepTrend::Unclear;
        }
        let [first, middle, last] = [1, 2, 3].map(|i| libm::log(self.steps[i * quarter].0));
        // At a root of multiplicity m, each of these is about 1/m.
        let [earlier, later] = [first - middle, middle - last].map(|shrinkage| shrinkage / quarter as f64);
        if later > 1.0 / 12.0 || (earlier > 0.01 && later > 0.97 * earlier) {
            StepTrend::Closing
        } else if self.end.distance(&self.start) > 0.5 * self.steps.iter().map(|step| step.0).sum::<f64>() {
            StepTrend::Receding
        } else {
            StepTrend::Unclear
        }
    }
}

/// Whether ∇F is regular at `z` and describes F around it. A short Newton step from there then proves a root.
fn is_linear_around(field: &dyn Field<Point>, z: &Point, jacobian: &Square2) -> bool {
    let distance = 1e-8 * scale(z);
    let norm = jacobian.0.map(|row| row.norm()).norm();
    // Near underflow, every difference is zero.
    norm > 1e-250
        && Square2(jacobian.0.map(|row| row.scaled(1.0 / norm))).inverse().is_some()
        && model_errors(field, z, distance)
            .iter()
            .all(|error| newton_step(jacobian, error).norm() <= 0.25 * distance)
}

/// The point that `step` leads to, and F there, if the same Jacobian would take a shorter step from it (Deuflhard's
/// test). Unlike ‖F‖, that sees one entry of F fall while the other is down to rounding. Failing that, the step is
/// brought back to the floor of a curved valley, or shortened.
fn gainful_step(
    field: &dyn Field<Point>,
    z: &Point,
    step: &Point,
    jacobian: &Square2,
) -> Option<(Point, Point)> {
    let if_gainful = |next: Point| {
        let f = field.field(&next);
        (f.is_finite() && newton_step(jacobian, &f).norm() < 0.97 * step.norm()).then_some((next, f))
    };
    let whole = z.add_scaled(1.0, step);
    if_gainful(whole)
        .or_else(|| if_gainful(valley_floor(field, whole)))
        .or_else(|| [0.5, 0.25, 0.125].into_iter().find_map(|share| if_gainful(z.add_scaled(share, step))))
}
