//! Chooses the rectangle of a grid that is the matrix. Each of its four edges is given by an option, or else lies so that
//! only text is left outside. The only numbers that may be left outside are those that `numbering` takes for names.

use std::ops::Range;

use super::cell::{Kind, NUMERIC, is_number};
use super::grid::{Grid, Row, data_columns};
use super::numbering;
use super::refusal::Refusal;
use crate::problem::input::options::{Edge, TableOptions};

pub struct Rectangle {
    pub rows: Range<usize>,
    /// The columns of the matrix. They are consecutive, unless a column of row numbers, such as `id`, lies among them.
    pub columns: Vec<usize>,
    /// The columns from the matrix's first to its last.
    pub span: Range<usize>,
    /// The length of the longest of the `rows`, from which trailing columns are counted.
    pub width: usize,
    /// A reason to doubt that the first column is data.
    pub doubt: Option<Refusal>,
}

pub fn choose(grid: &Grid, options: &TableOptions) -> Rectangle {
    let rows = choose_rows(grid, options);
    let (headings, body) = (&grid.rows[..rows.start], &grid.rows[rows.clone()]);
    let width = body.iter().map(Row::len).max().unwrap_or(0);
    // In a single row without a header, nothing tells a label from a mistyped number.
    let may_have_text =
        body.len() > 1 || !headings.is_empty() || body.iter().any(|row| row.text.contains(['|', ']']));
    let is_text = |&column: &usize| {
        let count = |kind| body.iter().filter(|row| row.kind(column) == kind).count();
        // Words must be in the majority. In the first column, which nearly always has labels, half is enough.
        let (words, odd) = (count(Kind::Word), count(Kind::NumberLike));
        let are_words = words > 0 && words + usize::from(column == 0) > odd && count(Kind::Number) == 0;
        count(Kind::Blank) == body.len() || may_have_text && are_words
    };
    let trailing = options[Edge::Right].unwrap_or_else(|| (1..width).rev().take_while(is_text).count());
    let right = width.saturating_sub(trailing);
    let numbered = match options[Edge::Left] {
        None => numbering::label_columns(grid, headings, body, right),
        Some(_) => Ok(Vec::new()),
    };
    let is_numbered = |column: &usize| numbered.as_ref().is_ok_and(|numbered| numbered.contains(column));
    let labels =
        || (0..right.saturating_sub(1)).take_while(|column| is_numbered(column) || is_text(column)).count();
    let span = options[Edge::Left].unwrap_or_else(labels).min(right)..right;
    let columns = span.clone().filter(|column| !is_numbered(column)).collect();
    Rectangle { rows, columns, span, width, doubt: numbered.err() }
}

/// The rows from the first row of numbers to the last, and any next to those that may be damaged rows of numbers.
fn choose_rows(grid: &Grid, options: &TableOptions) -> Range<usize> {
    let all = &grid.rows;
    let mut top = options[Edge::Top].unwrap_or(0).min(all.len());
    let mut bottom = all.len().saturating_sub(options[Edge::Bottom].unwrap_or(0)).max(top);
    let mut data = data_columns(&all[top..bottom]);
    data.start = data.start.max(options[Edge::Left].unwrap_or(0)).min(data.end.saturating_sub(1));
    let is_data = |row: &Row| {
        // A row that was split wrongly has its numbers in the wrong columns, or all in one cell.
        let words = || row.cell(row.len() - 1).rsplit([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
        let needed = if data.start > 0 { data.len().clamp(1, 2) } else { 2 };
        let is_missplit = words().take_while(|word| is_number(word)).count() >= needed;
        row.is_numbers() || is_missplit || 2 * row.count(data.clone(), NUMERIC) > data.len()
    };
    let may_be_data = |row: &Row| may_be_data(row, &data, grid.separator);
    if let (None, Some(last)) = (options[Edge::Bottom], (top..bottom).rfind(|&index| is_data(&all[index]))) {
        let is_next = |&index: &usize| all[index - 1].adjoins(&all[index]) && may_be_data(&all[index]);
        bottom = last + 1 + (last + 1..bottom).take_while(is_next).count();
    }
    if options[Edge::Top].is_none() {
        let is_header = |index: usize| numbering::is_header(&all[index], &all[index + 1..bottom], &data);
        let first = (0..bottom).find(|&index| is_data(&all[index]) && !is_header(index)).unwrap_or(bottom);
        let is_next = |&index: &usize| {
            all.get(index + 1).is_none_or(|next| all[index].adjoins(next))
                && may_be_data(&all[index])
                && !is_header(index)
        };
        top = first - (0..first).rev().take_while(is_next).count();
    }
    top..bottom
}

/// Whether `row` has a number in the `data` columns, or stand-ins for numbers and no word, and is not a title.
fn may_be_data(row: &Row, data: &Range<usize>, separator: Option<char>) -> bool {
    let count = |kinds: &[Kind]| row.count(data.clone(), kinds);
    let beyond = |kinds: &[Kind]| row.count(data.start..row.len(), kinds);
    let is_title = match row.len() < data.end {
        true => row.kind(data.start) != Kind::Missing && row.cell(data.start).contains(char::is_alphabetic),
        false => separator == Some(' ') && beyond(&[Kind::Word]) > beyond(NUMERIC) + 1,
    };
    !is_title
        && (count(&[Kind::Number]) > 0
            || count(&[Kind::NumberLike, Kind::Missing]) > 0 && count(&[Kind::Word]) == 0)
}
