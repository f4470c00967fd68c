//! The period from a Poincaré section: a line through a recent iterate, at right angles to the path. A closed orbit
//! crosses the section at that same point on every turn.

use crate::analysis::Sample;
use crate::analysis::termination::thresholds::orbit::*;
use crate::linalg::{Point, Vector};

/// An earlier crossing of the section. Distances are fractions of the orbit's size.
struct Return {
    /// The number of iterations from the crossing to the *anchor*, which is the iterate that the section passes through.
    elapsed: f64,
    /// The distance from the crossing to the anchor, which is zero on a closed orbit.
    drift: f64,
    /// The interpolation's estimated error in `drift`.
    error: f64,
}

/// The period of a smooth orbit: the mean number of iterations between its returns to the section. The orbit must close
/// almost exactly on its latest turn, or close to within the interpolation's error on several turns in a row.
pub fn smooth_period(trace: &[Sample], is_planar: bool) -> Option<f64> {
    // Iterates that jump to and fro along a line always have a tiny drift, since the interpolated path stays on that line.
    // So a return counts only if the interpolation is accurate.
    let closes = |turn: &Return| {
        turn.error <= RESOLVED && turn.drift <= (ERRORS * turn.error).clamp(CLOSED, LARGEST_DRIFT)
    };
    let mut turns = (1..).zip(returns(trace, is_planar)?.take_while(closes));
    let (count, turn) =
        turns.find(|(count, turn)| *count == TURNS || (*count == 1 && turn.drift <= CLOSED))?;
    Some(turn.elapsed / count as f64)
}

/// The period of an orbit in the plane that has corners. Such an orbit is allowed a larger drift than a smooth orbit, but
/// must return to the section at regular intervals through most of the `trace`.
pub fn rough_period(trace: &[Sample]) -> Option<f64> {
    let turns: Vec<_> = returns(trace, true)?.take(MOST_ROUGH_TURNS).collect();
    let elapsed = turns.last()?.elapsed;
    let period = elapsed / turns.len() as f64;
    let allowed =
        (ROUGH_ERRORS * turns.iter().map(|turn| turn.error).fold(0.0, f64::max)).min(LARGEST_ROUGH_DRIFT);
    let closes = |(count, turn): (u32, &Return)| {
        turn.drift <= allowed && (turn.elapsed / period - f64::from(count)).abs() < ROUGH_TIMING
    };
    let is_long = turns.len() >= FEWEST_ROUGH_TURNS && elapsed > ROUGH_COVERAGE * trace.len() as f64;
    (is_long && (1..).zip(&turns).all(closes)).then_some(period)
}

/// The greatest distance of `samples` from `point`, or `None` if that distance is only rounding error.
pub fn size(samples: &[Sample], point: &Point) -> Option<f64> {
    let square = |sample: &Sample| sample.point.minus(point).dot(&sample.point.minus(point));
    let size =
        samples.iter().map(square).fold(0.0, |most, square| if square > most { square } else { most }).sqrt();
    (size > LEAST_SIZE * point.norm() && size.is_normal()).then_some(size)
}

/// The earlier crossings of the section, the latest first. The section passes through the *anchor*: the latest iterate
/// that has `STENCIL` iterates after it.
fn returns(trace: &[Sample], is_planar: bool) -> Option<impl Iterator<Item = Return>> {
    let anchor = trace.len().checked_sub(STENCIL + 1).filter(|&anchor| anchor > 2 * STENCIL)?;
    let Sample { point: origin, residual, .. } = trace[anchor];
    let heading = trace[anchor + 1].point.minus(&trace[anchor - 1].point);
    // Positive beyond the section, and negative before it.
    let side = move |point: &Point| point.minus(&origin).dot(&heading);
    // The path must really cross the section at the anchor. If the method did not move there, the neighbouring iterates
    // equal the anchor, and would pass for returns.
    if side(&trace[anchor - 1].point) >= 0.0 || side(&trace[anchor + 1].point) <= 0.0 {
        return None;
    }
    let mut later = side(&trace[anchor - 2].point);
    let crossings = (STENCIL..anchor - 2).rev().filter(move |&k| {
        let (from, now) = (&trace[k].point, side(&trace[k].point));
        let crosses = now < 0.0 && later >= 0.0;
        later = now;
        crosses && from.distance(&origin) <= NEAR_CROSSING * from.distance(&trace[k + 1].point)
    });
    let mut unit = None;
    Some(crossings.map_while(move |k| {
        let unit = (*unit.get_or_insert_with(|| size(&trace[k..anchor], &origin)))?;
        let slope = side(&trace[k + 1].point) - side(&trace[k].point);
        let offset = secant_root(|offset| side(&interpolate(trace, k, offset, FINE).0), slope);
        let (fine, coarse) = (interpolate(trace, k, offset, FINE), interpolate(trace, k, offset, COARSE));
        let gap = |a: (Point, f64), b: (Point, f64)| {
            (a.0.distance(&b.0) / unit).max(if is_planar { 0.0 } else { (a.1 - b.1).abs() / residual })
        };
        Some(Return {
            elapsed: (anchor - k) as f64 - offset,
            drift: gap(fine, (origin, residual)),
            error: gap(fine, coarse),
        })
    }))
}

/// The root of `function` in [0, 1], by the secant method from a first `slope`.
fn secant_root(function: impl Fn(f64) -> f64, mut slope: f64) -> f64 {
    let (mut offset, mut value) = (0.0, function(0.0));
    for _ in 0..SECANT_STEPS {
        let next = (offset - value / slope).clamp(0.0, 1.0);
        if (next - offset).abs() < SECANT_TOLERANCE {
            return next;
        }
        let next_value = function(next);
        (slope, offset, value) = ((next_value - value) / (next - offset), next, next_value);
    }
    offset
}

/// The barycentric weights of N evenly spaced samples: binomial coefficients with alternating signs.
const fn weights<const N: usize>() -> [f64; N] {
    let (mut weights, mut j) = ([1.0; N], 1);
    while j < N {
        weights[j] = -weights[j - 1] * (N - j) as f64 / j as f64;
        j += 1;
    }
    weights
}

/// Interpolation uses the `FINE` weights. The difference from the `COARSE` ones estimates its error.
const FINE: &[f64] = &weights::<{ 2 * STENCIL }>();
const COARSE: &[f64] = &weights::<{ 2 * STENCIL - 4 }>();

/// The point and ‖F‖ at iteration k + offset, by the polynomial through as many samples as there are weights.
fn interpolate(trace: &[Sample], k: usize, offset: f64, weights: &[f64]) -> (Point, f64) {
    let reach = weights.len() / 2;
    let (mut point, mut residual, mut total) = ([0.0; 2], 0.0, 0.0);
    let mut node = 1.0 - reach as f64;
    for (sample, weight) in trace[k + 1 - reach..].iter().zip(weights) {
        if offset == node {
            return (sample.point, sample.residual);
        }
        let weight = weight / (offset - node);
        (point, residual, total) =
            (point.add_scaled(weight, &sample.point), residual + weight * sample.residual, total + weight);
        node += 1.0;
    }
    (point.scaled(1.0 / total), residual / total)
}
