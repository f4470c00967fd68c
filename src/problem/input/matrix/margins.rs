//! Refuses to skip a line or a column automatically if it may belong to the matrix, or change it. Giving the option
//! confirms that it is to be skipped.

use super::cell::{Kind, counts_from, is_sign, words_and_number};
use super::grid::{Grid, Row, column};
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use super::surroundings::not_carried_out;
use crate::error::quoted;
use crate::problem::input::options::{Edge, TableOptions};

pub fn find(grid: &Grid, rectangle: &Rectangle, options: &TableOptions) -> Option<Refusal> {
    let Rectangle { rows, span, width, .. } = rectangle;
    let (headings, body, footers) =
        (&grid.rows[..rows.start], &grid.rows[rows.clone()], &grid.rows[rows.end..]);
    let in_row = |row: &Row| {
        let cells: Vec<_> = span.clone().map(|index| row.cell(index)).collect();
        may_hold_entries(&cells, true).then(|| words_or_entry(row, span.start))
    };
    let in_column = |index: usize| {
        may_hold_entries(&column(body, index).collect::<Vec<_>>(), index < span.start)
            .then(|| words_or_entry(&body[0], index))
    };
    let (header, label) = (headings.last(), span.start.checked_sub(1));
    // A blank corner shows that the line beside it is a header, and that the column below it holds labels.
    let has_corner = header.zip(label).is_some_and(|(header, label)| {
        header.kind(label) == Kind::Blank
            && (span.end..=*width).contains(&header.len())
            && body[0].kind(label) != Kind::Blank
    });
    // So does the alignment of a table that a program has printed.
    let is_settled = has_corner || grid.implied[0].is_some();
    let (header, label) = (header.filter(|_| !is_settled), label.filter(|_| !is_settled));
    let doubts = [
        (Edge::Top, rows.start, header.and_then(in_row)),
        (Edge::Left, span.start, label.and_then(in_column)),
        (
            Edge::Bottom,
            footers.len(),
            footers.first().and_then(|row| in_row(row).or_else(|| empty(row, body, rectangle))),
        ),
        (Edge::Right, width - span.end, in_column(span.end)),
    ];
    let doubt = doubts
        .into_iter()
        .find_map(|(edge, count, doubt)| Some(doubt.filter(|_| options[edge].is_none())?.skip(edge, count)));
    // No option is suggested for code or a sign, since skipping either would change the matrix.
    doubt.or_else(|| code(headings, footers).filter(|_| options[Edge::Top].is_none())).or_else(|| {
        let label = label.filter(|_| grid.separator == Some(' ') && options[Edge::Left].is_none())?;
        Some(body.iter().find(|row| is_sign(row.cell(label)) && row.cell(label) != "+")?.lone_sign(label))
    })
}

/// Whether every cell has a number, some beside words, and the numbers are not those of names: years, or a count after the same
/// words, as in "Strategy 1" and "Strategy 2". Years name only rows and columns, so a column of notes does not `allow_years`.
fn may_hold_entries(cells: &[&str], allow_years: bool) -> bool {
    let Some(parts) = cells.iter().map(|cell| words_and_number(cell)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let numbers = || parts.iter().map(|part| part.1);
    let counts =
        parts.iter().all(|part| part.0 == parts[0].0) && (0..2).any(|first| counts_from(first, numbers()));
    let has_label = cells.iter().any(|cell| cell.contains([':', '=']));
    let are_years = allow_years && !has_label && are_successive_years(numbers());
    // One cell, such as "Table 3", cannot show whether it counts.
    let is_title = parts.len() == 1 && parts[0].1.parse::<u32>().is_ok();
    parts.iter().any(|part| !part.0.is_empty()) && !(counts || are_years || is_title)
}

/// Whether the numbers are years that follow one another, as those of months, quarters or censuses do. Entries that merely
/// have the size of years, such as 2000 and 1950, do not.
fn are_successive_years<'a>(numbers: impl Iterator<Item = &'a str>) -> bool {
    let year = |number: &str| number.parse().ok().filter(|year| (1900..2100).contains(year));
    let Some(years) = numbers.map(year).collect::<Option<Vec<i32>>>() else { return false };
    let gaps: Vec<_> = years.windows(2).map(|pair| pair[1] - pair[0]).collect();
    gaps.iter().all(|gap| gap.abs() <= 1) || (gaps.len() > 1 && gaps.iter().all(|&gap| gap == gaps[0]))
}

fn words_or_entry(row: &Row, index: usize) -> Refusal {
    let advice = "write an entry as a plain number, with a separator between it and any label";
    row.refusal(index, format!("the number in {} may be an entry; {advice}", quoted(row.cell(index))))
}

/// A heading is code if it ends in an operator, or opens a parenthesis that is closed below the numbers.
fn code(headings: &[Row], footers: &[Row]) -> Option<Refusal> {
    let depth = |row: &Row| row.text.matches('(').count().cmp(&row.text.matches(')').count());
    let is_closed_below = footers.iter().any(|row| depth(row).is_lt());
    let is_code = |row: &&Row| {
        let ends_in_operator = row.text.trim().strip_suffix(['*', '×', '·', '/']).is_some_and(|rest| {
            rest.ends_with(' ') && rest.contains(char::is_numeric) && !rest.starts_with('*')
        });
        ends_in_operator || is_closed_below && depth(row).is_gt()
    };
    headings.iter().find(is_code).map(|row| row.refusal(0, not_carried_out(row.text.trim())))
}

/// A `row` of empty cells is one of the matrix's if its label is no wordier than the others. Otherwise it is a footnote.
fn empty(row: &Row, body: &[Row], Rectangle { span, .. }: &Rectangle) -> Option<Refusal> {
    let label = span.start.checked_sub(1)?;
    let words = |row: &Row| row.cell(label).split_whitespace().count();
    (body.last()?.adjoins(row)
        && row.len() == span.start
        && row.padded_length >= span.end
        && body.iter().any(|other| words(other) >= words(row)))
    .then(|| row.refusal(span.start, "this line has a label, but its cells are empty"))
}
