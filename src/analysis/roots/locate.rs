//! What is near a point where ‖F‖ is small: a root, or a place where F only fades.

use super::newton::{DIRECTIONS, SHORTEST_STEP, StepTrend, Trail, descent, noise, scale, valley_floor};
use crate::linalg::{Point, Vector};
use crate::problem::Field;

/// Enough to cross to a line of roots of high multiplicity.
const MOST_STEPS_ACROSS: usize = 300;

pub enum Found {
    Root(Root),
    /// F falls towards zero for as far as one goes.
    Fading,
    /// Neither, as at a hollow of ‖F‖ that stays above zero.
    Nothing,
}

/// A root, as well as Newton's method can place it.
pub struct Root {
    pub point: Point,
    /// How far the true root may be from there.
    pub uncertainty: f64,
    /// The power of the distance that F grew with, on the way there.
    pub multiplicity: f64,
    /// Whether F is smooth there, with a regular ∇F.
    pub is_simple: bool,
}

/// What is near `start`.
///
/// Beside a line of roots, as of x²eʸ, Newton's method can slide along the line instead of going to it. So unless it
/// went straight to a simple root, the way across is tried too.
pub fn locate(field: &dyn Field<Point>, start: Point) -> Found {
    locate_if(field, start, &|_| true)
}

/// The same, but finds `Nothing` if no root that it could find `is_wanted`. That spares telling a root from fading,
/// which can take ten thousand evaluations.
pub fn locate_if(field: &dyn Field<Point>, start: Point, is_wanted: &dyn Fn(&Root) -> bool) -> Found {
    let trail = Trail::from(field, start);
    let distance = trail.end.distance(&start);
    let is_straight = trail.is_simple && trail.steps.first().is_none_or(|first| distance < 2.0 * first.0);
    let across = if is_straight { None } else { root_across(field, start) };
    let at_end = Root::at_end_of(&trail);
    if !is_wanted(&at_end) && !across.as_ref().is_some_and(is_wanted) {
        return Found::Nothing;
    }
    let found = instead_of_root(field, &trail).unwrap_or(Found::Root(at_end));
    let is_nearer =
        |root: &Root| !matches!(found, Found::Root(_)) || 2.0 * root.point.distance(&start) < distance;
    across.filter(|root| is_nearer(root) && !fades_into(field, &root.point)).map_or(found, Found::Root)
}

/// Whether `z` is a simple root, as nearly as a method's rounding lets it be.
pub fn is_root(field: &dyn Field<Point>, z: Point) -> bool {
    let Found::Root(root) = locate(field, z) else { return false };
    root.is_simple && root.point.distance(&z) <= 1e-10 * scale(&z)
}

/// The root on the floor of the valley of ‖F‖ that `start` is in, if F is zero there.
fn root_across(field: &dyn Field<Point>, start: Point) -> Option<Root> {
    let mut way = vec![start];
    for next in descent(field, start).skip(1).take(MOST_STEPS_ACROSS) {
        let is_last = next.distance(&way[way.len() - 1]) <= SHORTEST_STEP * scale(&next);
        way.push(next);
        if is_last {
            break;
        }
    }
    let (first_length, point) = (way.get(1).unwrap_or(&start).distance(&start), *way.last()?);
    let multiplicity = (point.distance(&start) / first_length.max(f64::MIN_POSITIVE)).clamp(1.0, 100.0);
    let uncertainty = multiplicity * SHORTEST_STEP * scale(&point);
    is_zero(field, &point).then_some(Root { point, uncertainty, multiplicity, is_simple: false })
}

/// What a `trail` ends on, if that is no root.
fn instead_of_root(field: &dyn Field<Point>, trail: &Trail) -> Option<Found> {
    if trail.is_simple {
        return None;
    }
    let trend = trail.trend();
    if trend == StepTrend::Receding {
        return Some(Found::Fading);
    }
    // A jump in F passes for rounding, but leaves Newton's step long.
    if !ends_at_zero(field, trail) || trail.next_length > 0.05 * scale(&trail.end) {
        return Some(Found::Nothing);
    }
    let closed_in = trend == StepTrend::Closing && field.jacobian(&trail.end).inverse().is_some();
    (!closed_in && fades_into(field, &trail.end)).then_some(Found::Fading)
}

