//! The period from a Poincaré section: a line through a recent iterate, at right angles to the path. A closed orbit
//! crosses the section at that same point on every turn.

use crate::analysis::Sample;
use crate::analysis::termination::thresholds::orbit::*;
use crate::linalg::{Point, Vector};

/// An earlier crossing of the section. Distances are fractions of the orbit's size.
struct Return {
    /// The number of iterations from the crossing to the recent iterate.
    elapsed: f64,
    /// The distance between the two.
    drift: f64,
    /// The interpolation's estimated error in `drift`.
    error: f64,
}

/// The mean time between returns, if they close the orbit.
///
/// A smooth orbit must close exactly once, or several times to within the interpolation's error. An orbit that
/// `has_corners` is allowed a larger error, but must return at regular intervals throughout the `trace`.
pub fn period(trace: &[Sample], is_planar: bool, has_corners: bool) -> Option<f64> {
    let returns = returns(trace, is_planar)?;
    if !has_corners {
        // Iterates on a line pass every point between them, so a return counts only if the curve is resolved.
        let closes = |turn: &Return| {
            turn.error <= RESOLVED && turn.drift <= (ERRORS * turn.error).clamp(CLOSED, LARGEST_DRIFT)
        };
        let mut turns = (1..).zip(returns.take_while(closes));
        let (count, turn) =
            turns.find(|(count, turn)| *count == TURNS || (*count == 1 && turn.drift <= CLOSED))?;
        return Some(turn.elapsed / count as f64);
    }
    let turns: Vec<_> = returns.take(*ROUGH_TURNS.end()).collect();
    let elapsed = turns.last()?.elapsed;
    let period = elapsed / turns.len() as f64;
    let allowed =
        (ROUGH_ERRORS * turns.iter().map(|turn| turn.error).fold(0.0, f64::max)).min(LARGEST_ROUGH_DRIFT);
    let closes = |(count, turn): (u32, &Return)| {
        turn.drift <= allowed && (turn.elapsed / period - f64::from(count)).abs() < ROUGH_TIMING
    };
    let is_long = ROUGH_TURNS.contains(&turns.len()) && elapsed > ROUGH_COVERAGE * trace.len() as f64;
    (is_long && (1..).zip(&turns).all(closes)).then_some(period)
}

/// The greatest distance of `samples` from `point`, or `None` if that is only rounding.
pub fn size(samples: &[Sample], point: &Point) -> Option<f64> {
    let square = |sample: &Sample| sample.point.minus(point).dot(&sample.point.minus(point));
    let size =
        samples.iter().map(square).fold(0.0, |most, square| if square > most { square } else { most }).sqrt();
    (size > LEAST_SIZE * point.norm() && size.is_normal()).then_some(size)
}

/// The crossings of the section, the latest first.
fn returns(trace: &[Sample], is_planar: bool) -> Option<impl Iterator<Item = Return>> {
    let anchor = trace.len().checked_sub(STENCIL + 1).filter(|&anchor| anchor > 2 * STENCIL)?;
    let Sample { point: origin, residual, .. } = trace[anchor];
    let heading = trace[anchor + 1].point.minus(&trace[anchor - 1].point);
    // Positive beyond the section, and negative before it.
    let side = move |point: &Point| point.minus(&origin).dot(&heading);
    // After null steps the anchor's neighbours equal the anchor, and would pass for returns to it.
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
