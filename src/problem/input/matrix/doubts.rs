//! Refuses tables that are well formed but ambiguous. Each message says how to remove the ambiguity.

use super::numbers::{counts, counts_from, is_whole, is_word};
use super::row::{Row, column};
use crate::error::{Error, Result};
use crate::parameter::Rows;

pub fn title_or_header(name: &str, header: &Row) -> Error {
    let why = "this may be a title, or a header over row numbers; remove the line, and any row numbers";
    header.error(name, why)
}

/// Refuses a table with columns such as i, j and x, which list the entries of a sparse matrix.
pub fn check_not_triplets(name: &str, header: &Row, names: &[&str], rows: &[Row]) -> Result<()> {
    let [row, column, value] = names else { return Ok(()) };
    let are_places = |line: &Row| line.cells.iter().rev().skip(1).take(2).all(|cell| is_whole(cell));
    let is_list = matches!(
        (&*row.to_ascii_lowercase(), &*column.to_ascii_lowercase()),
        ("i", "j") | ("row", "col" | "column")
    ) && matches!(
        &*value.to_ascii_lowercase(),
        "x" | "v" | "val" | "value" | "data" | "entry" | "weight"
    );
    if is_list && rows.iter().all(are_places) {
        return Err(
            header.error(name, "these columns list a sparse matrix's entries; save it as Matrix Market")
        );
    }
    Ok(())
}

/// Refuses a table without a header if some of its numbers look like sizes or labels, and not like entries.
pub fn check_bare(name: &str, rows: &[Row], separator: char) -> Result<()> {
    let [first, below @ ..] = rows else { return Ok(()) };
    let why = if separator == ' ' && is_a_list_under_its_size(first, below) {
        "this looks like Matrix Market without its %%MatrixMarket line; restore that, or put [ ] round a table"
    } else if lacks_a_corner(first, below) {
        "this may be a header of numbers, or a row that lacks an entry; remove it and any row numbers, or complete it"
    } else if separator == ' ' && has_numbered_labels(rows) {
        "the number after each row's word may belong to its label, or be data; remove the labels"
    } else if first.cells.len() > 1
        && counts_from(0, first.cells.iter().copied())
        && are_saved_floats(below.iter().flat_map(|row| &row.cells))
    {
        "this may be pandas' column numbers, or data; remove the line, or write its 0 as 0.0"
    } else if below.len() > 1
        && counts_from(0, column(rows, 0))
        && are_saved_floats(rows.iter().flat_map(|row| row.cells.iter().skip(1)))
    {
        "the first column may be pandas' row numbers, or data; remove it, or write its 0 as 0.0"
    } else {
        return Ok(());
    };
    Err(first.error(name, why))
}

/// Refuses a table whose `text` has the word "total", if its last row or column is the sum of the others.
pub fn check_no_totals(name: &str, text: &str, rows: &Rows) -> Result<()> {
    fn ends_in_sum(numbers: impl Iterator<Item = f64>) -> bool {
        let (sum, size, last) =
            numbers.fold((0.0, 0.0, 0.0), |(sum, size, last), next| (sum + last, size + next.abs(), next));
        // The tolerance is loose because a spreadsheet saves its numbers rounded, as they are displayed.
        (sum - last).abs() <= 1e-2 * size
    }
    let has_totals = || {
        (0..rows[0].len()).all(|index| ends_in_sum(rows.iter().map(|row| row[index])))
            || rows.iter().all(|row| ends_in_sum(row.iter().copied()))
    };
    if ["Total", "total", "TOTAL"].iter().any(|word| text.contains(word)) && has_totals() {
        return Err(Error::at(
            name,
            "its last row or column holds totals; remove that, or else the word total",
        ));
    }
    Ok(())
}

/// Whether the rows begin with a repeated word and a count, as in `row 1`, `row 2`.
fn has_numbered_labels(rows: &[Row]) -> bool {
    let word = rows[0].cell(0);
    rows.len() > 1 && is_word(word) && column(rows, 0).all(|cell| cell == word) && counts(rows, 1)
}

/// Whether `first` may be column numbers above labelled rows: it is one cell short, and holds only integers.
fn lacks_a_corner(first: &Row, below: &[Row]) -> bool {
    let names = first.cells.strip_prefix(&[""]).unwrap_or(&first.cells);
    below.len() > 1
        && names.iter().all(|cell| is_whole(cell))
        && below.iter().all(|row| row.cells.len() == names.len() + 1 && is_whole(row.cell(0)))
}

/// Whether a program wrote these cells as floats. If so, a cell such as `1` beside them is probably a label.
fn are_saved_floats<'a>(mut cells: impl Iterator<Item = &'a &'a str> + Clone) -> bool {
    let is_typed = |cell: &&str| !cell.ends_with(".0") && cell.len() < 10;
    cells.clone().all(|cell| cell.contains(['.', 'e'])) && !cells.all(is_typed)
}

/// Whether the lines look like Matrix Market: `size` gives rows, columns and a count, and that many sorted `entries`
/// follow, all within the size.
fn is_a_list_under_its_size(size: &Row, entries: &[Row]) -> bool {
    let place = |line: &Row| Some((line.cell(0).parse::<usize>().ok()?, line.cell(1).parse::<usize>().ok()?));
    // Three entries or fewer could match by chance.
    let is_counted = entries.len() > 3 && size.cells.len() == 3 && size.cell(2).parse() == Ok(entries.len());
    let Some((rows, columns)) = place(size).filter(|_| is_counted) else { return false };
    let is_inside = |&(i, j): &(usize, usize)| (1..=rows).contains(&i) && (1..=columns).contains(&j);
    let places: Option<Vec<_>> = entries.iter().map(|line| place(line).filter(is_inside)).collect();
    places.is_some_and(|places| {
        places.is_sorted_by(|a, b| a < b) || places.is_sorted_by(|a, b| (a.1, a.0) < (b.1, b.0))
    })
}
