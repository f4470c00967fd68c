//! Whether a root solves the game.

use serde::{Deserialize, Serialize};

use super::Root;
use super::newton::{DIRECTIONS, model_errors, noise, scale};
use crate::linalg::{Point, Square2, Vector};
use crate::problem::Field;

/// What kind of stationary point of L a point in the plane is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PointKind {
    /// A local Nash equilibrium: neither player gains by a small move alone.
    Nash,
    /// A local minimax point that is not a Nash equilibrium: Lyy < 0 and Lxx − Lxy²/Lyy > 0.
    Minimax,
    /// No local minimax point.
    Other,
    /// Not shown to be a Nash equilibrium, and second derivatives cannot tell whether it is a minimax point.
    Degenerate,
}

/// Whether the player with this `axis` gains by moving alone, if that can be told.
///
/// Its own entry of F says, on each side, whether its loss rises or falls. The nearest sure sign counts, so this agrees
/// with the second derivative where that has a sign, and sees past it to higher powers and to kinks.
fn gains_alone(field: &dyn Field<Point>, root: &Root, axis: usize) -> Option<bool> {
    let (scale, doubt) = (scale(&root.point), 4.0 * root.uncertainty);
    let rounding = 2.0 * noise(field, &root.point)[axis].min(1e-12 * residual_nearby(field, &root.point));
    let gains_towards = |side: f64| {
        let nearest = (2.0 * doubt).max(1e-10 * scale);
        let distances = std::iter::successors(Some(nearest), |distance| Some(2.0 * distance));
        let mut distances = distances.take_while(|&distance| distance <= 0.25 * scale);
        let sure = distances.find_map(|distance| {
            let z = root.point.add_scaled(side * distance, &DIRECTIONS[axis]);
            let rises = [-doubt, 0.0, doubt]
                .map(|shift| side * field.field(&z.add_scaled(shift, &DIRECTIONS[1 - axis]))[axis]);
            let all = |holds: &dyn Fn(f64) -> bool| rises.into_iter().all(holds);
            // The root may lie between these three places, so a slope that is near zero at one of them is none.
            let least = rounding.max(0.25 * rises.iter().fold(0.0, |most, rise| rise.abs().max(most)));
            // Past the edge of L's domain there is nothing to gain.
            match all(&|rise| rise > least || rise.is_nan()) {
                true => Some(false),
                false => all(&|rise| rise < -least).then_some(true),
            }
        });
        // With no sign anywhere, L is level along the axis, unless the root's own position is too unsure to say.
        sure.or((doubt <= 1e-7 * scale).then_some(false))
    };
    match [1.0, -1.0].map(gains_towards) {
        [Some(true), _] | [_, Some(true)] => Some(true),
        [one, other] => one.and(other),
    }
}

/// The size of F a short way from `z`.
fn residual_nearby(field: &dyn Field<Point>, z: &Point) -> f64 {
    DIRECTIONS.iter().map(|direction| field.field(&z.add_scaled(0.25, direction)).norm()).fold(0.0, f64::max)
}

/// Whether L, at y's best reply to x, has a minimum in x: the sign of Lxx − Lxy²/Lyy. That needs a smooth L with
/// Lyy < 0, and signs that hold all round the root, as far out as its position is uncertain.
fn ridge_has_minimum(field: &dyn Field<Point>, root: &Root) -> Option<bool> {
    let reach = (20.0 * root.uncertainty).clamp(1e-9, 1e-2) * scale(&root.point);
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
    pub(crate) const ALL: [Self; 4] = [Self::Nash, Self::Minimax, Self::Other, Self::Degenerate];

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

    /// Its name in a result.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nash => "nash",
            Self::Minimax => "minimax",
            Self::Other => "other",
            Self::Degenerate => "degenerate",
        }
    }

    /// Its name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Nash => "Nash point",
            Self::Minimax => "minimax point",
            Self::Other => "non-minimax point",
            Self::Degenerate => "degenerate point",
        }
    }
}