/// Whether F at the trail's end is only rounding, or is still falling as it does at a multiple root.
fn ends_at_zero(field: &dyn Field<Point>, trail: &Trail) -> bool {
    let has_fallen = field.field(&trail.end).norm() <= 1e-15 * field.field(&trail.start).norm();
    is_zero(field, &trail.end) || (trail.trend() == StepTrend::Closing && has_fallen)
}

/// Whether each entry of F is only rounding at `z`.
fn is_zero(field: &dyn Field<Point>, z: &Point) -> bool {
    let (f, noise) = (field.field(z), noise(field, z));
    let (rows, last_step) = (field.jacobian(z).0, 2.0 * SHORTEST_STEP * scale(z));
    (0..2).all(|i| f[i].abs() <= noise[i].max(last_step * rows[i].norm()))
}

/// Whether F is zero at `point` only in floating point. Then there is a place, where F can still be told from
/// zero, from which Newton's method recedes this way.
fn fades_into(field: &dyn Field<Point>, point: &Point) -> bool {
    let inwards = point.scaled(-1.0 / point.norm());
    // Each direction, with the point of its line that is nearest the origin.
    let along_axes =
        DIRECTIONS.map(|direction| (direction, point.add_scaled(-point.dot(&direction), &direction)));
    let mut lines = along_axes.into_iter().chain(inwards.is_finite().then_some((inwards, [0.0; 2])));
    lines.any(|(direction, nearest)| {
        let doubling =
            (-10..=2).map(|power| point.add_scaled(scale(point) * libm::exp2(power.into()), &direction));
        // From far out, doubling would step over all that happens near the origin.
        let near_origin = [-4.0, -1.0].map(|distance| nearest.add_scaled(distance, &direction));
        let mut starts: Vec<_> = near_origin.into_iter().chain(doubling).collect();
        starts.retain(|start| start.minus(point).dot(&direction) > 0.0);
        starts.sort_by(|a, b| a.dot(&direction).total_cmp(&b.dot(&direction)));
        let verdict = starts.into_iter().find_map(|start| {
            let trail = Trail::from(field, valley_floor(field, start));
            let (heading, to_point) = (trail.end.minus(&trail.start), point.minus(&trail.start));
            // Rounding can make a short trail seem to close in.
            let returns = trail.steps.len() >= 16 && trail.end.distance(point) < 0.5 * to_point.norm();
            match trail.trend() {
                // It may only be sliding along a line of roots.
                StepTrend::Receding if root_across(field, trail.steps[trail.steps.len() / 2].1).is_some() => {
                    None
                }
                StepTrend::Receding => {
                    let is_aimed =
                        heading.dot(&to_point.scaled(1.0 / to_point.norm())) > 0.7 * heading.norm();
                    Some(is_aimed && trail.end.distance(point) < 2.0 * to_point.norm())
                }
                StepTrend::Closing if returns => Some(false),
                _ => None,
            }
        });
        verdict == Some(true)
    })
}

impl Root {
    /// A `trail`'s end as a root, with no test that it is one.
    fn at_end_of(trail: &Trail) -> Self {
        let first_length = trail.steps.first().map_or(f64::INFINITY, |first| first.0);
        let multiplicity = (trail.end.distance(&trail.start) / first_length).clamp(1.0, 100.0);
        Self {
            point: trail.end,
            // `max` passes over the NaN that an infinite ∇F gives.
            uncertainty: (multiplicity * trail.next_length).max(f64::EPSILON * trail.end.norm()),
            multiplicity,
            is_simple: trail.is_simple,
        }
    }

    /// Whether it is one of a whole line of roots: at two distances, Newton's method finds another.
    pub fn is_on_line(&self, field: &dyn Field<Point>) -> bool {
        let has_neighbour = |distance: f64| {
            DIRECTIONS.iter().any(|direction| {
                let start = self.point.add_scaled(distance, direction);
                let is_neighbour = |z: &Point| (0.5..2.0).contains(&(z.distance(&self.point) / distance));
                let trail = Trail::from(field, start);
                let is_placed = trail.end.distance(&self.point) > 200.0 * trail.next_length;
                (is_neighbour(&trail.end) && is_placed && ends_at_zero(field, &trail))
                    || root_across(field, start).is_some_and(|root| is_neighbour(&root.point))
            })
        };
        !self.is_simple && [0.02, 0.004].into_iter().all(|share| has_neighbour(share * scale(&self.point)))
    }
}
