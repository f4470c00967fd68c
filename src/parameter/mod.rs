//! How methods, problems and views describe their own parameters.
//!
//! A [`Parameter`] is the single source for checking a value, reading and writing it in JSON and links,
//! and making its control.

mod settings;
mod value;

pub use settings::Settings;
pub use value::{Rows, Value};

use crate::error::{Error, Result};
use crate::number::{count, exact, significant};

pub struct Parameter {
    /// The name in a scene.
    pub key: &'static str,
    /// The name on the page.
    pub label: &'static str,
    /// One sentence on what it does.
    pub help: &'static str,
    pub kind: Kind,
    pub default: Fallback,
    pub slider: Option<Slider>,
}

/// The values that a parameter takes.
#[derive(Clone, Copy)]
pub enum Kind {
    Number(Range),
    /// A whole number between these, inclusive.
    Whole(u64, u64),
    Flag,
    /// One of these keys, each with its label.
    Choice(&'static [(&'static str, &'static str)]),
    /// Text of at most so many characters.
    Text(usize),
    List,
    Matrix,
    /// Numbers by name.
    Table,
}

/// A parameter's value when a scene leaves it out.
#[derive(Clone, Copy)]
pub enum Fallback {
    /// It depends on the rest of the scene, or there is none.
    Automatic,
    Number(f64),
    Flag(bool),
    Text(&'static str),
}

/// An interval of finite numbers.
#[derive(Clone, Copy)]
pub struct Range {
    low: f64,
    high: f64,
    includes_low: bool,
    includes_high: bool,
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

    fn check(&self, value: f64) -> std::result::Result<(), String> {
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
    /// Where `value` lies on the slider, in the range input's own units.
    pub fn position(&self, value: f64) -> f64 {
        let value = value.clamp(self.low, self.high);
        match self.scale {
            Scale::Linear => value,
            Scale::Signed => libm::log10(1.0 + 2.0 * value.abs()).copysign(value),
            _ => libm::log10(value),
        }
    }

    /// The value at `position`, rounded to what a label can show in full.
    pub fn value(&self, position: f64) -> f64 {
        match self.scale {
            Scale::Linear => significant(position, 4),
            Scale::Signed => {
                significant(
                    ((libm::exp10(position.abs()) - 1.0) * 50.0).round().copysign(position) / 100.0,
                    3,
                ) + 0.0
            }
            Scale::LogFromZero if position <= self.position(self.low) + 1e-9 => 0.0,
            _ => significant(libm::exp10(position), 3),
        }
    }
}

impl Parameter {
    pub const fn new(key: &'static str, label: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { key, label, help, kind, default: Fallback::Automatic, slider: None }
    }

    pub const fn number(key: &'static str, label: &'static str, range: Range, help: &'static str) -> Self {
        Self::new(key, label, Kind::Number(range), help)
    }

    pub const fn flag(key: &'static str, label: &'static str, default: bool, help: &'static str) -> Self {
        Self { default: Fallback::Flag(default), ..Self::new(key, label, Kind::Flag, help) }
    }

    /// A choice whose first option is the default.
    pub const fn choice(
        key: &'static str,
        label: &'static str,
        options: &'static [(&'static str, &'static str)],
        help: &'static str,
    ) -> Self {
        Self { default: Fallback::Text(options[0].0), ..Self::new(key, label, Kind::Choice(options), help) }
    }

    pub const fn or(self, default: f64) -> Self {
        Self { default: Fallback::Number(default), ..self }
    }

    pub const fn slider(self, name: &'static str, low: f64, high: f64, scale: Scale) -> Self {
        Self { slider: Some(Slider { name, low, high, scale }), ..self }
    }

    /// An error in this parameter.
    pub fn error(&self, message: impl AsRef<str>) -> Error {
        Error::at(self.key, message)
    }

    /// Refuses a value that lies outside the parameter's range.
    fn check(&self, value: &Value) -> Result<()> {
        if let Some(bad) = value.numbers().find(|number| !number.is_finite()) {
            return Err(self.error(format!("must be finite, not {bad}")));
        }
        match (self.kind, value) {
            (Kind::Number(range), &Value::Number(number)) => {
                range.check(number).map_err(|why| self.error(why))
            }
            (Kind::Whole(low, high), &Value::Number(number))
                if number.fract() != 0.0 || !(low as f64..=high as f64).contains(&number) =>
            {
                Err(self.error(format!("must be a whole number from {low} to {high}, not {}", exact(number))))
            }
            (Kind::Choice(options), Value::Text(text)) if options.iter().all(|(key, _)| key != text) => {
                let known: Vec<_> = options.iter().map(|&(key, _)| key).collect();
                Err(Error::unknown(self.key, "value", text, &known))
            }
            (Kind::Text(longest), Value::Text(text)) if text.chars().nth(longest).is_some() => {
                Err(self.error(format!("is longer than the limit of {} characters", count(longest))))
            }
            _ => Ok(()),
        }
    }
}
