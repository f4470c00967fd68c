//! Splits a matrix's text into rows of cells, by its brackets or by its separator.

use super::printed::{self, has_r_label};
use super::row::{Row, bare};
use super::surroundings;
use crate::error::{Error, Result};
use crate::number;
use crate::problem::MOST_VARIABLES;
use crate::problem::input::fields::check_rows_and_columns;

/// The non-empty rows, and the character that separates their cells, which is `None` for an array in brackets.
pub fn split<'a>(name: &str, text: &'a str) -> Result<(Vec<Row<'a>>, Option<char>)> {
    match text.match_indices('[').map(|(at, _)| at).find(|&at| is_array_opening(text, at)) {
        Some(at) => Ok((bracketed(name, text, at)?, None)),
        None => delimited(name, text).map(|(lines, separator)| (lines, Some(separator))),
    }
}

/// Appends a row unless it is empty. Fails as soon as the matrix is too large, before more memory is used.
fn push<'a>(
    name: &str,
    lines: &mut Vec<Row<'a>>,
    number: usize,
    text: &'a str,
    mut cells: impl Iterator<Item = &'a str>,
) -> Result<()> {
    let line = Row::new(number, text, cells.by_ref().take(2 * MOST_VARIABLES));
    let has_more = cells.map(bare).any(|cell| !cell.is_empty());
    let columns = if has_more { 2 * MOST_VARIABLES } else { line.cells.len() };
    // Allow for up to 20 titles and labels. The exact limit is checked when the problem is built.
    check_rows_and_columns((lines.len() + columns).saturating_sub(20), 0)
        .map_err(|why| Error::at_line(name, number, why))?;
    lines.extend((!line.cells.is_empty()).then_some(line));
    Ok(())
}

/// Whether the bracket at `at` opens an array, and not a unit or a note in a title.
fn is_array_opening(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches([' ', '\t']);
    if !(before.is_empty() || before.ends_with(['\n', '=', '(', '*']) || text[..at].ends_with('-')) {
        return false;
    }
    // Look past only a few brackets. Otherwise a long run of brackets would take quadratic time.
    let first = text[at..].chars().filter(|c| !matches!(c, ' ' | '\t' | '\n')).take(9).find(|&c| c != '[');
    if !first.is_some_and(|c| c.is_ascii_digit() || "+-−.".contains(c)) {
        return false;
    }
    let start: String = text[at..].chars().take_while(|&c| c != '\n').take(80).collect();
    !has_r_label(&start) && printed::size_in(&start).is_none()
}

/// Splits NumPy's and JSON's `[[1, 2], [3, 4]]`, whose rows may wrap, or MATLAB's `[1 2; 3 4]`.
fn bracketed<'a>(name: &str, text: &'a str, opening: usize) -> Result<Vec<Row<'a>>> {
    let nested = text[opening + 1..].trim_start().starts_with('[');
    let (mut lines, mut depth, mut from) = (Vec::new(), 0, opening);
    let mut line = 1 + text[..opening].matches('\n').count();
    let (mut row_line, mut is_after_ellipsis) = (line, false);
    if let Some(why) = surroundings::objection_before(&text[..opening]) {
        return Err(Error::at_line(name, line, why));
    }
    for (at, symbol) in text.char_indices().skip_while(|&(at, _)| at < opening) {
        if !symbol.is_whitespace() {
            is_after_ellipsis = symbol == '.' && text[..at].ends_with("..");
        }
        let continued = symbol == '\n' && is_after_ellipsis;
        let ends_row = matches!(symbol, '[' | ']') || (!nested && matches!(symbol, ';' | '\n') && !continued);
        line += usize::from(symbol == '\n');
        if ends_row {
            let cells = text[from..at].split(|c: char| c == ',' || c.is_whitespace());
            let cells = cells.filter(|&cell| !cell.is_empty() && (nested || cell != "..."));
            push(name, &mut lines, row_line, &text[from..at], cells)?;
            (from, row_line) = (at + 1, line);
        }
        depth += i32::from(symbol == '[') - i32::from(symbol == ']');
        if depth > 2 {
            return Err(Error::at_line(name, line, "this array has more than two dimensions"));
        }
        if depth == 0 {
            let objection = surroundings::objection_after(&text[at + 1..]);
            return objection.map_or(Ok(lines), |why| Err(Error::at_line(name, line, why)));
        }
    }
    Err(Error::at_line(name, line, "a bracket is never closed, so the text may be cut off"))
}

