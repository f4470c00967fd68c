//! The numbers that a parameter allows.

use crate::number::exact;

/// An interval of finite numbers.
#[derive(Clone, Copy)]
pub struct Range {
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) includes_low: bool,
    pub(super) includes_high: bool,
}

impl Range {
    pub const POSITIVE: Self = Self::above(0.0);
    pub const NOT_NEGATIVE: Self = Self::from(0.0);

    pub const fn from(low: f64) -> Self {
        Self { low, high: f64::INFINITY, includes_low: true, includes_high: false }
    }

    pub const fn above(low: f64) -> Self {
        Self { includes_low: false, ..Self::from(low) }
    }

    pub const fn below(self, high: f64) -> Self {
        Self { high, ..self }
    }

    pub const fn to(self, high: f64) -> Self {
        Self { high, includes_high: true, ..self }
    }

    /// Returns an error that says which bound `value` violates, if it lies outside the range.
    pub(super) fn check(&self, value: f64) -> Result<(), String> {
        let (words, bound) = if value < self.low || (value == self.low && !self.includes_low) {
            (if self.includes_low { "at least" } else { "greater than" }, self.low)
        } else if value > self.high || (value == self.high && !self.includes_high) {
            (if self.includes_high { "at most" } else { "less than" }, self.high)
        } else {
            return Ok(());
        };
        Err(format!("must be {words} {}, not {}", exact(bound), exact(value)))
    }
}
