//! Finds out why ‖F‖ is small at a point: a root is near, or F only tends to zero far away.

use super::newton::{
    DIRECTIONS, NewtonPath, OBLIQUE_DIRECTIONS, StepTrend, descent, newton_step, resting_point, scale,
    valley_floor,
};
use super::zero::{is_on_plateau, is_within_rounding, is_zero};
use crate::analysis::termination::thresholds::roots::*;
use crate::linalg::{Point, Vector};
use crate::problem::Field;

pub enum Found {
    Root(Root),
    /// F tends to zero in some direction, without reaching zero.
    Fading,
    /// Neither holds, as at a local minimum of ‖F‖ where F is not zero.
    Nothing,
}

/// A root, as accurately as Newton's method can locate it.
pub struct Root {
    pub point: Point,
    /// How far the true root may be from `point`.
    pub uncertainty: f64,
    /// The estimated k for which ‖F‖ grows as the kth power of the distance from the root.
    pub multiplicity: f64,
    /// Whether F is smooth there, with a regular ∇F.
    pub is_simple: bool,
}

/// Searches from `start` for a root, or for evidence that F only tends to zero far away.
///
/// Near a line of roots, as of x²eʸ, Newton's method can slide along the line instead of reaching it. So steepest
/// descent is tried too, unless Newton's method went straight to a simple root.
pub fn locate(field: &dyn Field<Point>, start: Point) -> Found {
    locate_if(field, start, |_| true)
}

/// Like [`locate`], but returns `Nothing` early if no candidate `is_wanted`. This avoids telling a root from fading,
/// which can take ten thousand evaluations.
pub fn locate_if(field: &dyn Field<Point>, start: Point, is_wanted: impl Fn(&Root) -> bool) -> Found {
    let path = NewtonPath::new(field, start);
    let distance = path.end.distance(&start);
    let is_straight = path.is_simple && path.steps.first().is_none_or(|first| distance < 2.0 * first.0);
    let across = if is_straight { None } else { root_across(field, start) };
    let at_end = Root::at_end_of(&path);
    if !is_wanted(&at_end) && !across.as_ref().is_some_and(is_wanted) {
        return Found::Nothing;
    }
    let found = instead_of_root(field, &path).unwrap_or(Found::Root(at_end));
    let is_nearer =
        |root: &Root| !matches!(found, Found::Root(_)) || 2.0 * root.point.distance(&start) < distance;
    match across.filter(|root| is_nearer(root) && !fades_into(field, &root.point)).map_or(found, Found::Root)
    {
        Found::Root(root) if !root.is_simple && !vanishes(field, &root) => Found::Nothing,
        found => found,
    }
}

/// Whether each entry of F vanishes at the `root`: it is far smaller there than at some points around the root, or it
/// jumps across zero there, as at a kink of L. A short Newton step does not show this. The step is just as short beside
/// a pole of F, where ∇F grows even faster than F.
fn vanishes(field: &dyn Field<Point>, root: &Root) -> bool {
    let z = &root.point;
    let around =
        |distance: f64| OBLIQUE_DIRECTIONS.map(|direction| field.field(&z.add_scaled(distance, &direction)));
    let (f, distant) = (field.field(z), around(SURROUNDINGS * scale(z)));
    let beside = around((SAFETY * root.uncertainty).max(SIMPLE_ROOT * scale(z)));
    let largest = [0, 1]
        .map(|i| distant.iter().map(|f| f[i].abs()).filter(|size| size.is_finite()).fold(0.0, f64::max));
    (0..2).all(|i| {
        let is_bounded = beside.iter().all(|near| near[i].abs() <= JUMP * largest[i]);
        let changes_sign =
            beside.iter().any(|near| near[i] <= 0.0) && beside.iter().any(|near| near[i] >= 0.0);
        f[i].abs() <= (SMALL * largest[i]).max(MOST_NOISE * largest.norm()) || (is_bounded && changes_sign)
    })
}

/// Whether `z` is a simple root, to within the rounding of a method's steps.
pub fn is_root(field: &dyn Field<Point>, z: Point) -> bool {
    let Found::Root(root) = locate(field, z) else { return false };
    root.is_simple && root.point.distance(&z) <= SIMPLE_ROOT * scale(&z)
}

