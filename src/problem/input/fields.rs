//! Helpers for the MPS and matrix readers. Errors are plain messages, to which the caller adds the line number.

use crate::number::{self, count};
use crate::problem::MOST_VARIABLES;

/// A number whose exponent may be marked by D, as Fortran writes it.
pub fn fortran_number(field: &str) -> Option<f64> {
    number::read(field).or_else(|| number::read(&field.replace(['D', 'd'], "e")))
}

pub fn check_rows_and_columns(rows: usize, columns: usize) -> Result<(), String> {
    if rows.saturating_add(columns) > MOST_VARIABLES {
        return Err(format!("rows and columns together pass the limit of {}", count(MOST_VARIABLES)));
    }
    Ok(())
}
