//! Decides whether F is zero at a point, as far as floating-point arithmetic can tell.

use super::newton::{OBLIQUE_DIRECTIONS, noise, rounding_errors, scale};
use crate::analysis::termination::thresholds::roots::*;
use crate::linalg::{Point, Square, Square2, Vector};
use crate::problem::Field;

/// Whether F at `z` differs from zero by no more than its rounding error.
pub fn is_zero(field: &dyn Field<Point>, z: &Point) -> bool {
    is_within_rounding(field, z, 1.0) && !has_floor(field, z)
}

/// Whether each entry of F at `z` is at most this `multiple` of what rounding can explain.
pub fn is_within_rounding(field: &dyn Field<Point>, z: &Point, multiple: f64) -> bool {
    let (f, noise) = (field.field(z), noise(field, z));
    let (rows, last_step) = (field.jacobian(z).0, 2.0 * SHORTEST_STEP * scale(z));
    (0..2).all(|i| f[i].abs() <= multiple * noise[i].max(last_step * rows[i].norm()))
}

/// Whether `z` is in, or at the edge of, a region where F is zero only because it has been lost in rounding. An analytic F
/// that is zero on a whole region is zero everywhere, so it has no such region if it is nonzero near the origin.
pub fn is_on_plateau(field: &dyn Field<Point>, z: &Point) -> bool {
    let is_flat_towards = |direction: &Point| {
        [NEIGHBOURS[0], SURROUNDINGS]
            .iter()
            .all(|share| is_zero(field, &z.add_scaled(share * scale(z), direction)))
    };
    // The directions form two opposite pairs. A line of roots can lie along one pair, but only a region of zeros can
    // reach into a direction of each.
    let has_flat = |first: usize| OBLIQUE_DIRECTIONS[first..].iter().step_by(2).any(is_flat_towards);
    // A true line of roots can run along a narrow ridge between two plateaus, but ∇F is not small on that ridge.
    let slope = field.jacobian(z).frobenius_norm();
    let is_higher = |near: &Point| slope < PLATEAU_SLOPE * field.field(near).norm() && !is_zero(field, near);
    let mut near_origin = PLATEAU_PROBES
        .iter()
        .flat_map(|&radius| OBLIQUE_DIRECTIONS.map(|direction| direction.scaled(radius)));
    !field.is_piecewise() && near_origin.any(|near| is_higher(&near)) && has_flat(0) && has_flat(1)
}

/// Whether a part of F is explained neither by rounding nor by a root that is very near `z`.
///
/// In a valley of ‖F‖, both entries of F are dominated by the steep sides, and so are their rounding errors. The sides
/// cancel in one combination of the entries, which leaves the height of the valley's floor. For e⁻ˣ − (y − sin x)², that
/// combination is e⁻ˣ, and it is accurate long after e⁻ˣ is lost in each entry. Where the sides are flat at the bottom, as
/// for (x − y)⁴, ∇F does not show the combination, but F itself points along it.
fn has_floor(field: &dyn Field<Point>, z: &Point) -> bool {
    let (f, jacobian) = (field.field(z), field.jacobian(z));
    let least_slope = f64::EPSILON * jacobian.frobenius_norm();
    [flattest_combination(&jacobian), f].iter().any(|combination| {
        let weights = combination.scaled(1.0 / combination.norm());
        let slope = jacobian.transposed_times(&weights).norm().max(least_slope);
        let height = f.dot(&weights).abs() - slope * FLOOR_REACH * scale(z);
        // If F is exactly zero, or ∇F is not finite, one side is NaN, and the comparison is false.
        rounding_errors(field, z).all(|error| height > NOISE_MARGIN * error.dot(&weights).abs())
    })
}

/// The weights of a combination of F's entries that does not change to first order, if ∇F has rank one. They are
/// orthogonal to its longer column.
fn flattest_combination(Square2(rows): &Square2) -> Point {
    let [first, second] = [0, 1].map(|j| rows.map(|row| row[j]));
    let [a, b] = if first.norm() >= second.norm() { first } else { second };
    [-b, a]
}