/// The root that steepest descent on ‖F‖ reaches from `start`, if it reaches one.
fn root_across(field: &dyn Field<Point>, start: Point) -> Option<Root> {
    let mut way = vec![start];
    for next in descent(field, start).skip(1).take(STEPS_ACROSS) {
        let is_last = next.distance(&way[way.len() - 1]) <= SHORTEST_STEP * scale(&next);
        way.push(next);
        if is_last {
            break;
        }
    }
    let (first_length, point) = (way.get(1).unwrap_or(&start).distance(&start), *way.last()?);
    let multiplicity =
        (point.distance(&start) / first_length.max(f64::MIN_POSITIVE)).clamp(1.0, MOST_MULTIPLICITY);
    let uncertainty = multiplicity * SHORTEST_STEP * scale(&point);
    is_zero(field, &point).then_some(Root { point, uncertainty, multiplicity, is_simple: false })
}

/// Returns `Fading` or `Nothing` if the Newton `path` does not end at a root, and `None` if it does.
fn instead_of_root(field: &dyn Field<Point>, path: &NewtonPath) -> Option<Found> {
    if path.is_simple {
        return None;
    }
    let trend = path.trend();
    if trend == StepTrend::Receding {
        return Some(Found::Fading);
    }
    // A discontinuity of F looks like rounding noise, but there Newton's step stays long.
    if path.next_length > LONG_STEP * scale(&path.end) {
        return Some(Found::Nothing);
    }
    if !ends_at_zero(field, path) {
        let fades = is_within_rounding(field, &path.end, 1.0) && fades_into(field, &path.end);
        return Some(if fades { Found::Fading } else { Found::Nothing });
    }
    let closed_in = trend == StepTrend::Converging && field.jacobian(&path.end).inverse().is_some();
    (!closed_in && fades_into(field, &path.end)).then_some(Found::Fading)
}

/// Whether F at the end of the `path` is only rounding, or is still falling as it does near a multiple root.
fn ends_at_zero(field: &dyn Field<Point>, path: &NewtonPath) -> bool {
    if path.trend() != StepTrend::Converging {
        return is_zero(field, &path.end);
    }
    let has_fallen = field.field(&path.end).norm() <= VANISHED * field.field(&path.start).norm();
    has_fallen || is_within_rounding(field, &path.end, 1.0)
}

/// Whether `point` lies far out in a valley of ‖F‖ whose floor sinks gradually below the rounding error. Somewhere on the
/// way back to the origin, the floor is then only just nonzero. A true line of roots has a zero floor all the way, or
/// ends abruptly.
fn sinks_below_rounding(field: &dyn Field<Point>, point: &Point) -> bool {
    // Steepest descent can also come to rest just short of a root, which one Newton step then reaches.
    let is_at_root = |z: &Point| {
        let step = newton_step(&field.jacobian(z), &field.field(z));
        is_zero(field, z) || (step.norm() < LONG_STEP * scale(z) && is_zero(field, &z.add_scaled(1.0, &step)))
    };
    floors_towards_origin(field, *point).any(|z| {
        z.distance(point) > 0.25 * point.norm() && is_within_rounding(field, &z, GRADUAL) && !is_at_root(&z)
    })
}

/// Points on the floor of the valley of ‖F‖ that leads from `point` back towards the origin. Each search starts on the
/// ray through the last point found, so that it follows a valley that bends.
fn floors_towards_origin(field: &dyn Field<Point>, mut point: Point) -> impl Iterator<Item = Point> {
    let spacing = libm::pow(VALLEY_DISTANCE / point.norm(), 1.0 / VALLEY_POINTS).min(VALLEY_SPACING);
    let radii =
        std::iter::successors(Some(VALLEY_START * point.norm()), move |radius| Some(radius * spacing));
    radii.take_while(|radius| *radius > VALLEY_DISTANCE).filter_map(move |radius| {
        point = resting_point(field, point.scaled(radius / point.norm()))?;
        Some(point)
    })
}

