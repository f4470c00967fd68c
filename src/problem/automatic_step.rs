//! The stepsize of first-order methods when the scene gives none.

use super::Field;
use crate::linalg::{Point, Vector};

/// The usual automatic stepsize is this fraction of 1/‖∇F‖₂. It leaves a margin, since ‖∇F‖₂ is only sampled.
pub const STEP_FRACTION: f64 = 0.5;
/// The fraction for a linear F, whose ‖∇F‖₂ is known. On a pure rotation, EGM is fastest at 1/√2.
pub const LINEAR_STEP_FRACTION: f64 = 0.7;
/// The home square's edge counts as steep if its middle allows a stepsize this many times the usual one.
const STEEP_EDGE: f64 = 1e2;
/// If the starts allow this many times the usual stepsize, 2,000 usual steps cover only a fifth of one allowed step.
const TOO_SLOW: f64 = 1e4;

/// The stepsize `fraction`/‖∇F‖. If F is constant the `norm` is zero, and any stepsize will do.
pub fn step_for_norm(fraction: f64, norm: f64) -> f64 {
    Some(fraction / norm).filter(|step| step.is_normal()).unwrap_or(fraction)
}

/// A `step` that is this `fraction` of 1/‖∇F‖₂, shortened if necessary so that the fraction is at most `longest`.
pub fn shortened(step: f64, fraction: f64, longest: f64) -> f64 {
    step * (longest / fraction).min(1.0)
}

/// 1/(2 max ‖∇F‖₂), with the maximum taken over a grid of `cells` × `cells` on the box `centre` ± `reach`.
pub fn step_for_box(field: &dyn Field<Point>, centre: Point, reach: Point, cells: usize) -> f64 {
    let nodes = cells + 1;
    let norm = |node: usize| {
        let place = [node % nodes, node / nodes].map(|index| 2.0 * index as f64 / cells as f64 - 1.0);
        let z = centre.add_scaled(1.0, &place.zip(&reach, |place, reach| place * reach));
        // Adding 0·L makes the norm NaN outside the domain of L, so that such nodes are skipped.
        field.jacobian(&z).j_symmetric_norm() + 0.0 * field.value(&z)
    };
    step_for_norm(
        STEP_FRACTION,
        (0..nodes * nodes).map(norm).filter(|norm| norm.is_finite()).fold(0.0, f64::max),
    )
}

/// The stepsize for runs from `starts`. This is normally `usual`, which is safe in the whole `home` square. But if F is
/// very steep at the square's edge, `usual` is too small to make progress. The result is then a stepsize that is safe
/// both near the starts and in the middle of the square.
pub fn step_for_starts(field: &dyn Field<Point>, usual: f64, home: (Point, f64), starts: &[Vec<f64>]) -> f64 {
    let (centre, half) = home;
    let in_middle = step_for_box(field, centre, [half / 4.0; 2], 8);
    if in_middle < STEEP_EDGE * usual {
        return usual;
    }
    let bound = |pick: fn(f64, f64) -> f64| [0, 1].map(|i| starts.iter().map(|z| z[i]).fold(f64::NAN, pick));
    let (low, high) = (bound(f64::min), bound(f64::max));
    let reach = high.zip(&low, |high, low| (high - low) / 2.0 + half / 8.0);
    let at_starts = step_for_box(field, low.zip(&high, f64::midpoint), reach, 8);
    if at_starts < TOO_SLOW * usual { usual } else { at_starts.min(in_middle) }
}
