//! One row of a table, split into cells.

use crate::error::Error;

pub struct Row<'a> {
    /// The line number in the file, counted from 1.
    pub number: usize,
    /// The row as written. Its quotes and spacing help to tell labels from data.
    pub text: &'a str,
    /// The cells without their quotes and padding. Trailing blank cells are dropped.
    pub cells: Vec<&'a str>,
    /// The number of trailing blank cells that were dropped.
    pub blanks: usize,
}

impl<'a> Row<'a> {
    pub fn new(number: usize, text: &'a str, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut cells: Vec<_> = cells.map(bare).collect();
        let blanks = cells.iter().rev().take_while(|cell| cell.is_empty()).count();
        cells.truncate(cells.len() - blanks);
        // Free the memory of the blank cells: a spreadsheet may end every row with thousands of them.
        cells.shrink_to_fit();
        Self { number, text, cells, blanks }
    }

    /// The cell in `column`, counted from 0. A column past the row's end gives a blank cell.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// The number of cells in double quotes, or zero if the first cell is not quoted.
    pub fn quoted_cells(&self) -> usize {
        if self.text.trim_start().starts_with('"') { self.text.matches('"').count() / 2 } else { 0 }
    }

    pub fn error(&self, name: &str, message: impl AsRef<str>) -> Error {
        Error::at_line(name, self.number, message)
    }
}

/// A cell without its quotes and padding.
pub fn bare(cell: &str) -> &str {
    cell.trim().trim_matches(['"', '\'']).trim()
}

/// The cells of one column.
pub fn column<'a>(lines: &[Row<'a>], index: usize) -> impl Iterator<Item = &'a str> + Clone {
    lines.iter().map(move |line| line.cell(index))
}

#[cfg(test)]
mod tests {
    #[test]
    fn blanks_at_the_end_of_a_line_keep_no_memory() {
        let text = format!("1,2{}", ",".repeat(10_000));
        assert!(super::Row::new(1, &text, text.split(',')).cells.capacity() < 10);
    }
}