/// Whether F seems to be zero at `point` only because it has faded.
fn fades_into(field: &dyn Field<Point>, point: &Point) -> bool {
    is_on_plateau(field, point) || sinks_below_rounding(field, point) || newton_recedes_into(field, point)
}

/// Whether there is a start nearby where F is not zero, and from which Newton's method heads towards `point` without
/// converging. F is then zero at `point` only because it has underflowed.
fn newton_recedes_into(field: &dyn Field<Point>, point: &Point) -> bool {
    let inwards = point.scaled(-1.0 / point.norm());
    // Each direction, with the point of its line that is nearest the origin.
    let along_axes =
        DIRECTIONS.map(|direction| (direction, point.add_scaled(-point.dot(&direction), &direction)));
    let mut lines = along_axes.into_iter().chain(inwards.is_finite().then_some((inwards, [0.0; 2])));
    lines.any(|(direction, nearest)| {
        let doubling =
            (-10..=2).map(|power| point.add_scaled(scale(point) * libm::exp2(power.into()), &direction));
        // If `point` is far out, the starts at doubling distances would all miss the region near the origin, where F
        // is most likely not to have underflowed.
        let near_origin = [-4.0, -1.0].map(|distance| nearest.add_scaled(distance, &direction));
        let mut starts: Vec<_> = near_origin.into_iter().chain(doubling).collect();
        starts.retain(|start| start.minus(point).dot(&direction) > 0.0);
        starts.sort_by(|a, b| a.dot(&direction).total_cmp(&b.dot(&direction)));
        let verdict = starts.into_iter().find_map(|start| {
            let path = NewtonPath::new(field, valley_floor(field, start));
            let (heading, to_point) = (path.end.minus(&path.start), point.minus(&path.start));
            let is_long = path.steps.len() >= TRUSTED_STEPS;
            let returns = is_long && path.end.distance(point) < 0.5 * to_point.norm();
            match path.trend() {
                // Newton's method may only be sliding along a line of roots.
                StepTrend::Receding if root_across(field, path.steps[path.steps.len() / 2].1).is_some() => {
                    None
                }
                // A short path that stops where F is not zero has only lost the floor of a curved valley.
                StepTrend::Receding if !is_long && !is_within_rounding(field, &path.end, 1.0) => None,
                StepTrend::Receding => {
                    let is_aimed =
                        -heading.dot(&direction) > AIMED * heading.norm() && heading.dot(&to_point) > 0.0;
                    Some(is_aimed && path.end.distance(point) < 2.0 * to_point.norm())
                }
                StepTrend::Converging if returns => Some(false),
                _ => None,
            }
        });
        verdict == Some(true)
    })
}

impl Root {
    /// Treats the end of the `path` as a root, without testing that it is one.
    fn at_end_of(path: &NewtonPath) -> Self {
        let first_length = path.steps.first().map_or(f64::INFINITY, |first| first.0);
        let multiplicity = (path.end.distance(&path.start) / first_length).clamp(1.0, MOST_MULTIPLICITY);
        Self {
            point: path.end,
            // Where ∇F is infinite, `next_length` is NaN, and `max` then returns its other argument.
            uncertainty: (multiplicity * path.next_length).max(f64::EPSILON * path.end.norm()),
            multiplicity,
            is_simple: path.is_simple,
        }
    }

    /// Whether this root lies on a line of roots, judged by finding other roots at two distances.
    pub fn is_on_line(&self, field: &dyn Field<Point>) -> bool {
        let has_neighbour = |distance: f64| {
            DIRECTIONS.iter().any(|direction| {
                let start = self.point.add_scaled(distance, direction);
                let is_neighbour = |z: &Point| (0.5..2.0).contains(&(z.distance(&self.point) / distance));
                let path = NewtonPath::new(field, start);
                let is_placed = path.end.distance(&self.point) > DISTINCT * path.next_length;
                (is_neighbour(&path.end) && is_placed && ends_at_zero(field, &path))
                    || root_across(field, start).is_some_and(|root| is_neighbour(&root.point))
            })
        };
        !self.is_simple && NEIGHBOURS.into_iter().all(|share| has_neighbour(share * scale(&self.point)))
    }
}
