//! Reads a sparse matrix that SciPy, MATLAB, Octave or Julia printed, or Octave saved, as a list of entries.
//!
//! A heading must state the size. Without it, trailing empty rows and columns would be lost, and nothing would show
//! whether indices count from 0 or 1, or whether the list is complete.

use super::cell::is_whole;
use super::entries::{Entries, finite, whole};
use super::printed::size_in;
use crate::error::{Error, Result, quoted};
use crate::parameter::Rows;

/// The most lines that may precede the first entry.
const MOST_HEADING_LINES: usize = 20;

/// Reads the matrix, or returns `None` if the text is not a printed list of entries.
pub fn read(name: &str, text: &str) -> Option<Result<Rows>> {
    let lines = || (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let top: Vec<_> = lines().take(MOST_HEADING_LINES).collect();
    let first_entry = top.iter().find(|(_, line)| printed_entry(line).is_some());
    let heading = (0..top.len()).find_map(|index| Heading::read(&top[index..]));
    // Julia prints the same heading above a full grid of entries, which is left to the table reader.
    let Some(heading) = heading.filter(|heading| first_entry.is_some() || !heading.may_head_a_grid) else {
        let why = "this lists a sparse matrix's entries without its size; print it in full, or save it as Matrix Market";
        return first_entry.map(|(number, _)| Err(Error::at_line(name, *number, why)));
    };
    let mut at = heading.line;
    let is_note =
        |line: &str| line.starts_with('`') || line.starts_with("Coords") || matches!(line, ">>" | ">>>");
    let mut read_entries = || {
        let mut entries = Entries::new(heading.size, heading.stated)?;
        for (number, line) in lines().filter(|&(number, line)| number > heading.line && !is_note(line)) {
            at = number;
            let [row, column, value] = entry(line)?;
            entries.add(entries.place([row, column], heading.first)?, finite(value)?)?;
        }
        if at == heading.line && heading.stated > 0 {
            return Err(
                "this describes a sparse matrix, but lists no entries; save it as Matrix Market".into()
            );
        }
        entries.finish()
    };
    Some(read_entries().map_err(|why| Error::at_line(name, at, why)))
}

struct Heading {
    /// The line number on which the heading ends.
    line: usize,
    size: [usize; 2],
    stated: usize,
    /// The index of the first row and column: 0 or 1.
    first: usize,
    may_head_a_grid: bool,
}

impl Heading {
    /// The heading that begins on the first of `lines`.
    fn read(lines: &[(usize, &str)]) -> Option<Self> {
        let (mut line, text) = lines[0];
        let (numbers, first, may_head_a_grid) =
            if text.starts_with("with ") && text.contains(" stored elements and shape (") {
                let [stated, rows, columns] = numbers_in(text)?;
                ([rows, columns, stated], 0, false)
            } else if text.starts_with("Compressed Column Sparse (") {
                (numbers_in(text)?, 1, false)
            } else if text.starts_with("# type: sparse ") {
                let note = |index: usize| numbers_in(lines.get(index)?.1).map(|[number]| number);
                line = lines.get(3)?.0;
                ([note(2)?, note(3)?, note(1)?], 1, false)
            } else {
                let [rows, columns] = size_in(text)?;
                let (_, count) =
                    text.rsplit_once(" with ").or_else(|| text.split_once(" sparse double matrix ("))?;
                ([rows, columns, numbers_in::<1>(count)?[0]], 1, true)
            };
        let [rows, columns, stated] = numbers;
        Some(Self { line, size: [rows, columns], stated, first, may_head_a_grid })
    }
}

/// The first N integers in `text`.
fn numbers_in<const N: usize>(text: &str) -> Option<[usize; N]> {
    let runs = text.split(|c: char| !c.is_ascii_digit()).filter_map(|run| whole(run).ok());
    runs.take(N).collect::<Vec<_>>().try_into().ok()
}

/// The row, column and value on a line of the list.
fn entry(line: &str) -> std::result::Result<[&str; 3], String> {
    let words: Vec<_> = line.split_whitespace().take(4).collect();
    match (printed_entry(line), &words[..]) {
        (Some(entry), _) => Ok(entry),
        (_, [":" | "⋮", ..]) => {
            Err("the matrix was printed with entries left out; save it as Matrix Market".to_owned())
        }
        (_, &[row, column, value]) if is_whole(row) => Ok([row, column, value]),
        _ => Err(format!("{} should be a row, a column and a value", quoted(line))),
    }
}

/// Splits `(1, 2) 3`, `(1, 2) -> 3` or `[1, 2] = 3`. If several values follow, the pair is a row label and no entry.
fn printed_entry(line: &str) -> Option<[&str; 3]> {
    let (place, rest) = line.strip_prefix(['(', '['])?.split_once([')', ']'])?;
    let (row, column) = place.split_once(',').map(|(row, column)| (row.trim(), column.trim()))?;
    let value = rest.trim_start();
    let value = value.strip_prefix('=').or_else(|| value.strip_prefix("->")).unwrap_or(value).trim_start();
    let is_entry = rest.starts_with(char::is_whitespace)
        && value.starts_with(|c: char| c.is_ascii_alphanumeric() || "+-−.(".contains(c))
        && !value.contains(char::is_whitespace);
    (is_entry && is_whole(row) && is_whole(column)).then_some([row, column, value])
}
