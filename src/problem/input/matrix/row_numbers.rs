//! Tells a column of row numbers from a column of data, by its name and its cells.

use std::collections::HashSet;

use super::doubts;
use super::numbers::{counts, is_whole, is_word};
use super::row::{Row, column};
use crate::error::Result;
use crate::number;

/// The indices of the columns that hold labels, judging by the columns' `names`.
pub fn label_columns(name: &str, header: &Row, names: &[&str], rows: &[Row]) -> Result<Vec<usize>> {
    let mut count = 0;
    while let [first, next, ..] = names[count..] {
        doubts::check_not_triplets(name, header, &names[count..], rows)?;
        let is_paired = [["x", "y"], ["i", "j"], ["row", "col"], ["row", "column"]]
            .iter()
            .any(|pair| first.eq_ignore_ascii_case(pair[0]) && next.eq_ignore_ascii_case(pair[1]));
        let is_label = match first {
            "" => count == 0 || is_numbered(rows, count) || column(rows, count).all(is_word),
            _ if is_paired => false,
            // R renames an unnamed column to X when it reads a file back, but X may also be a coordinate.
            "X" | "i" if counts(rows, count) => true,
            // A # may also begin a comment, so it marks labels only if its column counts the rows.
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
    // After the first column of data, a name such as `id` marks labels only if its column also counts the rows.
    let later = (count + 1..names.len())
        .filter(|&index| is_label_name(names[index]) && rows.len() > 1 && counts(rows, index));
    Ok((0..count).chain(later).collect())
}

/// Whether a column holds whole numbers, even if they were saved as 1.0 or 1e0.
fn is_numbered(rows: &[Row], index: usize) -> bool {
    column(rows, index)
        .all(|cell| number::read(cell).is_some_and(|number| number >= 0.0 && number.fract() == 0.0))
}

/// Whether a column holds distinct integers, as row numbers do even after filtering or shuffling.
pub fn are_row_numbers(rows: &[Row], index: usize) -> bool {
    let mut seen = HashSet::new();
    column(rows, index).all(|cell| is_whole(cell) && seen.insert(cell))
}

/// Whether pandas, R or people commonly give this name to a column of row numbers.
pub fn is_label_name(name: &str) -> bool {
    let is_stem_and_number = |stem: &&str| {
        name.strip_prefix(stem).is_some_and(|rest| is_whole(rest) || rest.is_empty() && stem.ends_with(':'))
    };
    let names = "# id idx index no. obs rn row row_id rowid row.names rowname rownames";
    is_any_ignoring_case(name, names)
        || ["Unnamed:", "Unnamed: ", "level_", "..."].iter().any(is_stem_and_number)
}

/// Whether `name` is among `names`, which are separated by spaces.
pub fn is_any_ignoring_case(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| name.eq_ignore_ascii_case(known))
}
