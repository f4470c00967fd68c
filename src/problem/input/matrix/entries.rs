//! A matrix of a stated size, filled from a list of its entries. The caller adds the line number to an error.

use crate::error::quoted;
use crate::number::count;
use crate::parameter::Rows;
use crate::problem::input::fields::{check_rows_and_columns, fortran_number};

pub struct Entries {
    pub rows: Rows,
    /// The number of entries that the file announces.
    stated: usize,
    listed: usize,
}

impl Entries {
    /// A zero matrix that expects `stated` entries. Its size is checked before anything is allocated.
    pub fn new([rows, columns]: [usize; 2], stated: usize) -> Result<Self, String> {
        check_rows_and_columns(rows, columns)?;
        if rows == 0 || columns == 0 {
            return Err(format!("a {rows}×{columns} matrix holds no numbers"));
        }
        Ok(Self { rows: vec![vec![0.0; columns]; rows], stated, listed: 0 })
    }

    /// The zero-based position of an entry whose row and column the file counts from `first`.
    pub fn place(&self, [row, column]: [&str; 2], first: usize) -> Result<[usize; 2], String> {
        let index = |what: &str, text: &str, length: usize| {
            let index = whole(text)?.checked_sub(first).filter(|&index| index < length);
            let last = length - 1 + first;
            index.ok_or_else(|| {
                format!("there is no {what} {}: they run from {first} to {last}", quoted(text))
            })
        };
        Ok([index("row", row, self.rows.len())?, index("column", column, self.rows[0].len())?])
    }

    /// Adds an entry. Entries with the same position are summed, as in SciPy and MATLAB.
    pub fn add(&mut self, [row, column]: [usize; 2], value: f64) -> Result<(), String> {
        self.check_room()?;
        self.listed += 1;
        let entry = &mut self.rows[row][column];
        *entry += value;
        if !entry.is_finite() {
            return Err("the entries in this place add up to infinity".to_owned());
        }
        Ok(())
    }

    pub fn check_room(&self) -> Result<(), String> {
        if self.listed >= self.stated {
            return Err(format!("more follows the {} entries that were announced", count(self.stated)));
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Rows, String> {
        if self.listed != self.stated {
            let (listed, stated) = (count(self.listed), count(self.stated));
            return Err(format!(
                "the list ends after {listed} of its {stated} entries, so it may be cut off"
            ));
        }
        Ok(self.rows)
    }
}

/// Reads a size or an index. A huge number becomes `usize::MAX`, which the checks on size then refuse.
pub fn whole(text: &str) -> Result<usize, String> {
    let number = fortran_number(text).filter(|number| *number >= 0.0 && number.fract() == 0.0);
    number
        .map(|number| number as usize)
        .ok_or_else(|| format!("{} is not a whole number of 0 or more", quoted(text)))
}

pub fn finite(text: &str) -> Result<f64, String> {
    fortran_number(text)
        .filter(|number| number.is_finite())
        .ok_or_else(|| format!("{} is not a finite number", quoted(text)))
}
