//! Measures how fast a sequence of errors falls over its final stretch.
//!
//! A finite sequence proves no rate. Each test here therefore accepts only data that fit its law closely, and if no test
//! accepts the data, no claim is made. The tests work on the logarithms of the errors.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::number::{near_one, pretty};

/// An error that is less than this fraction of the first error may be only rounding error.
const ROUNDING: f64 = 1e-13;

/// A stretch is divided into this many blocks, whose crests must lie on one straight line.
const BLOCKS: usize = 4;
/// The crests may miss the line by this fraction of its rise or fall. That allows the slope to change by about a tenth.
const STRAIGHT: f64 = 0.01;
/// A line that rises or falls by less than this is level, apart from rounding error.
const LEVEL: f64 = 1e-6;
/// The last error may lie this many times as far below the line as any error in the earlier blocks does.
const DEEPEST_DIP: f64 = 1.5;
/// A linear rate is read from the last half of a run, which must have at least this many errors.
const FEWEST_IN_HALF: usize = 5;
/// A slow oscillation needs a longer stretch and a late transient a shorter one, so the last seven eighths and the last
/// quarter are tried next. Each try may fit by chance, so that is done only for a run with at least this many errors.
const FEWEST_FOR_OTHER_STRETCHES: usize = 48;

/// A power law is read from the last seven eighths of a run, which must have at least this many iterations.
const FEWEST_FOR_POWER: usize = 64;
/// A slower decay than 1/k to this power cannot be told from an error that levels off.
const LEAST_POWER: f64 = 0.2;
/// A power within this distance of ½, 1 or 2 is given as that number.
const ROUND_POWER: f64 = 0.03;

/// Convergence is superlinear if, over three successive groups of at most this many iterations, each group gains at least
/// `ACCELERATION` times as many digits as the group before it.
const LONGEST_GROUP: usize = 8;
const ACCELERATION: f64 = 1.2;
/// The first of those groups must at least halve the error in an average iteration, which excludes short, damped steps.
/// The last must divide the error by ten.
const FIRST_RATIO: f64 = 0.5;
const LAST_RATIO: f64 = 0.1;
/// An order is given if its last two estimates agree to within this fraction.
const AGREEMENT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Rate {
    /// The error is proportional to 1/k to this power.
    Sublinear(f64),
    /// Each iteration multiplies the error by this factor, which exceeds 1 if the error grows.
    Linear(f64),
    /// The ratio of successive errors falls towards zero, with this order if one can be measured.
    Superlinear(Option<f64>),
}

impl Rate {
    /// The rate of these `errors`, of which there is one for the start and one for each iteration.
    pub fn of(errors: &[f64]) -> Option<Self> {
        let positive = errors.iter().take_while(|error| error.is_normal());
        let logarithms: Vec<_> = positive.map(|&error| libm::log(error)).collect();
        // Only the last error may be zero or overflow. Otherwise the end of the run would be left out.
        if logarithms.len() + 1 < errors.len() || logarithms.is_empty() {
            return None;
        }
        linear(&logarithms).or_else(|| superlinear(&logarithms)).or_else(|| sublinear(&logarithms))
    }

    /// Like [`Rate::of`], for `errors` that no tolerance has cut off. They are read until they reach rounding error.
    pub fn until_rounding(errors: &[f64]) -> Option<Self> {
        let is_small = |error: &f64| *error <= ROUNDING * errors[0];
        let end = errors.iter().rposition(|error| !is_small(error))? + 2;
        Self::of(&errors[..end.min(errors.len())])
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let is_near = |power: f64, round: f64| (power - round).abs() < ROUND_POWER;
        match *self {
            Self::Sublinear(power) if is_near(power, 0.5) => write!(formatter, "sublinear, like 1/√k"),
            Self::Sublinear(power) if is_near(power, 1.0) => write!(formatter, "sublinear, like 1/k"),
            Self::Sublinear(power) if is_near(power, 2.0) => write!(formatter, "sublinear, like 1/k²"),
            Self::Sublinear(power) => write!(formatter, "sublinear, like 1/k^{}", pretty(power, 3)),
            Self::Linear(factor @ ..1.0) => write!(formatter, "linear, factor {}", near_one(factor)),
            Self::Linear(factor) => write!(formatter, "grows, factor {}", near_one(factor)),
            Self::Superlinear(Some(order)) => write!(formatter, "superlinear, order ≈ {order:.1}"),
            Self::Superlinear(None) => write!(formatter, "superlinear"),
        }
    }
}

fn linear(logarithms: &[f64]) -> Option<Rate> {
    let count = logarithms.len();
    let slope_of_last = |errors: usize| slope(logarithms, count.checked_sub(errors)?, |k| k as f64);
    let mut others =
        [count - count / 8, count / 4].into_iter().filter(|_| count >= FEWEST_FOR_OTHER_STRETCHES);
    let factor =
        libm::exp(slope_of_last((count / 2).max(FEWEST_IN_HALF)).or_else(|| others.find_map(slope_of_last))?);
    // So small a factor only measures rounding error: each step would have reached the root exactly without it.
    (factor > ROUNDING).then_some(Rate::Linear(factor))
}

