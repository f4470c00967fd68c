//! Decides what the commas, points and spaces inside a table's numbers mean. A mark that could mean something else gets a
//! note, and the table is refused if the other meaning is as likely.

use super::cell::{Kind, SPACES, is_number, is_whole, value};
use super::grid::{Grid, Row};
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use crate::error::quoted;
use crate::number::exact;

/// Whether a comma is the decimal point, and the notes.
pub fn interpret(grid: &Grid, rectangle: &Rectangle) -> Result<(bool, Vec<String>), Refusal> {
    let body = &grid.rows[rectangle.rows.clone()];
    let numbers = || {
        let cells = body.iter().flat_map(|row| rectangle.columns.iter().map(move |&column| (row, column)));
        cells.filter(|(row, column)| row.kind(*column) == Kind::Number)
    };
    let first_with = |marks: &[char]| numbers().find(|(row, column)| row.cell(*column).contains(marks));
    let allows = |comma: bool| numbers().all(|(row, column)| value(row.cell(column), comma).is_some());
    let with_comma = first_with(&[',']);
    let decimal_comma = match with_comma {
        None => false,
        Some(_) if !allows(false) => true,
        Some(_) if !allows(true) => false,
        Some(_) if grid.separator == Some(';') => true,
        Some((row, column)) => {
            let why = "may mark decimals or thousands; write the numbers with a point and no grouping";
            return Err(row.refusal(column, format!("the comma in {} {why}", quoted(row.cell(column)))));
        }
    };
    let may_group = with_comma.is_none() && grid.separator.is_some_and(|mark| mark != ',');
    let (decimals, thousands) = ("a decimal point", "a mark between thousands");
    let marks = [
        ("comma", with_comma, if decimal_comma { decimals } else { thousands }),
        ("full stop", first_with(&['.']).filter(|_| may_group && allows(true)), decimals),
        ("space", first_with(&SPACES), thousands),
    ];
    let notes = marks.into_iter().filter_map(|(mark, place, role)| {
        let (line, cell) = place.map(|(row, column)| (row.line, row.cell(column)))?;
        let number = exact(value(cell, decimal_comma)?);
        Some(format!("A {mark} was read as {role}: {} on line {line} is {number}.", quoted(cell)))
    });
    Ok((decimal_comma, notes.chain(check_separator(grid, body, &rectangle.columns)?).collect()))
}

/// Refuses a table in which the same mark could lie inside a number or between two, in every row. May give a note instead.
fn check_separator(grid: &Grid, body: &[Row], columns: &[usize]) -> Result<Option<String>, Refusal> {
    let (first, left) = (&body[0], columns[0]);
    let why = match grid.separator {
        Some(';')
            if grid.rows.len() == 1 && first.len() > 1 && first.cells().all(|cell| cell.contains(',')) =>
        {
            "this is one row with decimal commas, or several rows; put [ ] round it for rows, or use decimal points"
        }
        // Spreadsheets group digits with no-break spaces, so an ordinary space is likelier to lie between entries.
        Some('\t' | '|')
            if columns.len() == 1 && body.iter().all(|row| is_spaced_integer(row.cell(left))) =>
        {
            "each row is one number with spaces in it, or several numbers; delete the spaces, or put one kind of \
             separator between all cells"
        }
        Some(',') if columns.len() > 1 && body.iter().all(|row| is_number(row.text.trim())) => {
            let has_leading_zero = |cell: &str| cell.starts_with('0') && cell.get(1..2).is_some_and(is_whole);
            // A title with a tab in it shows that commas are not the separator, unless one parts two names.
            let has_names = grid.rows.iter().any(|row| row.kind(1) == Kind::Word);
            let has_tab = |row: &Row| !has_names && row.text.contains('\t') && !is_number(row.text.trim());
            if !(body.iter().any(|row| has_leading_zero(row.cell(1))) || grid.rows.iter().any(has_tab)) {
                // Two rows nearly always make a 2×2 game.
                let is_plain = body.len() <= 2 || has_names;
                let (text, line) = (quoted(first.text.trim()), first.line);
                let note =
                    format!("A comma was read as a separator: {text} on line {line} is not one number.");
                return Ok((!is_plain).then_some(note));
            }
            "each row is one number with a comma in it, or several numbers; write one number with a point and no \
             grouping, or put a space after each comma"
        }
        _ => return Ok(None),
    };
    Err(first.refusal(left, why))
}

fn is_spaced_integer(cell: &str) -> bool {
    cell.contains(' ') && !cell.contains(['.', ',']) && is_number(cell)
}
