//! Maps a function's values to heights between 0 and 1. If the values at the window's edge would make its middle look
//! flat, the heights are compressed with asinh.

use crate::number::{pretty, significant};
use crate::plot::{Axis, Spacing, axes};

/// The scale is linear while the largest deviation from the level is at most this multiple of a typical deviation in
/// the middle of the window. A quadratic stays within this ratio.
const LARGEST_PLAIN_RATIO: f64 = 7.5;
/// At twice that ratio or more, a typical deviation gets this fraction of the height of the largest.
const SHARE_OF_MIDDLE: f64 = 0.5;

pub struct HeightScale {
    /// Heights are compressed on both sides of this value.
    level: f64,
    /// The distance from the level beyond which heights grow logarithmically. `None` for a linear scale.
    knee: Option<f64>,
    low: f64,
    high: f64,
}

impl HeightScale {
    /// The scale for finite values from `low` to `high`. In the middle of the window, most are within `spread` of
    /// `level`.
    pub fn new([low, high]: [f64; 2], level: f64, spread: f64) -> Self {
        let ratio = (high - level).max(level - low) / spread;
        let knee = (ratio > LARGEST_PLAIN_RATIO && ratio.is_finite()).then(|| {
            // Blend from the linear scale, so that the surface does not jump as a slider moves.
            let blend = (ratio / LARGEST_PLAIN_RATIO - 1.0).min(1.0);
            let share = (1.0 - blend) / ratio + blend * SHARE_OF_MIDDLE;
            // Bisect for the knee, in units of the spread. A knee of less than 0.1 would make a cliff at the level.
            let (mut under, mut over) = (0.1, 1e3 * ratio);
            for _ in 0..40 {
                let knee = f64::sqrt(under) * f64::sqrt(over);
                let is_too_small = libm::asinh(1.0 / knee) > share * libm::asinh(ratio / knee);
                (under, over) = if is_too_small { (knee, over) } else { (under, knee) };
            }
            under * spread
        });
        // Values that differ only by rounding are drawn as a flat surface.
        let room = if high - low > 1e-13 * level.abs() { 0.0 } else { level.abs().max(1.0) };
        Self { level, knee: knee.filter(|_| room == 0.0), low: low - room, high: high + room }
    }

    pub fn is_compressed(&self) -> bool {
        self.knee.is_some()
    }

    fn bent(&self, value: f64) -> f64 {
        self.knee.map_or(value - self.level, |knee| libm::asinh((value - self.level) / knee))
    }

    /// The function that gives a value's height.
    pub fn heights(&self) -> impl Fn(f64) -> f64 {
        let (low, high) = (self.bent(self.low), self.bent(self.high));
        move |value| (self.bent(value) - low) / (high - low)
    }

    /// The height and the label of each tick. Ticks are round values that are about evenly spaced in height.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let height = self.heights();
        let Some(knee) = self.knee else {
            let ticks = axes::round_values(&Axis::new(self.low, self.high, Spacing::Linear), 6);
            return ticks.into_iter().map(|(value, label)| (height(value), label)).collect();
        };
        let (low, high) = (self.bent(self.low), self.bent(self.high));
        let value = |height: f64| self.level + knee * libm::sinh(low + height.clamp(0.0, 1.0) * (high - low));
        // One tick is at the level, and the others are a sixth of the height apart.
        let places =
            (-6..=6).map(|i| height(self.level) + f64::from(i) / 6.0).filter(|at| (-0.04..1.04).contains(at));
        let ticks = places.map(|at| roundest(value(at - 0.045), value(at + 0.045)));
        ticks.map(|tick| (height(tick), pretty(tick, 12))).collect()
    }
}

/// The number between `low` and `high` that has the fewest digits.
fn roundest(low: f64, high: f64) -> f64 {
    if low <= 0.0 && high >= 0.0 {
        return 0.0;
    }
    let largest = libm::log10(low.abs().max(high.abs())).floor();
    let units = (0..12).flat_map(|i| [1.0, 0.5, 0.2].map(|unit| unit * libm::exp10(largest - f64::from(i))));
    let mut multiples = units.map(|unit| significant((low.midpoint(high) / unit).round() * unit, 12));
    multiples.find(|multiple| (low..=high).contains(multiple)).unwrap_or(low)
}
