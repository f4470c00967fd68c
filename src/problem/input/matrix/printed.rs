//! Handles what a console adds when it prints a matrix: the size, a common factor, and marks for omitted entries.

use super::cell::{Kind, is_whole};
use super::grid::Row;
use super::refusal::Refusal;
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
pub fn check_notes(text: &str) -> Result<(), Refusal> {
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
        } else if line.trim_start_matches('⎡').starts_with(|c| ('⠀'..='⣿').contains(&c)) {
            "Julia drew only the pattern of the entries; print Matrix(A), or save it as Matrix Market"
        } else if line.starts_with("dtype: ") || (line.starts_with("Name: ") && line.contains(" dtype: ")) {
            "this is a pandas Series beside its row labels; print its to_frame()"
        } else if line.contains("\\begin{") && !line.starts_with(['#', '%']) {
            "LaTeX is not read; give the numbers alone, with a row on each line"
        } else if variables > 1 {
            "Octave saved a second variable here; give one matrix alone"
        } else if variables == 1 && is_not_saved_by_rows(line) {
            "Octave does not save this kind of value row by row; save full(A), with two dimensions"
        } else {
            continue;
        };
        return Err(Refusal::on_line(number, why));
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
pub fn check_ellipses(rows: &[Row]) -> Result<(), Refusal> {
    let is_ellipsis = |cell: &str| matches!(cell, ".." | "..." | "…" | "⋯" | "⋮" | "⋱");
    let mut is_below_numbers = false;
    for row in rows {
        let is_numeric = (1..row.len()).all(|at| row.kind(at) == Kind::Number || is_ellipsis(row.cell(at)));
        let has_number = row.count(0..row.len(), &[Kind::Number]) > 0;
        // R's data.table prints three dashes in place of omitted rows.
        let gap = row.cells().position(is_ellipsis).or((row.text.trim() == "---").then_some(0));
        if let Some(gap) = gap.filter(|_| is_numeric && (has_number || is_below_numbers)) {
            return Err(row.refusal(gap, "this is an ellipsis: the matrix was printed with entries left out"));
        }
        is_below_numbers |= is_numeric && has_number && row.len() > 1;
    }
    Ok(())
}

/// The dot that stands for a zero in a sparse matrix that R or Julia printed. Elsewhere, a full stop is a missing value.
pub fn zero_in(text: &str) -> &'static str {
    if text.lines().take(5).any(|line| line.contains("Matrix of class")) { "." } else { "⋅" }
}

/// The common factor, if this is the line on which MATLAB prints it above the numbers.
pub fn factor_in(line: &str) -> Option<f64> {
    number::read(line.trim_end().strip_suffix(" *")?)
}
