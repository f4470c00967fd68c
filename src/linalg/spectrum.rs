//! The least and greatest eigenvalue of a symmetric matrix that is given only by its products with vectors.
//!
//! Lanczos's method with full reorthogonalisation: O(N²) for a dense matrix, where a complete
//! eigendecomposition would take O(N³).

use super::simd::accumulate;
use super::{Column, Vector};
use crate::random::{Random, Stream};

const MOST_STEPS: usize = 400;
const STEPS_BETWEEN_CHECKS: usize = 10;

/// The least and the greatest eigenvalue of the `size`×`size` matrix that `times` multiplies by.
pub fn extremes(size: usize, times: &dyn Fn(&Column) -> Column) -> (f64, f64) {
    let mut random = Random::new(0, Stream::Lanczos);
    let mut next = Column::tabulate(size, |_| random.normal());
    let mut basis: Vec<Column> = Vec::new();
    // Each row of the tridiagonal matrix: the entry left of the diagonal, and the one on it.
    let mut rows: Vec<(f64, f64)> = Vec::new();
    let mut last = (f64::NAN, f64::NAN);
    let mut scale: f64 = 0.0;
    for step in 1..=size.min(MOST_STEPS) {
        let length = next.norm();
        if length <= 1e-13 * scale || !length.is_finite() {
            break;
        }
        let unit = next.zip(&next, |entry, _| entry / length);
        next = times(&unit);
        scale = scale.max(next.norm());
        rows.push((if step == 1 { 0.0 } else { length }, unit.dot(&next)));
        basis.push(unit);
        // In exact arithmetic, orthogonalising against the two newest basis vectors would be enough. A further pass
        // over the whole basis removes what rounding has left.
        for earlier in basis.iter().rev().take(2).chain(&basis) {
            let overlap = earlier.dot(&next);
            accumulate(&mut next, -overlap, earlier);
        }
        if step % STEPS_BETWEEN_CHECKS == 0 {
            let now = tridiagonal_extremes(&rows, scale);
            if (last.0 - now.0) + (now.1 - last.1) <= 1e-13 * scale {
                break;
            }
            last = now;
        }
    }
    tridiagonal_extremes(&rows, scale)
}

/// ‖M‖₂ for the symmetric matrix M that `times` multiplies by.
pub fn norm(size: usize, times: &dyn Fn(&Column) -> Column) -> f64 {
    let (least, greatest) = extremes(size, times);
    greatest.max(-least)
}

/// The least and greatest eigenvalue of a tridiagonal matrix, by bisection on the Sturm count of eigenvalues below a
/// shift. No row has a norm greater than `scale`, so every eigenvalue lies between −2·scale and 2·scale.
fn tridiagonal_extremes(rows: &[(f64, f64)], scale: f64) -> (f64, f64) {
    if scale == 0.0 {
        return (0.0, 0.0);
    }
    let count_below = |shift: f64| {
        let mut pivot = 1.0;
        let negative_pivots = rows.iter().filter(|&&(beside, on)| {
            pivot = on / scale - shift - (beside / scale) * (beside / scale) / pivot;
            if pivot == 0.0 {
                pivot = f64::MIN_POSITIVE;
            }
            pivot < 0.0
        });
        negative_pivots.count()
    };
    let eigenvalue = |rank: usize| {
        let (mut low, mut high) = (-2.0, 2.0);
        for _ in 0..60 {
            let middle = (low + high) / 2.0;
            if count_below(middle) > rank { high = middle } else { low = middle }
        }
        low * scale
    };
    (eigenvalue(0), eigenvalue(rows.len() - 1))
}
