//! Recognises the numbers that pandas, R and spreadsheets write as the names of rows and columns.
//!
//! Numbers are taken for names only if the layout says so: they are quoted, they stand beside a blank corner or one called
//! something like `index`, or the header leaves their column out. Running 1, 2, 3 is not enough, since data can do that.

use std::collections::HashSet;
use std::ops::Range;

use super::cell::{Kind, counts_from, is_among, is_whole, value};
use super::grid::{Grid, Row, column, counts};
use super::refusal::Refusal;
use crate::problem::input::options::Edge;

/// The names need not be on the last line of a header, since units or a second level of names may follow them.
const MOST_HEADER_LINES: usize = 4;

/// Whether `row` is a header although it holds numbers. The rows `below` it have theirs in the `data` columns.
pub fn is_header(row: &Row, below: &[Row], data: &Range<usize>) -> bool {
    let Some(last) = below.last() else { return false };
    let corner = row.cells().take_while(|cell| cell.is_empty() || is_label_name(cell)).count();
    let numbers = || (0..row.len()).filter(|&at| row.kind(at) == Kind::Number).map(|at| row.cell(at));
    let rises =
        numbers().all(is_whole) && numbers().map(|name| name.parse::<u64>().ok()).is_sorted_by(|a, b| a < b);
    // Spaces split a name such as "Option 1" into two cells.
    let has_numbered_names = data.len() > 1
        && row.len().checked_sub(2 * data.len()).is_some_and(|first| {
            let names = || (first..row.len()).step_by(2);
            names().all(|at| row.kind(at) == Kind::Word && row.cell(at) == row.cell(first))
                && (0..2).any(|start| counts_from(start, numbers()))
                && names().all(|at| row.kind(at + 1) == Kind::Number)
        });
    if has_numbered_names {
        true
    } else if is_quoted_apart(row, last) {
        rises
    } else if row.is_ruled_off(&below[0]) && row.text.contains('|') {
        corner > 0 || counts_from(0, row.cells()) || row.count(0..row.len(), &[Kind::Word]) > 0
    } else if corner > 0
        && row.len() >= data.end
        && ![row.cell(corner - 1), ""].contains(&last.cell(corner - 1))
    {
        // One blank cell above a number may just be a missing entry.
        let is_over_labels =
            corner > 1 || data.start > 0 || row.kind(0) != Kind::Blank || below.len() > 2 && counts(below, 0);
        rises && (is_over_labels || counts_from(0, numbers()) || counts_from(1, numbers()))
    } else {
        let is_short = row.len() > 1 && row.len() + 1 == last.len() && below.len() > 1;
        is_short && counts_from(0, row.cells()) && counts_from(0, column(below, 0))
    }
}

/// Whether all of `row` is in quotes that no number needs, while the numbers of the `last` row are not.
pub fn is_quoted_apart(row: &Row, last: &Row) -> bool {
    row.quoted_cells() == row.len()
        && last.quoted_cells() < last.len().min(2)
        && (0..row.len()).all(|at| match row.kind(at) {
            Kind::Number => is_whole(row.cell(at)),
            kind => kind != Kind::NumberLike || !row.cell(at).contains([',', ' ']),
        })
}

/// The columns, among the first `width`, that the `headings` or quotes mark as labels of the `body`.
pub fn label_columns(
    grid: &Grid,
    headings: &[Row],
    body: &[Row],
    width: usize,
) -> Result<Vec<usize>, Refusal> {
    if body.is_empty() {
        return Ok(Vec::new());
    }
    let is_spaced = grid.separator == Some(' ') && grid.implied[0].is_none();
    let longest = body.iter().map(|row| row.padded_length).max().unwrap_or(0);
    let is_unnamed = width > 1
        && (grid.stated_size.is_some_and(|(_, [_, columns])| columns + 1 == width)
            || body.iter().all(|row| row.quoted_cells() == 1 && is_whole(row.cell(0)))
            || match headings.last() {
                Some(header) if header.padded_length + 1 == longest => {
                    leaves_out_labels(header, body, is_spaced)?
                }
                _ => false,
            });
    let margin = (0..width).take_while(|&index| column(body, index).all(str::is_empty)).count();
    let first = if is_unnamed { 1 } else { margin };
    let (mut labels, mut is_nearest) = (Vec::from_iter(0..first), true);
    for header in headings.iter().rev().take(MOST_HEADER_LINES) {
        let shift = usize::from(is_unnamed && header.padded_length + 1 == longest);
        if header.len() + shift < width || is_spaced && header.len() > longest {
            continue;
        }
        let name = |index: usize| header.cell(index - shift);
        let is_label = |&index: &usize| match name(index) {
            // Higher up than the nearest header, a blank cell may be a title's.
            "" => {
                is_nearest
                    && (index == first || is_numbered(body, index) || body[0].kind(index) == Kind::Word)
            }
            own if is_among(&format!("{own},{}", name(index + 1)), "x,y i,j row,col row,column") => false,
            // R renames an unnamed column to X when it reads a file back.
            "X" | "i" | "#" => counts(body, index),
            own => is_label_name(own) && (is_numbered(body, index) || own.starts_with("Unnamed:")),
        };
        let end = first + (first..width.saturating_sub(1)).take_while(is_label).count();
        if is_spaced && !is_tabular(header) {
            if end > first && counts(body, first) {
                return Err(title_or_header(header));
            }
            continue;
        }
        let is_from_r = header.text.starts_with(['"', ' ']) && !name(end + 1).eq_ignore_ascii_case("y");
        if name(end) == "X" && end + 1 < width && is_from_r && are_row_numbers(body, end) {
            return Err(labels_or_data(
                header.refusal(end, "the column X may hold row numbers or data"),
                end,
            ));
        }
        // After the first column of data, a name such as `id` marks labels only if its column also counts the rows.
        let later =
            (end + 1..width).filter(|&at| is_label_name(name(at)) && body.len() > 1 && counts(body, at));
        labels.extend((first..end).chain(later));
        is_nearest = false;
    }
    Ok(labels)
}

