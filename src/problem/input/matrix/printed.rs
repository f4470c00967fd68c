//! Handles what a console adds when it prints a matrix: the size, a common factor, and marks for omitted entries.

use super::numbers::{is_number, is_whole};
use super::row::Row;
use crate::error::{Error, Result};
use crate::number;

/// The numbers of rows and columns, if this is a line on which pandas, R, MATLAB or Julia states them.
pub fn size_in(line: &str) -> Option<[usize; 2]> {
    let line = line.trim();
    let (size, between) = if let Some(size) = line.strip_prefix('[').filter(|_| line.ends_with(" columns]")) {
        (size, " rows x ")
    } else if let Some(size) = line.strip_prefix("# A tibble:") {
        (size, "x")
    } else {
        // Trust only a console's wording. A user's title, such as "2x2 game", need not give the size.
        let is_from_a_console = line.starts_with(|c: char| c.is_ascii_digit())
            && line.len() < 200
            && ["Matrix of class", "{", " sparse double ", " DataFrame"]
                .iter()
                .any(|mark| line.contains(mark));
        (is_from_a_console.then_some(line)?, "x")
    };
    let (rows, rest) = size.split_once('×').or_else(|| size.split_once(between))?;
    let count = |text: &str| text.split_whitespace().next()?.replace(',', "").parse().ok();
    Some([count(rows)?, count(rest)?])
}

/// Whether a line begins with R's row label, such as `[1,]`.
pub fn has_r_label(line: &str) -> bool {
    let label = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(",] "));
    label.is_some_and(|(number, rest)| is_whole(number) && !rest.trim().is_empty())
}

/// Refuses a text in which the console's notes show that the numbers are not exactly one whole matrix.
pub fn check_notes(name: &str, text: &str) -> Result<()> {
    let mut variables = 0;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let is_tibble_note =
            line.starts_with('#') && variables == 0 && line.split(' ').nth(1).is_some_and(is_tibble_mark);
        variables += usize::from(line.starts_with("# type: ") && text.starts_with("# Created by Octave"));
        let why = if line.starts_with("[ reached ")
            || line.ends_with("columns omitted")
            || (is_tibble_note && [" more row", " more variable"].iter().any(|note| line.contains(note)))
        {
            "the matrix was printed with entries left out; save it as CSV"
        } else if line.starts_with("Columns") && line.contains("through") {
            "MATLAB printed this in blocks of columns; use mat2str or writematrix"
        } else if line.starts_with(['⎡', '⠀']) {
            "Julia drew only the pattern of the entries; print Matrix(A), or save it as Matrix Market"
        } else if line.starts_with("dtype: ") || (line.starts_with("Name: ") && line.contains(" dtype: ")) {
            "this is a pandas Series beside its row labels; print its to_frame()"
        } else if variables > 1 {
            "Octave saved a second variable here; give one matrix alone"
        } else if variables == 1 && is_not_saved_by_rows(line) {
            "Octave does not save this kind of value row by row; save full(A), with two dimensions"
        } else {
            continue;
        };
        return Err(Error::at_line(name, number, why));
    }
    Ok(())
}

fn is_tibble_mark(word: &str) -> bool {
    matches!(word, "ℹ" | "i" | "…" | "...")
}

fn is_not_saved_by_rows(note: &str) -> bool {
    note.starts_with("# ndims:")
        || note.starts_with("# type: ")
            && ["diagonal", "permutation", "range"].iter().any(|kind| note.contains(kind))
}

/// Refuses an ellipsis among the numbers, including the column numbers in a header.
pub fn check_cells(name: &str, lines: &[Row]) -> Result<()> {
    let is_ellipsis = |cell: &&str| matches!(*cell, ".." | "..." | "…" | "⋯" | "⋮" | "⋱");
    let mut is_below_numbers = false;
    for line in lines {
        let is_numeric = line.cells.iter().skip(1).all(|cell| is_ellipsis(cell) || is_number(cell));
        let has_number = line.cells.iter().any(|cell| is_number(cell));
        // R's data.table prints three dashes in place of omitted rows.
        let gap = line.cells.iter().position(is_ellipsis).or((line.cells == ["---"]).then_some(0));
        if let Some(gap) = gap.filter(|_| is_numeric && (has_number || is_below_numbers)) {
            let why = "is an ellipsis: the matrix was printed with entries left out";
            return Err(line.error(name, format!("entry {} {why}", gap + 1)));
        }
        is_below_numbers |= is_numeric && has_number && line.cells.len() > 1;
    }
    Ok(())
}

/// Replaces the dots that Julia and R print for zeros. In text from elsewhere, a full stop means a missing value.
pub fn fill_zeros(text: &str, lines: &mut [Row]) {
    let is_from_r = text.lines().take(5).any(|line| line.contains("Matrix of class"));
    let cells = lines.iter_mut().flat_map(|line| &mut line.cells);
    cells.filter(|cell| **cell == "⋅" || (is_from_r && **cell == ".")).for_each(|cell| *cell = "0");
}

/// Removes the common factor that MATLAB prints above the numbers, and returns it.
pub fn take_scale(lines: &mut Vec<Row>) -> f64 {
    let factor =
        lines.iter().take(3).position(|line| matches!(line.cells[..], [factor, "*"] if is_number(factor)));
    factor.and_then(|index| number::read(lines.remove(index).cells[0])).unwrap_or(1.0)
}
