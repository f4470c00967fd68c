//! A table's text as rows of cells that remember their line.

use std::collections::BTreeMap;
use std::ops::Range;

use csv::StringRecord;

use super::cell::{self, Kind, NUMERIC, counts_from, is_error_value};
use super::refusal::Refusal;
use crate::problem::MOST_VARIABLES;
use crate::problem::input::fields::check_rows_and_columns;

/// A grid may exceed the limit on a matrix by this many rows and columns, for its headers and labels.
const MOST_SKIPPED: usize = 20;
/// This limit bounds the memory that a file of comments can take.
const MOST_COMMENTS: usize = 1_000_000;

#[derive(Default)]
pub struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    /// Text that is in no row, with its line: comments, the code around an array, and what a console adds.
    pub comments: Vec<(usize, &'a str)>,
    /// The character between cells, which is `None` for an array in brackets.
    pub separator: Option<char>,
    /// The values of the table's options that follow from its layout.
    pub implied: [Option<usize>; 4],
    /// The factor that MATLAB prints above the numbers.
    pub factor: Option<f64>,
    /// The line on which a console states the numbers of rows and columns, and those numbers.
    pub stated_size: Option<(usize, [usize; 2])>,
}

impl<'a> Grid<'a> {
    /// Appends a row unless it is empty. Fails as soon as the table is too large, before more memory is used.
    pub fn push(&mut self, row: Row<'a>) -> Result<(), Refusal> {
        check_rows_and_columns((self.rows.len() + row.len()).saturating_sub(MOST_SKIPPED), 0)
            .map_err(|why| Refusal::on_line(row.line, why))?;
        self.rows.extend((row.len() > 0).then_some(row));
        Ok(())
    }

    pub fn push_comment(&mut self, line: usize, text: &'a str) -> Result<(), Refusal> {
        if self.comments.len() == MOST_COMMENTS {
            return Err(Refusal::on_line(line, "more than a million comments precede this one"));
        }
        self.comments.extend(Some((line, text.trim())).filter(|(_, text)| !text.is_empty()));
        Ok(())
    }
}

pub struct Row<'a> {
    /// The line on which the row begins, counted from 1.
    pub line: usize,
    /// The row as written. Its quotes and spacing help to tell labels from data.
    pub text: &'a str,
    /// The cells without their quotes and padding, up to the last that is not blank.
    cells: StringRecord,
    kinds: Vec<Kind>,
    /// The number of cells, including the blank ones at the end. A spreadsheet may write thousands of those.
    pub padded_length: usize,
    /// The horizontal rule below the row, such as Markdown has below a header. It is empty if there is none.
    pub rule: &'a str,
}

impl<'a> Row<'a> {
    pub fn new<'b>(line: usize, text: &'a str, cells: impl IntoIterator<Item = &'b str>) -> Self {
        let mut row =
            Self { line, text, cells: StringRecord::new(), kinds: Vec::new(), padded_length: 0, rule: "" };
        for cell in cells.into_iter().map(|cell| cell.trim().trim_matches(['"', '\'']).trim()) {
            row.padded_length += 1;
            // A row is cut once it is long enough for `Grid::push` to refuse it.
            while !cell.is_empty() && row.len() < row.padded_length.min(2 * MOST_VARIABLES) {
                let next = if row.len() + 1 == row.padded_length { cell } else { "" };
                row.cells.push_field(next);
                row.kinds.push(cell::kind(next));
            }
        }
        row
    }

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn cells(&self) -> csv::StringRecordIter<'_> {
        self.cells.iter()
    }

    /// The cell in `column`, counted from 0. A column past the row's end gives a blank cell.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Blank)
    }

    /// How many cells in these `columns` are of one of these `kinds`.
    pub fn count(&self, columns: Range<usize>, kinds: &[Kind]) -> usize {
        columns.filter(|&column| kinds.contains(&self.kind(column))).count()
    }

    /// The columns of the longest run of cells of these `kinds`.
    pub fn longest_run(&self, kinds: &[Kind]) -> Range<usize> {
        let mut start = 0;
        let runs = self.kinds.split(|kind| !kinds.contains(kind)).map(|run| {
            start += run.len() + 1;
            start - run.len() - 1..start - 1
        });
        runs.max_by_key(Range::len).unwrap_or_default()
    }

    /// Whether the row begins with a number or has two side by side, as a title or a header of names does not.
    pub fn is_numbers(&self) -> bool {
        self.kind(0) == Kind::Number || self.longest_run(&[Kind::Number]).len() > 1
    }

    /// The number of cells in double quotes, or zero if the first cell is not quoted.
    pub fn quoted_cells(&self) -> usize {
        // Each quoted cell is followed by a part outside the quotes. A doubled quote inside a cell gives an empty part.
        let outside = self
            .text
            .trim_start()
            .strip_prefix('"')
            .into_iter()
            .flat_map(|rest| rest.split('"').skip(1).step_by(2));
        let parts: Vec<_> = outside.collect();
        parts
            .split_last()
            .map_or(0, |(_, between)| 1 + between.iter().filter(|part| !part.is_empty()).count())
    }

    /// Whether no blank line or comment lies between this row and the `next`.
    pub fn adjoins(&self, next: &Self) -> bool {
        next.line <= self.line + self.text.matches('\n').count() + 1 + usize::from(!self.rule.is_empty())
    }

    /// Whether a rule sets this row apart. In a boxed table, the `next` row has the same rule and neither is set apart.
    pub fn is_ruled_off(&self, next: &Self) -> bool {
        !self.rule.is_empty() && self.rule != next.rule
    }

    pub fn refusal(&self, column: usize, why: impl Into<String>) -> Refusal {
        Refusal { column: Some(column), ..Refusal::on_line(self.line, why) }
    }

    /// The refusal for a sign in a cell of its own. It suggests no option, since skipping a sign would change an entry.
    pub fn lone_sign(&self, column: usize) -> Refusal {
        self.refusal(
            column,
            "this sign stands alone; write it directly before its number, or write 0 for a zero",
        )
    }
}

/// The cells of one column.
pub fn column<'a>(rows: &'a [Row], index: usize) -> impl Iterator<Item = &'a str> + Clone {
    rows.iter().map(move |row| row.cell(index))
}

/// Whether the column at `index` runs 0, 1, 2, … or 1, 2, 3, ….
pub fn counts(rows: &[Row], index: usize) -> bool {
    (0..2).any(|first| counts_from(first, column(rows, index)))
}

/// The columns in which the data has its numbers: the run of numeric cells that holds the most cells over all `rows`.
pub fn data_columns(rows: &[Row]) -> Range<usize> {
    let runs: Vec<_> = rows.iter().map(|row| row.longest_run(NUMERIC)).collect();
    let mut cells = BTreeMap::new();
    runs.iter().for_each(|run| *cells.entry((run.start, run.end)).or_insert(0) += run.len());
    runs.into_iter().max_by_key(|run| cells[&(run.start, run.end)]).unwrap_or_default()
}

/// Whether a comment begins at the start of `text`, which follows a number. The % in `50 % 20 %` begins none.
pub fn begins_comment(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(['#', '%']) else { return false };
    text.starts_with("# ")
        || (rest.trim_start_matches([' ', '#', '%']).starts_with(char::is_alphabetic)
            && !is_error_value(text))
}

#[cfg(test)]
mod tests {
    #[test]
    fn blanks_at_the_end_of_a_line_keep_no_memory() {
        let text = format!("1,2{}", ",".repeat(10_000));
        let row = super::Row::new(1, &text, text.split(','));
        assert!(row.cells.len() == 2 && row.kinds.capacity() < 10);
    }
}
