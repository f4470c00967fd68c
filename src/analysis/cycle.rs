//! Whether a run has settled on a closed orbit, and with what period.
//!
//! The period is rarely a whole number, so the iterates never repeat: they fill a closed curve. To tell
//! that from a slow spiral, the drift per turn must be measured far below the spacing of the iterates.
//! A well-sampled orbit is interpolated and compared with its earlier turns. A coarse one is compared by
//! weighted Birkhoff averages, which converge faster than any power on a closed orbit and drift with a
//! spiral (Das, Sander, Saiki and Yorke, 2017). What is seen here has yet to pass `checks/cycle.rs`.

use std::f64::consts::TAU;

use super::Sample;
use super::trend::residual_range;
use crate::linalg::{Point, Vector};

/// A drift under this fraction of the orbit's size is none.
const CLOSED: f64 = 1e-9;
/// Where interpolation is less exact than that, its own error is allowed for, up to this fraction.
const LARGEST_ALLOWANCE: f64 = 2e-6;
/// With a larger error in the interpolation, the iterates follow no smooth curve.
const RESOLVED: f64 = 1e-2;
/// Samples on each side of an interpolated point.
const REACH: usize = 8;
/// So many turns must close where none closes exactly.
const TURNS_TO_CONFIRM: usize = 4;
/// The longest period that counts as coarse.
const COARSE: usize = 32;

/// A closed orbit that a run seems to be on.
#[derive(Clone, Copy)]
pub struct Orbit {
    /// In iterations.
    pub period: f64,
    /// About its diameter.
    pub size: f64,
    /// Whether it closes only roughly.
    pub has_corners: bool,
    /// Whether the problem is in the plane. Elsewhere the points are a projection, and ‖F‖ has to repeat too.
    planar: bool,
}

impl Orbit {
    /// The orbit that `trace` ends on. One with sharp corners takes many turns to see, and is looked for only on request.
    pub fn ending(trace: &[Sample], planar: bool, allows_corners: bool) -> Option<Self> {
        let smooth = period(trace, planar);
        let period = smooth.or_else(|| (planar && allows_corners).then(|| rough_period(trace))?)?;
        let last_turn = &trace[trace.len().saturating_sub(period as usize + 2)..];
        Some(Self {
            period,
            size: size(last_turn, &trace.last()?.point)?,
            has_corners: smooth.is_none(),
            planar,
        })
    }

    /// Whether a longer `trace` of the same run ends on an orbit of the same period.
    pub fn is_still_closed(&self, trace: &[Sample]) -> bool {
        if self.has_corners {
            // Its turns cannot be compared one by one, so it must keep its spread.
            let (older, newer) = trace[trace.len() / 4..].split_at(3 * trace.len() / 8);
            let centre = average(newer, |k| newer[k].point);
            let [older, newer] = [older, newer].map(|samples| spread(samples, &centre, self.size));
            return older.distance(&newer) <= 1e-3 * newer.norm();
        }
        let same = |period: f64| (period / self.period - 1.0).abs() < 0.01;
        period(trace, self.planar).is_some_and(same) || (self.planar && rough_period(trace).is_some_and(same))
    }

    /// Whether it is a few points, visited in turn, and no curve.
    pub fn is_few_points(&self) -> bool {
        self.period <= 8.0 && self.period.fract() == 0.0
    }
}

fn period(trace: &[Sample], planar: bool) -> Option<f64> {
    let (earlier, recent) = trace.split_at_checked(trace.len().checked_sub(REACH)?)?;
    // The common case, and cheap to see: on a closed orbit ‖F‖ has been this low before.
    let level = 1.001 * residual_range(recent).1;
    if !earlier.iter().rev().step_by(REACH - 1).any(|sample| sample.residual <= level) {
        return None;
    }
    match (by_returns(trace, planar), by_repetition(trace)) {
        // A curve may take several turns to repeat its points, but no turn is longer than the repetition.
        (Some(turn), Some(repetition)) if turn > repetition - 0.01 => Some(repetition),
        (turn, repetition) => turn.or(repetition).or_else(|| by_averages(trace).filter(|_| planar)),
    }
}

/// The greatest distance in `samples` from `point`; `None` if that is only rounding.
fn size(samples: &[Sample], point: &Point) -> Option<f64> {
    let square = |sample: &Sample| sample.point.minus(point).dot(&sample.point.minus(point));
    let size =
        samples.iter().map(square).fold(0.0, |most, square| if square > most { square } else { most }).sqrt();
    (size > 1e-9 * point.norm() && size.is_normal()).then_some(size)
}

