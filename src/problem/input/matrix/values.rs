//! Reads the numbers in the rectangle. Every cell in it must be one.

use std::ops::Range;

use super::cell::{Kind, NUMERIC, is_number, is_sign, value};
use super::grid::{Grid, Row};
use super::marks;
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use crate::error::quoted;
use crate::number::exact;
use crate::parameter::Rows;
use crate::problem::input::options::Edge;

/// The matrix, and sentences on how its numbers were interpreted.
pub fn read(grid: &Grid, rectangle: &Rectangle) -> Result<(Rows, Vec<String>), Refusal> {
    let (decimal_comma, mut notes) = marks::interpret(grid, rectangle)?;
    let entry = |index: usize, column: usize| {
        let number = value(grid.rows[index].cell(column), decimal_comma)
            .map(|number| number * grid.factor.unwrap_or(1.0));
        number.filter(|number| number.is_finite()).ok_or_else(|| unreadable(grid, rectangle, index, column))
    };
    let row = |index| rectangle.columns.iter().map(|&column| entry(index, column)).collect();
    let matrix = rectangle.rows.clone().map(row).collect::<Result<_, _>>()?;
    let note = |factor| format!("Every entry was multiplied by the common factor {}.", exact(factor));
    notes.extend(grid.factor.map(note));
    Ok((matrix, notes))
}

/// The refusal for a cell that is not a finite number. Its remedies are the options that skip the cell, but no line or
/// column of plain numbers. The one that skips the fewest numbers comes first.
fn unreadable(grid: &Grid, rectangle: &Rectangle, index: usize, column: usize) -> Refusal {
    let Rectangle { rows, span, width, .. } = rectangle;
    let (row, cell) = (&grid.rows[index], quoted(grid.rows[index].cell(column)));
    if is_sign(row.cell(column)) {
        return row.lone_sign(column);
    }
    let length = |row: &Row| row.count(span.clone(), NUMERIC);
    let longest = grid.rows[rows.clone()].iter().rev().max_by_key(|row| length(row)).unwrap_or(row);
    let why = match row.kind(column) {
        Kind::Blank | Kind::Word if row.len() == 1 && length(row) == 0 && longest.len() > 1 => {
            format!("this line is not separated into cells as line {} is", longest.line)
        }
        Kind::Blank if column >= row.len() && length(row) < length(longest) => {
            let unit = if length(row) == 1 { "number" } else { "numbers" };
            format!("this line has {} {unit}, but line {} has {}", length(row), longest.line, length(longest))
        }
        Kind::Blank => "this cell is empty".to_owned(),
        Kind::NumberLike if row.cell(column).split_whitespace().all(is_number) => {
            format!("{cell} holds several numbers; put one kind of separator between all cells")
        }
        Kind::NumberLike => format!("{cell} is not a plain number; write its value as a decimal"),
        _ => format!("{cell} is not a finite number"),
    };
    let numbers = |rows: Range<usize>, columns: Range<usize>| -> usize {
        grid.rows[rows].iter().map(|row| row.count(columns.clone(), &[Kind::Number])).sum()
    };
    let is_plain_row = |own: usize| numbers(own..own + 1, span.clone()) == span.len();
    let is_plain_column = |own: usize| numbers(rows.clone(), own..own + 1) == rows.len();
    let mut skips = [
        (Edge::Top, index + 1, rows.start..index + 1, span.clone()),
        (Edge::Bottom, grid.rows.len() - index, index..rows.end, span.clone()),
        (Edge::Left, column + 1, rows.clone(), span.start..column + 1),
        (Edge::Right, width - column, rows.clone(), column..span.end),
    ];
    skips.sort_by_cached_key(|(_, _, rows, columns)| numbers(rows.clone(), columns.clone()));
    skips.into_iter().fold(row.refusal(column, why), |refusal, (edge, count, mut rows, mut columns)| {
        let loses_data = match edge {
            Edge::Top | Edge::Bottom => rows.any(is_plain_row),
            Edge::Left | Edge::Right => columns.any(is_plain_column),
        };
        if loses_data { refusal } else { refusal.skip(edge, count) }
    })
}