/// Whether a line that is one cell short is a header that omits the row numbers' column, as R's does, and not a title.
fn leaves_out_labels(header: &Row, body: &[Row], is_spaced: bool) -> Result<bool, Refusal> {
    let are_plain = header.cells().all(is_plain_name);
    let is_title = header.quoted_cells() == 0
        && (header.kind(header.len() - 1) == Kind::Number && !counts_from(0, header.cells())
            || header.cells().any(|cell| {
                cell.ends_with(['=', ':']) || is_among(cell, "example game matrix payoffs table")
            }));
    if is_title || !(header.adjoins(&body[0]) || are_plain) || !are_row_numbers(body, 0) {
        return Ok(false);
    }
    let is_prose = is_spaced || header.text.contains(", ") && !body[0].text.contains(", ");
    let is_sentence = header.cell(0).starts_with(char::is_uppercase)
        && header.cells().skip(1).all(|word| !word.contains(char::is_uppercase));
    let is_in_doubt = match header.len() {
        // A single word is nearly always a title, or the name of the matrix.
        1 => are_plain && header.cell(0).len() <= 3 && header.cell(0).contains(|c: char| !c.is_uppercase()),
        _ if is_tabular(header) => return Ok(true),
        _ if is_prose => counts(body, 0) && !is_sentence,
        // Two cells may also be a note, such as a key and its value.
        2 if body.len() == 1 || !counts(body, 0) => true,
        _ => return Ok(true),
    };
    if is_in_doubt { Err(title_or_header(header)) } else { Ok(false) }
}

fn title_or_header(header: &Row) -> Refusal {
    labels_or_data(header.refusal(0, "this may be a title, or a header over row numbers"), 0)
}

/// Adds the two ways to settle whether the column at `index` is data.
pub fn labels_or_data(refusal: Refusal, index: usize) -> Refusal {
    refusal.remedy(Edge::Left, index + 1, "the numbers are labels").remedy(Edge::Left, index, "they are data")
}

/// Whether a line of words separated by spaces names columns, and is not a sentence.
fn is_tabular(header: &Row) -> bool {
    header.quoted_cells() > 0
        || header.kind(0) == Kind::Blank
        || header.text.trim().contains("  ")
        || header.cells().all(|cell| is_plain_name(cell) || is_label_name(cell))
}

/// Whether `name` is a typical short column name, such as a, V1 or 0.
fn is_plain_name(name: &str) -> bool {
    name.chars().count() <= 1 || (name.ends_with(|c: char| c.is_ascii_digit()) && !name.contains(' '))
}

/// Whether a column holds whole numbers, even if they were saved as 1.0 or 1e0.
fn is_numbered(rows: &[Row], index: usize) -> bool {
    column(rows, index)
        .all(|cell| value(cell, false).is_some_and(|number| number >= 0.0 && number.fract() == 0.0))
}

/// Whether a column holds distinct integers, as row numbers do even after filtering or shuffling.
fn are_row_numbers(rows: &[Row], index: usize) -> bool {
    let mut seen = HashSet::new();
    column(rows, index).all(|cell| is_whole(cell) && seen.insert(cell))
}

/// Whether pandas, R or people commonly give this name to a column of row numbers.
fn is_label_name(name: &str) -> bool {
    is_among(name, "# id idx index no. obs rn row row_id rowid row.names rowname rownames")
        || name.starts_with("Unnamed:")
        || ["level_", "..."].iter().any(|stem| name.strip_prefix(stem).is_some_and(is_whole))
}