/// An earlier passage of the orbit by a recent iterate. Distances are fractions of the orbit's size.
struct Return {
    /// Iterations from the passage to that iterate.
    elapsed: f64,
    /// By how much it missed.
    drift: f64,
    /// An estimate of the interpolation's error in that.
    uncertainty: f64,
}

/// Follows the orbit back in time from a recent iterate.
fn returns(trace: &[Sample], planar: bool) -> Option<impl Iterator<Item = Return>> {
    let anchor = trace.len().checked_sub(REACH + 1).filter(|&anchor| anchor > 2 * REACH)?;
    let Sample { point: home, residual: home_residual, .. } = trace[anchor];
    let heading = trace[anchor + 1].point.minus(&trace[anchor - 1].point);
    let ahead = move |point: &Point| point.minus(&home).dot(&heading);
    // After null steps, the samples before this one are this one, and would pass for returns to it.
    if ahead(&trace[anchor - 1].point) >= 0.0 || ahead(&trace[anchor + 1].point) <= 0.0 {
        return None;
    }
    let mut later = ahead(&trace[anchor - 2].point);
    let passages = (REACH..anchor - 2).rev().filter(move |&k| {
        let (from, now) = (&trace[k].point, ahead(&trace[k].point));
        let crosses = now < 0.0 && later >= 0.0;
        later = now;
        crosses && from.distance(&home) <= 1.5 * from.distance(&trace[k + 1].point)
    });
    let mut orbit = None;
    Some(passages.map_while(move |k| {
        let orbit = (*orbit.get_or_insert_with(|| size(&trace[k..anchor], &home)))?;
        let slope = ahead(&trace[k + 1].point) - ahead(&trace[k].point);
        let offset = crossing(|offset| ahead(&interpolate(trace, k, offset, FINE).0), slope);
        let (fine, coarse) = (interpolate(trace, k, offset, FINE), interpolate(trace, k, offset, ROUGH));
        let gap = |a: (Point, f64), b: (Point, f64)| {
            (a.0.distance(&b.0) / orbit).max(if planar { 0.0 } else { (a.1 - b.1).abs() / home_residual })
        };
        let drift = gap(fine, (home, home_residual));
        Some(Return { elapsed: (anchor - k) as f64 - offset, drift, uncertainty: gap(fine, coarse) })
    }))
}

/// The period, if the orbit returns to a point exactly once, or several times within the interpolation's error.
fn by_returns(trace: &[Sample], planar: bool) -> Option<f64> {
    // Iterates on a line pass through every point between them, so a return counts only if the curve is resolved.
    let closes = |turn: &Return| {
        turn.uncertainty <= RESOLVED
            && turn.drift <= (3.0 * turn.uncertainty).clamp(CLOSED, LARGEST_ALLOWANCE)
    };
    let mut turns = (1..).zip(returns(trace, planar)?.take_while(closes));
    let (count, turn) =
        turns.find(|(count, turn)| *count == TURNS_TO_CONFIRM || (*count == 1 && turn.drift <= CLOSED))?;
    Some(turn.elapsed / count as f64)
}

/// The period of an orbit in the plane whose corners are too sharp for [`period`] to confirm it.
///
/// Over the whole second half of the run every turn must close as well as the interpolation can tell, and
/// the orbit must not grow or shrink at a steady rate. That needs many turns, so it is for a run's end.
fn rough_period(trace: &[Sample]) -> Option<f64> {
    let half = &trace[trace.len() / 2..];
    let turns: Vec<_> = returns(half, true)?.take(1000).collect();
    let last = turns
        .last()
        .filter(|last| turns.len() >= 2 * TURNS_TO_CONFIRM && last.elapsed > 0.7 * half.len() as f64)?;
    let period = last.elapsed / turns.len() as f64;
    let allowance = (10.0 * turns.iter().map(|turn| turn.uncertainty).fold(0.0, f64::max)).min(0.02);
    let regular = |(count, turn): (usize, &Return)| (turn.elapsed / period - (count + 1) as f64).abs() < 0.2;
    if !turns.iter().all(|turn| turn.drift <= allowance) || !turns.iter().enumerate().all(regular) {
        return None;
    }
    let centre = average(half, |k| half[k].point);
    let fifth = trace.len() / 5;
    let [a, b, c, d] = [4, 3, 2, 1].map(|back| {
        let [x, y] = spread(&trace[trace.len() - back * fifth..][..fifth], &centre, 1.0);
        x + y
    });
    let steady = |earlier: f64, later: f64| (later / earlier - 1.0).abs() < 0.1;
    (!(steady(b - a, c - b) && steady(c - b, d - c))).then_some(period)
}

