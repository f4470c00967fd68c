//! Finds the places on a curve of factors that deserve a mark: where it crosses 1, and where it is least.

use std::cmp::Ordering;

use crate::linalg::Complex;

/// The spacing of the grid, as a fraction of the axis. Two crossings within one cell can be missed.
pub const CELL: f64 = 1.0 / 128.0;
/// The accuracy with which a landmark is located, and with which the end of a root's branch is.
const FINEST: f64 = 1e-9;
const FINEST_AT_END: f64 = 1e-5;
/// A curve is not refined beyond this many samples. Only noise, or dozens of crossings, would need more.
const MOST_SAMPLES: usize = 3000;
/// A factor that is this close to 1 may equal 1 but for rounding.
const ROUNDING: f64 = 1e-12;
/// Rounding is larger where eigenvalues meet, so a stretch on one side of 1 is ignored if it is narrower than this.
const NARROWEST: f64 = 1e-6;
/// A change in the factor is more than rounding error if it is at least this.
const CLEAR_CHANGE: f64 = 1e-9;
/// A factor that is further than this from 1 at a change of side has jumped over 1, and has not crossed it.
const JUMP: f64 = 1e-2;

/// A local minimum is located if it is within `PROMISING` of the least factor, and is marked if it then proves to be within
/// `TIED` of it.
const PROMISING: f64 = 0.05;
const TIED: f64 = 1e-6;

pub struct Sample {
    pub fraction: f64,
    /// `None` where there is no root, or where its eigenvalues do not decide.
    pub factor: Option<f64>,
    /// The eigenvalues of the method's iteration. The factor is the greatest of their moduli.
    pub eigenvalues: Vec<Complex>,
}

impl Sample {
    /// Whether the sample is on the grid, and was not taken only to locate a landmark.
    pub fn is_on_grid(&self) -> bool {
        (self.fraction / CELL).fract() == 0.0
    }

    /// How the factor compares with 1.
    pub fn side(&self) -> Option<Ordering> {
        self.factor.map(|factor| {
            if (factor - 1.0).abs() < ROUNDING { Ordering::Equal } else { factor.total_cmp(&1.0) }
        })
    }
}

/// A place at which the factor reaches 1, and how it compares with 1 on the left and on the right.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub fraction: f64,
    pub sides: [Ordering; 2],
}

/// The fraction at which the next sample is needed, if any is. The widest gap comes first.
pub fn next_to_refine(samples: &[Sample]) -> Option<f64> {
    (samples.len() < MOST_SAMPLES).then_some(())?;
    let minima = minima(samples, PROMISING);
    let allowed = |index: usize| match (samples[index].side(), samples[index + 1].side()) {
        (None, None) => CELL,
        (None, _) | (_, None) => FINEST_AT_END,
        (left, right) if left != right || minima.contains(&index) || minima.contains(&(index + 1)) => FINEST,
        _ => CELL,
    };
    let width = |index: &usize| samples[index + 1].fraction - samples[*index].fraction;
    let too_wide = (0..samples.len() - 1).filter(|index| width(index) > allowed(*index));
    too_wide
        .max_by(|a, b| width(a).total_cmp(&width(b)))
        .map(|index| samples[index].fraction + width(&index) / 2.0)
}

/// The samples within half a cell of the one with this `index`, and one more on each side if there is one.
fn surroundings(samples: &[Sample], index: usize) -> &[Sample] {
    let fraction = samples[index].fraction;
    let first = samples.partition_point(|sample| sample.fraction <= fraction - CELL / 2.0);
    let last = samples.partition_point(|sample| sample.fraction < fraction + CELL / 2.0);
    &samples[first.saturating_sub(1)..samples.len().min(last + 1)]
}

/// The indices of the samples that are the lowest in their surroundings, and `within` some distance of the least factor.
/// A level stretch has none. A sample at an end of the axis counts, since a minimum may lie just beside it.
fn minima(samples: &[Sample], within: f64) -> Vec<usize> {
    let least = samples.iter().filter_map(|sample| sample.factor).fold(f64::INFINITY, f64::min);
    let is_minimum = |&index: &usize| {
        let Some(own) = samples[index].factor.filter(|&factor| factor <= least + within) else {
            return false;
        };
        let (around, fraction) = (surroundings(samples, index), samples[index].fraction);
        let is_higher =
            |other: &Sample| other.factor.is_some_and(|factor| (factor, other.fraction) >= (own, fraction));
        let is_clearly_higher =
            |other: &Sample| other.fraction == fraction || other.factor > Some(own + ROUNDING);
        around.iter().all(is_higher)
            && is_clearly_higher(&around[0])
            && is_clearly_higher(&around[around.len() - 1])
    };
    (0..samples.len()).filter(is_minimum).collect()
}

/// The fractions at which the factor is least, each with that factor. There are none if it is least at an end of the curve,
/// or along a level stretch.
pub fn least(samples: &[Sample]) -> Vec<(f64, f64)> {
    let inside = minima(samples, TIED).into_iter().filter(|&index| index > 0 && index + 1 < samples.len());
    // At a factor of zero the curve has a corner, so what is left is only the error of bisection.
    let cleaned = |factor: f64| if factor < TIED { 0.0 } else { factor };
    inside.filter_map(|index| Some((samples[index].fraction, cleaned(samples[index].factor?)))).collect()
}

pub fn crossings(samples: &[Sample]) -> Vec<Crossing> {
    let is_wide = |stretch: &&[Sample]| stretch[stretch.len() - 1].fraction - stretch[0].fraction > NARROWEST;
    let stretches: Vec<_> = samples.chunk_by(|a, b| a.side() == b.side()).filter(is_wide).collect();
    let crossing = |pair: &[&[Sample]]| {
        let (left, right) = (&pair[0][pair[0].len() - 1], &pair[1][0]);
        let (fraction, sides) = (left.fraction.midpoint(right.fraction), [left.side()?, right.side()?]);
        let is_near_one =
            |factor: Option<f64>, within: f64| factor.is_none_or(|factor| (factor - 1.0).abs() < within);
        // With a tiny stepsize, any factor rounds to 1. A factor that really is 1 for a stretch leaves 1 abruptly.
        let only_rounds = sides.contains(&Ordering::Equal)
            && surroundings(samples, samples.partition_point(|sample| sample.fraction < fraction))
                .iter()
                .all(|sample| is_near_one(sample.factor, CLEAR_CHANGE));
        let is_continuous = is_near_one(left.factor, JUMP) && is_near_one(right.factor, JUMP);
        (sides[0] != sides[1] && is_continuous && !only_rounds).then_some(Crossing { fraction, sides })
    };
    stretches.windows(2).filter_map(crossing).collect()
}
