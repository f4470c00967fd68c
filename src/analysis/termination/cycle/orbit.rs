//! Finds the closed orbit that a trace ends on, and its period.
//!
//! The period is rarely a whole number, so the iterates do not repeat: they fill a closed curve. To tell that curve
//! from a slow spiral, the gap between successive turns must be measured far more finely than the spacing of the iterates.
//!
//! - With many iterates in a turn, the curve is interpolated, and must return to the same point (`returns.rs`).
//! - With few iterates in a turn, their mean and variance must stay constant. These are computed as weighted Birkhoff
//!   averages: time averages whose weights fall smoothly to zero at both ends. On a closed orbit such averages converge
//!   far faster than plain ones (Das, Sander, Saiki and Yorke, 2017).
//! - With a whole period, the iterates themselves repeat.

use std::f64::consts::TAU;

use super::returns::{self, size};
use crate::analysis::Sample;
use crate::analysis::termination::thresholds::orbit::*;
use crate::linalg::{Point, Vector};

#[derive(Clone, Copy)]
pub struct Orbit {
    /// The number of iterations in one turn.
    pub period: f64,
    /// Roughly the diameter.
    pub size: f64,
    /// Whether the curve has corners too sharp to interpolate well, so that it closes only roughly.
    pub has_corners: bool,
    /// Whether the samples hold the whole iterate. With more than two variables they are only a projection, so ‖F‖ must
    /// repeat too.
    is_planar: bool,
}

impl Orbit {
    /// The closed orbit that the `trace` ends on, if any. An orbit with corners takes many turns to recognise, so it is
    /// sought only when the run has used all its iterations, which `is_last` says.
    pub fn find(trace: &[Sample], is_planar: bool, is_last: bool) -> Option<Self> {
        let smooth = period(trace, is_planar);
        let period = smooth.or_else(|| (is_planar && is_last).then(|| rough_period(trace))?)?;
        let last_turn = &trace[trace.len().saturating_sub(period as usize + 2)..];
        Some(Self {
            period,
            size: size(last_turn, &trace.last()?.point)?,
            has_corners: smooth.is_none(),
            is_planar,
        })
    }

    /// Whether a longer `trace` of the same run still ends on this orbit.
    pub fn is_still_closed(&self, trace: &[Sample]) -> bool {
        if self.has_corners {
            // Single turns cannot be compared, so compare the two halves of the last three quarters of the trace.
            let (older, newer) = trace[trace.len() / 4..].split_at(3 * trace.len() / 8);
            let [older, newer] = [older, newer].map(|samples| variance(samples, &centre(newer), self.size));
            return older.distance(&newer) <= SAME_VARIANCE * newer.norm();
        }
        let same = |period: f64| (period / self.period - 1.0).abs() < SAME_PERIOD;
        period(trace, self.is_planar).is_some_and(same)
            || (self.is_planar && rough_period(trace).is_some_and(same))
    }
}

/// The period of the smooth closed orbit that the `trace` ends on, if any.
fn period(trace: &[Sample], is_planar: bool) -> Option<f64> {
    let (earlier, recent) = trace.split_at_checked(trace.len().checked_sub(STENCIL)?)?;
    // A cheap test that rules out most runs: on a closed orbit, ‖F‖ has been this low before.
    let level = SAME_LEVEL * Sample::residual_range(recent).1;
    if !earlier.iter().rev().step_by(STENCIL - 1).any(|sample| sample.residual <= level) {
        return None;
    }
    match (returns::smooth_period(trace, is_planar), by_repetition(trace)) {
        // Iterates that repeat after p iterations make a whole number of turns in that time, so the period is at most p.
        // If the interpolated period is about p or more, the exact p is preferred.
        (Some(turn), Some(repetition)) if turn > repetition - SAME_PERIOD => Some(repetition),
        (turn, repetition) => turn.or(repetition).or_else(|| by_averages(trace).filter(|_| is_planar)),
    }
}