/// The root of `ahead` in [0, 1], by secants from a first `slope`.
fn crossing(ahead: impl Fn(f64) -> f64, mut slope: f64) -> f64 {
    let (mut offset, mut value) = (0.0, ahead(0.0));
    for _ in 0..8 {
        let next = (offset - value / slope).clamp(0.0, 1.0);
        if (next - offset).abs() < 1e-11 {
            return next;
        }
        let next_value = ahead(next);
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

const FINE: &[f64] = &weights::<{ 2 * REACH }>();
const ROUGH: &[f64] = &weights::<{ 2 * REACH - 4 }>();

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

/// The period of an orbit that is a few points, visited in turn.
fn by_repetition(trace: &[Sample]) -> Option<f64> {
    let (last, earlier) = trace.split_last()?;
    let recent = &earlier[earlier.len().saturating_sub(2 * COARSE)..];
    recent.iter().find(|sample| (sample.residual - last.residual).abs() <= CLOSED * last.residual)?;
    let reach = CLOSED * size(recent, &last.point)?;
    let same = |a: &Sample, b: &Sample| {
        (a.residual - b.residual).abs() <= CLOSED * a.residual && a.point.distance(&b.point) <= reach
    };
    // Four turns, not one: a run of null steps repeats too, but does not leave and come back.
    let repeats = |period: usize| {
        (0..3 * period)
            .all(|back| same(&trace[trace.len() - 1 - back], &trace[trace.len() - 1 - back - period]))
    };
    let period = (1..=(trace.len() / 4).min(2 * COARSE)).find(|&period| repeats(period))?;
    (period > 1).then_some(period as f64)
}

/// The period, if the last two quarters of the run have the same weighted mean and spread.
fn by_averages(trace: &[Sample]) -> Option<f64> {
    let quarter = Some(trace.len() / 4).filter(|&quarter| quarter >= COARSE)?;
    let last_two = |length: usize| trace[trace.len() - 2 * length..].split_at(length);
    let (older, newer) = last_two(COARSE);
    if (residual_range(older).1 / residual_range(newer).1 - 1.0).abs() > 0.1 {
        return None;
    }

    let (older, newer) = last_two(quarter);
    let centre = average(newer, |k| newer[k].point);
    let orbit = size(newer, &centre)?;
    if average(older, |k| older[k].point).distance(&centre) > 100.0 * CLOSED * orbit {
        return None;
    }
    if spread(older, &centre, orbit).distance(&spread(newer, &centre, orbit)) > 100.0 * CLOSED {
        return None;
    }
    let turned = |k: usize| {
        let ([a, b], [c, d]) = (newer[k].point.minus(&centre), newer[k + 1].point.minus(&centre));
        [libm::atan2(a * d - b * c, a * c + b * d), 0.0]
    };
    Some(TAU / average(&newer[1..], turned)[0].abs()).filter(|&period| period < quarter as f64)
}

/// The weighted mean square of each coordinate's distance from `centre`, in units of `unit`.
fn spread(samples: &[Sample], centre: &Point, unit: f64) -> Point {
    average(samples, |k| samples[k].point.zip(centre, |a, b| (a - b) / unit * ((a - b) / unit)))
}

/// The mean of `value` over `samples`, under a weight that fades smoothly to zero at both ends.
fn average(samples: &[Sample], value: impl Fn(usize) -> Point) -> Point {
    let (mut sum, mut total) = ([0.0; 2], 0.0);
    let spacing = 1.0 / samples.len() as f64;
    for k in 0..samples.len() {
        let time = (k as f64 + 0.5) * spacing;
        let square = (time * (1.0 - time)) * (time * (1.0 - time));
        let weight = (square * square) * (square * square);
        (sum, total) = (sum.add_scaled(weight, &value(k)), total + weight);
    }
    sum.scaled(1.0 / total)
}
