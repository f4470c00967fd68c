//! The stepsize of first-order methods when the scene gives none.

use super::Field;
use crate::linalg::{Point, Vector};

/// The stepsize `fraction`/`norm`, for the norm of ∇F. Where F is constant, any stepsize does as well as another.
pub fn step_for_norm(fraction: f64, norm: f64) -> f64 {
    Some(fraction / norm).filter(|step| step.is_normal()).unwrap_or(fraction)
}

/// Half the inverse of the largest ‖∇F‖₂ on a grid with so many `cells` along each side, within `reach` of `centre`.
pub fn step_for_box(field: &dyn Field<Point>, centre: Point, reach: Point, cells: usize) -> f64 {
    let nodes = cells + 1;
    let norm = |node: usize| {
        let place = [node % nodes, node / nodes].map(|index| 2.0 * index as f64 / cells as f64 - 1.0);
        let z = centre.add_scaled(1.0, &place.zip(&reach, |place, reach| place * reach));
        // Outside the domain of L the norm is not finite, and does not count.
        field.jacobian(&z).j_symmetric_norm() + 0.0 * field.value(&z)
    };
    step_for_norm(0.5, (0..nodes * nodes).map(norm).filter(|norm| norm.is_finite()).fold(0.0, f64::max))
}

/// The step for runs from these `starts`: the `usual` one, unless a steep edge of the `home` square has made that so
/// short that they could not move. Then it is the step that suits both their surroundings and the square's middle.
pub fn step_for_starts(field: &dyn Field<Point>, usual: f64, home: (Point, f64), starts: &[Vec<f64>]) -> f64 {
    let (centre, half) = home;
    let in_middle = step_for_box(field, centre, [half / 4.0; 2], 8);
    if in_middle < 1e2 * usual {
        return usual;
    }
    let bound = |pick: fn(f64, f64) -> f64| [0, 1].map(|i| starts.iter().map(|z| z[i]).fold(f64::NAN, pick));
    let (low, high) = (bound(f64::min), bound(f64::max));
    let reach = high.zip(&low, |high, low| (high - low) / 2.0 + half / 8.0);
    let at_starts = step_for_box(field, low.zip(&high, f64::midpoint), reach, 8);
    // At this ratio, 2,000 usual steps go only a fifth as far as one step that suits the starts.
    if at_starts < 1e4 * usual { usual } else { at_starts.min(in_middle) }
}