/// The period of an orbit with corners, which comes back only roughly to the same point. A slow spiral does so too, and is
/// ruled out because the variance of its iterates changes by about the same amount in each fifth of the run.
fn rough_period(trace: &[Sample]) -> Option<f64> {
    let (half, fifth) = (&trace[trace.len() / 2..], trace.len() / 5);
    let (period, centre) = (returns::rough_period(half)?, centre(half));
    let [a, b, c, d] = [4, 3, 2, 1].map(|back| {
        let [x, y] = variance(&trace[trace.len() - back * fifth..][..fifth], &centre, 1.0);
        x + y
    });
    let steady = |earlier: f64, later: f64| (later / earlier - 1.0).abs() < STEADY_SPIRAL;
    (!(steady(b - a, c - b) && steady(c - b, d - c))).then_some(period)
}

/// The least whole number of iterations after which the iterates repeat, unless the iterate is not moving at all.
fn by_repetition(trace: &[Sample]) -> Option<f64> {
    let (last, earlier) = trace.split_last()?;
    let recent = &earlier[earlier.len().saturating_sub(LONGEST_REPETITION)..];
    recent.iter().find(|sample| (sample.residual - last.residual).abs() <= CLOSED * last.residual)?;
    let radius = CLOSED * size(recent, &last.point)?;
    let same = |(a, b): (&Sample, &Sample)| {
        (a.residual - b.residual).abs() <= CLOSED * a.residual && a.point.distance(&b.point) <= radius
    };
    // Several turns must repeat, since a few iterations that leave z unchanged would pass for one repetition.
    let repeats = |&period: &usize| {
        trace.iter().rev().zip(trace.iter().rev().skip(period)).take((TURNS - 1) * period).all(same)
    };
    let period = (1..=(trace.len() / TURNS).min(LONGEST_REPETITION)).find(repeats)?;
    (period > 1).then_some(period as f64)
}

/// If the iterates in the last two quarters of the run have the same mean and variance, the orbit is closed. Its period is
/// then 2π divided by the average angle through which one step turns about the mean.
fn by_averages(trace: &[Sample]) -> Option<f64> {
    let quarter = Some(trace.len() / 4).filter(|&quarter| quarter >= FEWEST_AVERAGED)?;
    let last_two = |length: usize| trace[trace.len() - 2 * length..].split_at(length);
    let (older, newer) = last_two(FEWEST_AVERAGED);
    if (Sample::residual_range(older).1 / Sample::residual_range(newer).1 - 1.0).abs() > SAME_PEAK {
        return None;
    }
    let (older, newer) = last_two(quarter);
    let middle = centre(newer);
    let unit = size(newer, &middle)?;
    if centre(older).distance(&middle) > SAME_AVERAGE * unit
        || variance(older, &middle, unit).distance(&variance(newer, &middle, unit)) > SAME_AVERAGE
    {
        return None;
    }
    let angles = newer.windows(2).map(|pair| {
        let ([a, b], [c, d]) = (pair[0].point.minus(&middle), pair[1].point.minus(&middle));
        [libm::atan2(a * d - b * c, a * c + b * d), 0.0]
    });
    Some(TAU / average(angles)[0].abs()).filter(|&period| period < quarter as f64)
}

fn centre(samples: &[Sample]) -> Point {
    average(samples.iter().map(|sample| sample.point))
}

/// The weighted mean square of each coordinate's distance from `centre`, measured in this `unit`.
fn variance(samples: &[Sample], centre: &Point, unit: f64) -> Point {
    average(samples.iter().map(|sample| sample.point.zip(centre, |a, b| (a - b) / unit * ((a - b) / unit))))
}

/// A weighted Birkhoff average. The weight (t(1 − t))⁸ falls smoothly to zero at both ends.
fn average(values: impl ExactSizeIterator<Item = Point>) -> Point {
    let (mut sum, mut total, spacing) = ([0.0; 2], 0.0, 1.0 / values.len() as f64);
    for (k, value) in values.enumerate() {
        let time = (k as f64 + 0.5) * spacing;
        let square = (time * (1.0 - time)) * (time * (1.0 - time));
        let weight = (square * square) * (square * square);
        (sum, total) = (sum.add_scaled(weight, &value), total + weight);
    }
    sum.scaled(1.0 / total)
}
