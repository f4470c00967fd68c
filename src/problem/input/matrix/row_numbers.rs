//! Tells a column of row numbers from data, by its name and its cells.

use std::collections::HashSet;

use super::doubts;
use super::line::{Line, column};
use super::numbers::{counts, is_whole, is_word};
use crate::error::Result;
use crate::number;

/// The columns that hold labels, by their `names`.
pub fn label_columns(name: &str, header: &Line, names: &[&str], rows: &[Line]) -> Result<Vec<usize>> {
    let mut count = 0;
    while let [first, next, ..] = names[count..] {
        doubts::check_not_triplets(name, header, &names[count..], rows)?;
        let is_paired = [["x", "y"], ["i", "j"], ["row", "col"], ["row", "column"]]
            .iter()
            .any(|pair| first.eq_ignore_ascii_case(pair[0]) && next.eq_ignore_ascii_case(pair[1]));
        let is_label = match first {
            "" => count == 0 || is_numbered(rows, count) || column(rows, count).all(is_word),
            _ if is_paired => false,
            // R reads a nameless column back as X, but X also names a coordinate.
            "X" | "i" if counts(rows, count) => true,
            // A # may also begin a comment, so the column under it must count the rows.
            "#" => counts(rows, count),
            "X" if are_row_numbers(rows, count) && header.text.starts_with(['"', ' ']) => {
                let why = "the column X may hold row numbers or data; remove it, or rename it";
                return Err(header.error(name, why));
            }
            _ => is_label_name(first) && (is_numbered(rows, count) || first.starts_with("Unnamed:")),
        };
        if !is_label {
            break;
        }
        count += 1;
    }
    // Among the data, such a name is not enough: the column must count the rows too.
    let later = (count + 1..names.len())
        .filter(|&index| is_label_name(names[index]) && rows.len() > 1 && counts(rows, index));
    Ok((0..count).chain(later).collect())
}

/// Whether a column holds whole numbers, even if they were saved as 1.0 or 1e0.
fn is_numbered(rows: &[Line], index: usize) -> bool {
    column(rows, index)
        .all(|cell| number::read(cell).is_some_and(|number| number >= 0.0 && number.fract() == 0.0))
}

/// Whether a column could number the rows, even after some were filtered out or shuffled.
pub fn are_row_numbers(rows: &[Line], index: usize) -> bool {
    let mut seen = HashSet::new();
    column(rows, index).all(|cell| is_whole(cell) && seen.insert(cell))
}

/// The names that pandas, R and people give to a column of row numbers.
pub fn is_label_name(name: &str) -> bool {
    let is_stem_and_number = |stem: &&str| {
        name.strip_prefix(stem).is_some_and(|rest| is_whole(rest) || rest.is_empty() && stem.ends_with(':'))
    };
    is_any_ignoring_case(
        name,
        &[
            "#",
            "id",
            "idx",
            "index",
            "no.",
            "obs",
            "rn",
            "row",
            "row_id",
            "rowid",
            "row.names",
            "rowname",
            "rownames",
        ],
    ) || ["Unnamed:", "Unnamed: ", "level_", "..."].iter().any(is_stem_and_number)
}

pub fn is_any_ignoring_case(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}