fn sublinear(logarithms: &[f64]) -> Option<Rate> {
    let first = (logarithms.len() > FEWEST_FOR_POWER).then_some(logarithms.len() / 8)?;
    let power = -slope(logarithms, first, |k| libm::log((k + 1) as f64))?;
    (power >= LEAST_POWER).then_some(Rate::Sublinear(power))
}

/// The slope of the `heights` from the index `first` on, against each index's `position`, if they follow a straight line.
/// The error of a spiralling run oscillates, so the line is fitted to the crests.
fn slope(heights: &[f64], first: usize, position: impl Fn(usize) -> f64) -> Option<f64> {
    let points: Vec<_> = (first..heights.len()).map(|k| [position(k), heights[k]]).collect();
    let (start, end) = (points[0], points[points.len() - 1]);
    let edge = |block: usize| {
        points
            .partition_point(|point| point[0] < start[0] + (end[0] - start[0]) * block as f64 / BLOCKS as f64)
    };
    let blocks: [_; BLOCKS] = std::array::from_fn(|block| {
        &points[edge(block)..if block + 1 < BLOCKS { edge(block + 1) } else { points.len() }]
    });
    let level = |[x, y]: [f64; 2], slope: f64| y - slope * (x - start[0]);
    let crest = |block: &[[f64; 2]], slope: f64| {
        block.iter().copied().max_by(|&a, &b| level(a, slope).total_cmp(&level(b, slope)))
    };
    let between = |from: [f64; 2], to: [f64; 2]| (to[1] - from[1]) / (to[0] - from[0]);

    // The crests depend on the slope and the slope on the crests, but a few rounds settle both.
    let mut slope = between(start, end);
    for _ in 0..3 {
        slope = between(crest(blocks[0], slope)?, crest(blocks[BLOCKS - 1], slope)?);
    }
    let line = level(crest(blocks[0], slope)?, slope);
    // Any smooth curve is straight over a small enough change, so a small change must fit more closely.
    let change = (slope * (end[0] - start[0])).abs();
    let allowed = STRAIGHT * change * change.min(1.0);
    let meets_line = |block| crest(block, slope).is_some_and(|at| (level(at, slope) - line).abs() <= allowed);
    let depth = |point: &[f64; 2]| line - level(*point, slope);
    let deepest = points[..edge(BLOCKS - 1)].iter().map(depth).fold(0.0, f64::max);
    let ends_near_line = depth(&end) <= DEEPEST_DIP * deepest + allowed;
    (change > LEVEL && blocks.into_iter().all(meets_line) && ends_near_line).then_some(())?;
    // The first block may still hold the end of a transient, so the result does not depend on it.
    Some(between(crest(blocks[1], slope)?, crest(blocks[BLOCKS - 1], slope)?))
}

fn superlinear(logarithms: &[f64]) -> Option<Rate> {
    // Rounding may have kept the last error from falling as far as it would have, so the test is also made without it.
    let last = logarithms.len() - 1;
    let may_be_rounded = logarithms[last] <= logarithms[0] + libm::log(ROUNDING);
    let readings = || [Some(logarithms), may_be_rounded.then(|| &logarithms[..last])].into_iter().flatten();
    readings().any(accelerates).then(|| Rate::Superlinear(readings().find_map(order)))
}

/// How far the `logarithms` fall in each of the last three groups of this many iterations, with the earliest first.
fn last_falls(logarithms: &[f64], group: usize) -> Option<[f64; 3]> {
    let first = logarithms.len().checked_sub(3 * group + 1)?;
    Some([0, 1, 2].map(|i| logarithms[first + i * group] - logarithms[first + (i + 1) * group]))
}

fn accelerates(logarithms: &[f64]) -> bool {
    (1..=LONGEST_GROUP).any(|group| {
        let ratio = |fall: f64| libm::exp(-fall / group as f64);
        last_falls(logarithms, group).is_some_and(|[first, second, third]| {
            ratio(first) <= FIRST_RATIO
                && ratio(third) <= LAST_RATIO
                && second >= ACCELERATION * first
                && third >= ACCELERATION * second
        })
    })
}

/// The order q, for errors that follow e⁺ = Ce^q. Each fall of their logarithms is then q times the fall before.
fn order(logarithms: &[f64]) -> Option<f64> {
    let [first, second, third] = last_falls(logarithms, 1)?;
    let order = third / second;
    (first > 0.0 && order >= ACCELERATION && (second / first - order).abs() <= AGREEMENT * order)
        .then_some(order)
}
