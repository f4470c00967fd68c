//! The width at which a figure is printed.
//!
//! A figure is laid out in CSS pixels, 96 to the inch, so its labels of 12 pixels measure 9 pt at any width.

use crate::error::{Error, Result, quoted};
use crate::number;

pub const PIXELS_IN_A_MILLIMETRE: f64 = 96.0 / 25.4;
/// Each unit, with its length in millimetres. As in CSS, a point is 1/72 of an inch.
const UNITS: [(&str, f64); 4] = [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0)];
const MILLIMETRES: std::ops::RangeInclusive<f64> = 70.0..=500.0;

/// Reads a width such as `12cm` or `345 pt`, and gives it in pixels.
pub fn read(text: &str) -> Result<f64> {
    let typed = text.trim().to_ascii_lowercase().replace(',', ".");
    let in_unit = |(unit, size): (&str, f64)| Some(number::read(typed.strip_suffix(unit)?)? * size);
    let refusal = |why: &str| Error::at("width", format!("{why}, not {}", quoted(text)));
    match UNITS.into_iter().find_map(in_unit) {
        Some(millimetres) if MILLIMETRES.contains(&millimetres) => Ok(millimetres * PIXELS_IN_A_MILLIMETRE),
        Some(_) => Err(refusal("must be from 7 to 50 cm")),
        None => Err(refusal("must be a number with mm, cm, in or pt, such as 12cm")),
    }
}
