//! Classifies a root in the plane as a Nash equilibrium, a local minimax point, or neither.

use super::Root;
use super::newton::{DIRECTIONS, OBLIQUE_DIRECTIONS, model_errors, newton_step, noise, scale};
use crate::analysis::termination::thresholds::roots::{LINEAR_ERROR, SAFETY};
use crate::linalg::{Point, Square2, Vector};
use crate::problem::{Field, PointKind};

/// The least and the greatest distance from a root, as fractions of 1 + ‖z‖, at which the sign of a player's gradient is
/// read. Rounding error would decide the sign at a shorter distance, and a longer distance would not be local.
const SLOPE_DISTANCES: [f64; 2] = [1e-10, 0.25];
/// The least and the greatest `resolution` of a root, as fractions of 1 + ‖z‖.
const RESOLUTIONS: [f64; 2] = [5e-11, 5e-4];
/// L can be called constant along an axis only if the root's position is known to this fraction of 1 + ‖z‖.
const WELL_LOCATED: f64 = 1e-7;

/// Whether the player who controls this `axis` gains by moving alone, or `None` if that cannot be decided.
///
/// The player's entry of F is the slope of its loss. On each side of the root, the nearest slope with a reliable sign
/// decides. This agrees with a nonzero second derivative, and also handles higher powers and kinks.
fn gains_alone(field: &dyn Field<Point>, root: &Root, axis: usize) -> Option<bool> {
    let (scale, doubt) = (scale(&root.point), SAFETY * root.uncertainty);
    let gains_towards = |side: f64| {
        let nearest = (2.0 * doubt).max(SLOPE_DISTANCES[0] * scale);
        let distances = std::iter::successors(Some(nearest), |distance| Some(2.0 * distance));
        let mut distances = distances.take_while(|&distance| distance <= SLOPE_DISTANCES[1] * scale);
        let sure = distances.find_map(|distance| {
            let z = root.point.add_scaled(side * distance, &DIRECTIONS[axis]);
            let rises = [-doubt, 0.0, doubt]
                .map(|shift| side * field.field(&z.add_scaled(shift, &DIRECTIONS[1 - axis]))[axis]);
            let rounding = 2.0 * noise(field, &z)[axis];
            // The root's other coordinate is uncertain, so the slope is read at three values of that coordinate. Its sign
            // is reliable only if all three slopes agree and none is near zero.
            let least = rounding.max(0.25 * rises.iter().fold(0.0, |most, rise| rise.abs().max(most)));
            // Past the edge of L's domain there is nothing to gain.
            match rises.iter().all(|&rise| rise > least || rise.is_nan()) {
                true => Some(false),
                false => rises.iter().all(|&rise| rise < -least).then_some(true),
            }
        });
        // If no slope has a reliable sign, L is constant along the axis, unless the root's position is too uncertain to
        // tell.
        sure.or((doubt <= WELL_LOCATED * scale).then_some(false))
    };
    match [1.0, -1.0].map(gains_towards) {
        [Some(true), _] | [_, Some(true)] => Some(true),
        [one, other] => one.and(other),
    }
}

/// The least distance from which one Newton step returns to the `root`, if there is one. The root's position is known no
/// better than this, even if F has rounded to exactly zero there. A multiple root has no such distance.
fn resolution(field: &dyn Field<Point>, root: &Root) -> Option<f64> {
    let returns_from = |distance: &f64| {
        OBLIQUE_DIRECTIONS.iter().all(|direction| {
            let z = root.point.add_scaled(*distance, direction);
            let step = newton_step(&field.jacobian(&z), &field.field(&z));
            z.add_scaled(1.0, &step).distance(&root.point) <= LINEAR_ERROR * distance
        })
    };
    let [least, most] = RESOLUTIONS.map(|share| share * scale(&root.point));
    let distances = std::iter::successors(Some(root.uncertainty.max(least)), |distance| Some(4.0 * distance));
    distances.take_while(|&distance| distance <= most).find(returns_from)
}

/// Whether max over y of L has a local minimum in x, from the sign of Lxx − Lxy²/Lyy. This needs a smooth L with Lyy <
/// 0, and signs that hold wherever the true root may be.
fn ridge_has_minimum(field: &dyn Field<Point>, root: &Root) -> Option<bool> {
    let reach = 20.0 * resolution(field, root)?;
    let measures = |offset: Point| {
        let Square2([[xx, xy], [_, minus_yy]]) = field.jacobian(&root.point.add_scaled(reach, &offset));
        [minus_yy, xx * minus_yy + xy * xy, 1e-14 * xy * xy]
    };
    let (here, around) = (measures([0.0, 0.0]), DIRECTIONS.map(measures));
    let is_sure = |i: usize, rounding: f64| {
        around.iter().all(|near| (near[i] - here[i]).abs() + rounding < here[i].abs())
    };
    (is_smooth(field, root) && here[0] > 0.0 && is_sure(0, 0.0) && is_sure(1, here[2]))
        .then_some(here[1] > 0.0)
}

/// Whether F has no jump at the `root`.
fn is_smooth(field: &dyn Field<Point>, root: &Root) -> bool {
    let distance = (20.0 * root.uncertainty).clamp(1e-9, 1e-2) * scale(&root.point);
    let slope = field.jacobian(&root.point).frobenius_norm();
    model_errors(field, &root.point, distance).iter().all(|error| error.norm() < slope * distance)
}

impl PointKind {
    pub(crate) fn at(field: &dyn Field<Point>, root: &Root) -> Self {
        match [0, 1].map(|axis| gains_alone(field, root, axis)) {
            [Some(false), Some(false)] => Self::Nash,
            [_, Some(true)] => Self::Other,
            _ => match ridge_has_minimum(field, root) {
                Some(true) => Self::Minimax,
                Some(false) => Self::Other,
                None => Self::Degenerate,
            },
        }
    }
}