/// Whether `line` is a comment. A row that begins with a spreadsheet error such as #DIV/0! must not be skipped as one.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let first_cell = line.split([',', ';', '\t', ' ', '|']).next().unwrap_or(line);
    let is_error = first_cell.starts_with('#')
        && (first_cell.ends_with(['!', '?'])
            || first_cell.starts_with("#N")
            || first_cell.starts_with("####"));
    // A spreadsheet's column of row numbers is often headed #.
    let is_header = line.starts_with("#,") || line.starts_with("#;");
    let is_data = is_error && line.len() > first_cell.len() && line.contains(|c: char| c.is_ascii_digit());
    line.starts_with(['#', '%', '`']) && !is_header && !is_data
}

fn is_content(line: &str) -> bool {
    let is_prompt = matches!(line.trim(), ">" | ">>" | ">>>" | "julia>");
    !is_comment(line) && !is_prompt && printed::size_in(line).is_none()
}

/// Splits lines whose cells have one separator between them, and returns that separator too.
fn delimited<'a>(name: &str, text: &'a str) -> Result<(Vec<Row<'a>>, char)> {
    let content = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()) && is_content(line))
    };
    // Infer the separator from the last line of numbers, since titles come first. If that line may have been cut off
    // after one cell, use the line before.
    let (before, last) = content().fold((None, None), |(_, before), line| (before, Some(line)));
    let before = before.filter(|(_, line)| {
        line.trim_start_matches(['"', ' ', '-', '−']).starts_with(|c: char| c.is_ascii_digit())
    });
    let is_whole = |&(_, line): &(usize, &str)| line.trim().contains(['\t', ';', ',', '|', ' ']);
    let (last_line, last) = last.filter(is_whole).or(before).or(last).unwrap_or((1, ""));
    let unquoted: String = last.trim().split('"').step_by(2).collect();
    let inner = unquoted.trim_end_matches(';');
    let is_spaced = |cell: &str| {
        cell.split([' ', ',']).filter(|piece| number::read(piece).is_some()).count() > 1
            && cell.trim().contains(' ')
    };
    let semicolons_end_rows = unquoted.contains(';')
        && unquoted.split(';').any(is_spaced)
        && !inner.contains('\t')
        && (inner == unquoted.trim() && content().count() == 1 || !inner.contains(';'));
    let has_commas_between_cells =
        unquoted.contains(',') && (semicolons_end_rows || !unquoted.split(',').any(is_spaced));
    let separator = match () {
        () if unquoted.contains('\t') => '\t',
        () if has_r_label(last) => ' ',
        () if unquoted.contains(';') && !semicolons_end_rows => ';',
        () if unquoted.contains('|') => '|',
        () if has_commas_between_cells => ',',
        () => ' ',
    };
    if separator == ';'
        && content().count() == 1
        && inner.contains(';')
        && inner.split(';').all(|cell| cell.contains(','))
    {
        return Err(Error::at_line(
            name,
            last_line,
            "this is one row with decimal commas, or several rows; put [ ] round it for rows, or use decimal points",
        ));
    }

    let keeps_blanks = separator != ' ' || opens_with_blank_names(text, last);
    let mut lines = Vec::new();
    for (line, text) in (1..).zip(text.lines()).filter(|(_, line)| is_content(line)) {
        for row in text.split(|c| c == ';' && semicolons_end_rows) {
            let mut quoted = false;
            let cells = row.split(|c: char| {
                quoted ^= c == '"';
                !quoted && c == separator
            });
            let cells = cells.filter(|cell| keeps_blanks || !matches!(*cell, "" | "│"));
            push(name, &mut lines, line, row, cells)?;
        }
    }
    Ok((lines, separator))
}

/// Whether single spaces separate the cells as commas would, so that spaces at the header's start mark blank names.
fn opens_with_blank_names(text: &str, last: &str) -> bool {
    let mut lines = text.lines().filter(|line| is_content(line));
    let spaces = |line: &str| line.split('"').step_by(2).map(|part| part.matches(' ').count()).sum::<usize>();
    let is_tight = |line: &str| !line.starts_with(' ') && !line.ends_with(' ') && !line.contains("  ");
    let is_header =
        |line: &str| line.starts_with(' ') && is_tight(line.trim_start()) && spaces(line) == spaces(last);
    lines.next().is_some_and(is_header) && lines.all(is_tight)
}
