//! Splits NumPy's and JSON's `[[1, 2], [3, 4]]`, whose rows may wrap, and MATLAB's `[1 2; 3 4]`.

use super::grid::{Grid, Row, begins_comment};
use super::printed::{has_r_label, size_in};
use super::refusal::Refusal;
use super::surroundings::{objection_after, objection_before};

/// The position of the bracket that opens an array, if `text` has one.
pub fn opening(text: &str) -> Option<usize> {
    text.match_indices('[').map(|(at, _)| at).find(|&at| {
        // A bracket after a word holds a unit or a note.
        let before = text[..at].trim_end_matches([' ', '\t']);
        if !(before.is_empty() || before.ends_with(['\n', '=', '(', '*']) || text[..at].ends_with('-')) {
            return false;
        }
        // Look past only a few brackets. Otherwise a long run of brackets would take quadratic time.
        let first =
            text[at..].chars().filter(|c| !matches!(c, ' ' | '\t' | '\n')).take(9).find(|&c| c != '[');
        let start: String = text[at..].chars().take_while(|&c| c != '\n').take(80).collect();
        let is_commented =
            start.trim_start_matches(['[', ' ']).starts_with(['#', '%']) && !start.contains(']');
        (is_commented || first.is_some_and(|c| c.is_ascii_digit() || "+-−–.".contains(c)))
            && !has_r_label(&start)
            && size_in(&start).is_none()
    })
}

pub fn split(text: &str, opening: usize) -> Result<Grid<'_>, Refusal> {
    let mut grid = Grid { implied: [Some(0); 4], ..Grid::default() };
    let mut line = 1 + text[..opening].matches('\n').count();
    objection_before(&text[..opening]).map_or(Ok(()), |why| Err(Refusal::on_line(line, why)))?;
    push_code(&mut grid, 1, &text[..opening])?;
    // The current row begins at `from`, on `row_line`. `cells` is its text so far, without comments.
    let (mut from, mut row_line, mut cells) = (opening, line, String::new());
    let (mut depth, mut is_nested, mut resume, mut last) = (0, false, opening, ' ');
    let mut is_after_ellipsis = false;
    for (at, symbol) in text.char_indices() {
        if at < resume {
            continue;
        }
        let may_be_percent = || text[..at].ends_with(char::is_numeric) || !begins_comment(&text[at..]);
        if matches!(symbol, '#' | '%') && ("[];\n".contains(last) || !may_be_percent()) {
            resume = text[at..].find('\n').map_or(text.len(), |length| at + length);
            grid.push_comment(line, &text[at..resume])?;
            continue;
        }
        last = if matches!(symbol, ' ' | '\t' | ',') { last } else { symbol };
        if !symbol.is_whitespace() {
            is_after_ellipsis = symbol == '.' && text[..at].ends_with("..");
        }
        line += usize::from(symbol == '\n');
        depth += i32::from(symbol == '[') - i32::from(symbol == ']');
        is_nested |= symbol == '[' && depth == 2 && grid.rows.is_empty() && cells.trim().is_empty();
        if matches!(symbol, '[' | ']')
            || !is_nested && (symbol == ';' || symbol == '\n' && !is_after_ellipsis)
        {
            let entries = cells.split(|c: char| c == ',' || c.is_whitespace());
            let entries = entries.filter(|&cell| !cell.is_empty() && (is_nested || cell != "..."));
            grid.push(Row::new(row_line, &text[from..at], entries))?;
            (from, row_line, cells) = (at + 1, line, String::new());
        } else {
            cells.push(symbol);
        }
        if depth > 2 {
            return Err(Refusal::on_line(line, "this array has more than two dimensions"));
        }
        if depth == 0 {
            objection_after(&text[at + 1..]).map_or(Ok(()), |why| Err(Refusal::on_line(line, why)))?;
            return push_code(&mut grid, line, &text[at + 1..]).map(|()| grid);
        }
    }
    Err(Refusal::on_line(line, "a bracket is never closed, so the text may be cut off"))
}

/// Sets aside the `code` before or after the array, which begins on line `first`.
fn push_code<'a>(grid: &mut Grid<'a>, first: usize, code: &'a str) -> Result<(), Refusal> {
    for (line, text) in (first..).zip(code.lines()).filter(|(_, text)| text.contains(char::is_alphanumeric)) {
        let row = Row::new(line, text, text.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()));
        if row.is_numbers() && !text.contains(['#', '%', '=']) {
            return Err(Refusal::on_line(
                line,
                "these numbers are outside the brackets; give one matrix alone",
            ));
        }
        grid.push_comment(line, text)?;
    }
    Ok(())
}
