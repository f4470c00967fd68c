//! A matrix of a stated size, filled from a list of its entries. A fault is a sentence, without its line.

use crate::error::quoted;
use crate::number::count;
use crate::parameter::Rows;
use crate::problem::input::fields::{check_rows_and_columns, fortran_number};

pub struct Entries {
    pub rows: Rows,
    /// How many entries the text says that it lists.
    stated: usize,
    listed: usize,
}

impl Entries {
    /// The size is checked before anything is allocated.
    pub fn new([rows, columns]: [usize; 2], stated: usize) -> Result<Self, String> {
        check_rows_and_columns(rows, columns)?;
        if rows == 0 || columns == 0 {
            return Err(format!("a {rows}×{columns} matrix holds no numbers"));
        }
        Ok(Self { rows: vec![vec![0.0; columns]; rows], stated, listed: 0 })
    }

    /// The place, counted from 0, of a row and a column that are counted from `first`.
    pub fn place(&self, [row, column]: [&str; 2], first: usize) -> Result<[usize; 2], String> {
        let index = |what: &str, text: &str, length: usize| {
            let index = whole(text)?.checked_sub(first).filter(|&index| index < length);
            index.ok_or_else(|| {
                format!(
                    "there is no {what} {}: they run from {first} to {}",
                    quoted(text),
                    length - 1 + first
                )
            })
        };
        Ok([index("row", row, self.rows.len())?, index("column", column, self.rows[0].len())?])
    }

    /// Entries in one place add up, as they do in SciPy and MATLAB.
    pub fn add(&mut self, [row, column]: [usize; 2], value: f64) -> Result<(), String> {
        self.check_room()?;
        self.listed += 1;
        let entry = &mut self.rows[row][column];
        *entry += value;
        if entry.is_finite() {
            Ok(())
        } else {
            Err("the entries in this place add up to infinity".to_owned())
        }
    }

    pub fn check_room(&self) -> Result<(), String> {
        match self.listed < self.stated {
            true => Ok(()),
            false => Err(format!("more follows the {} entries that were announced", count(self.stated))),
        }
    }

    pub fn finish(self) -> Result<Rows, String> {
        match self.listed == self.stated {
            true => Ok(self.rows),
            false => Err(format!(
                "the list ends after {} of its {} entries, so it may be cut off",
                count(self.listed),
                count(self.stated)
            )),
        }
    }
}

/// A size or an index. One too large to hold is past every limit.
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
