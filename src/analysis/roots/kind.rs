//! Classifies a root in the plane as a Nash equilibrium, a local minimax point, or neither.

use super::Root;
use super::newton::{DIRECTIONS, model_errors, newton_step, noise, scale};
use crate::analysis::termination::thresholds::roots::{MOST_NOISE, SAFETY};
use crate::linalg::{Point, Square2, Vector};
use crate::problem::{Field, PointKind};

/// The least and the greatest distance from a root, as fractions of 1 + ‖z‖, at which the sign of a player's gradient is
/// read. Rounding error would decide the sign at a shorter distance, and a longer distance would not be local.
const SLOPE_DISTANCES: [f64; 2] = [1e-10, 0.25];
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

/// How far rounding error in F could move a root at `z`. Beside a multiple root, F can round to exactly zero, and Newton's
/// last step then understates this distance.
fn hidden_by_rounding(field: &dyn Field<Point>, z: &Point) -> f64 {
    let nearby = DIRECTIONS.map(|direction| field.field(&z.add_scaled(0.25, &direction)).norm());
    let most = MOST_NOISE * nearby.into_iter().fold(0.0, f64::max);
    let (jacobian, [in_x, in_y]) = (field.jacobian(z), noise(field, z).map(|error| error.min(most)));
    [[in_x, 0.0], [0.0, in_y]].map(|error| newton_step(&jacobian, &error).norm()).norm()
}

/// Whether max over y of L has a local minimum in x, from the sign of Lxx − Lxy²/Lyy. This needs a smooth L with Lyy <
/// 0, and signs that hold wherever the true root may be.
fn ridge_has_minimum(field: &dyn Field<Point>, root: &Root) -> Option<bool> {
    let reach = (20.0 * root.uncertainty.max(hidden_by_rounding(field, &root.point))).clamp(1e-9, 1e-2)
        * scale(&root.point);
    let measures = |offset: Point| {
        let Square2([[xx, xy], [_, minus_yy]]) = field.jacobian(&root.point.add_scaled(reach, &offset));
        [minus_yy, xx * minus_yy + xy * xy, 1e-14 * xy * xy]
    };
    let (here, around) = (measures([0.0, 0.0]), DIRECTIONS.map(measures));
    let is_sure = |i: usize, rounding: f64| {
        around.iter().all(|near| (near[i] - here[i]).abs() + rounding < here[i].abs())
    };
    let slope = field.jacobian(&root.point).0.map(|row| row.norm()).norm();
    let is_smooth = model_errors(field, &root.point, reach).iter().all(|error| error.norm() < slope * reach);
    (is_smooth && here[0] > 0.0 && is_sure(0, 0.0) && is_sure(1, here[2])).then_some(here[1] > 0.0)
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
