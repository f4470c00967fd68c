//! A slider: between a parameter's value and the position of its knob.

use crate::number::{rounded, significant};

/// The part of a parameter's range that its slider covers.
#[derive(Clone, Copy)]
pub struct Slider {
    /// The word for it in the element's `controls`. Parameters that share one move together.
    pub name: &'static str,
    pub low: f64,
    pub high: f64,
    pub scale: Scale,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Linear,
    Log,
    /// Logarithmic, but the left end means zero.
    LogFromZero,
    /// Logarithmic on both sides of zero, and linear near it.
    Signed,
}

impl Slider {
    /// Whether `high` is far enough above `low` for the values between to be told apart.
    pub fn can_span(low: f64, high: f64) -> bool {
        high - low > 1e-9 * low.abs().max(1e-3)
    }

    /// Whether a range is wide enough to be laid out by its logarithm.
    pub fn spans_decades(low: f64, high: f64) -> bool {
        low > 0.0 && high >= 100.0 * low
    }

    /// Where `value` lies on the slider, in the range input's own units.
    pub fn position(&self, value: f64) -> f64 {
        let value = value.clamp(self.low, self.high);
        match self.scale {
            Scale::Linear => value,
            Scale::Signed => libm::log10(1.0 + 2.0 * value.abs()).copysign(value),
            _ => libm::log10(value),
        }
    }

    /// The least distance that the knob moves, in the same units: a power of ten, of which there are 200 or more.
    pub fn grain(&self) -> f64 {
        match self.scale {
            Scale::Linear => significant(libm::exp10(libm::log10((self.high - self.low) / 200.0).floor()), 1),
            _ => 0.01,
        }
    }

    /// The value at a `fraction` of the way along.
    pub fn value_along(&self, fraction: f64) -> f64 {
        let [first, last] = [self.low, self.high].map(|end| self.position(end));
        self.value(first + fraction * (last - first))
    }

    /// The value at `position`, rounded to what a label can show in full.
    pub fn value(&self, position: f64) -> f64 {
        match self.scale {
            Scale::Linear => rounded(position, self.grain()).clamp(self.low, self.high),
            Scale::Signed => {
                significant(
                    ((libm::exp10(position.abs()) - 1.0) * 50.0).round().copysign(position) / 100.0,
                    3,
                ) + 0.0
            }
            Scale::LogFromZero if position <= self.position(self.low) + 1e-9 => 0.0,
            _ => significant(libm::exp10(position), 3).clamp(self.low, self.high),
        }
    }
}
