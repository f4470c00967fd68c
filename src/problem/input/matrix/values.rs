//! Reads the numbers in the rectangle. Every cell in it must be one.

use super::cell::{Kind, NUMERIC, value};
use super::grid::{Grid, Row};
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use crate::error::quoted;
use crate::number::exact;
use crate::parameter::Rows;
use crate::problem::input::options::Edge;

/// The matrix, and sentences on how its numbers were interpreted.
pub fn read(grid: &Grid, rectangle: &Rectangle) -> Result<(Rows, Vec<String>), Refusal> {
    let body = &grid.rows[rectangle.rows.clone()];
    let cells = || body.iter().flat_map(|row| rectangle.columns.iter().map(move |&column| (row, column)));
    let has_comma =
        |&(row, column): &(&Row, usize)| row.kind(column) == Kind::Number && row.cell(column).contains(',');
    let only_with = |comma: bool| {
        cells().any(|(row, column)| {
            row.kind(column) == Kind::Number && value(row.cell(column), !comma).is_none()
        })
    };
    let with_comma = cells().find(has_comma);
    let decimal_comma = match with_comma {
        None => false,
        Some(_) if only_with(true) => true,
        Some(_) if only_with(false) => false,
        Some(_) if grid.separator == Some(';') => true,
        Some((row, column)) => {
            let why = "may mark decimals or thousands; write the numbers with a point and no grouping";
            return Err(row.refusal(column, format!("the comma in {} {why}", quoted(row.cell(column)))));
        }
    };
    if let ([row], Some(';')) = (&grid.rows[..], grid.separator)
        && row.len() > 1
        && row.cells().all(|cell| cell.contains(','))
    {
        let why = "this is one row with decimal commas, or several rows; put [ ] round it for rows, or use decimal points";
        return Err(row.refusal(0, why));
    }
    let entry = |index: usize, column: usize| {
        let number = value(grid.rows[index].cell(column), decimal_comma)
            .map(|number| number * grid.factor.unwrap_or(1.0));
        number.filter(|number| number.is_finite()).ok_or_else(|| unreadable(grid, rectangle, index, column))
    };
    let row = |index| rectangle.columns.iter().map(|&column| entry(index, column)).collect();
    let matrix = rectangle.rows.clone().map(row).collect::<Result<_, _>>()?;
    let comma = with_comma.and_then(|(row, column)| {
        let (cell, role) =
            (row.cell(column), if decimal_comma { "a decimal point" } else { "a mark between thousands" });
        Some(format!(
            "A comma was read as {role}: {} on line {} is {}.",
            quoted(cell),
            row.line,
            exact(value(cell, decimal_comma)?)
        ))
    });
    let factor = grid
        .factor
        .map(|factor| format!("Every entry was multiplied by the common factor {}.", exact(factor)));
    Ok((matrix, comma.into_iter().chain(factor).collect()))
}

/// The refusal for a cell that is not a finite number. Its remedy is the option that skips the cell with the fewest numbers.
fn unreadable(grid: &Grid, rectangle: &Rectangle, index: usize, column: usize) -> Refusal {
    let Rectangle { rows, span, width, .. } = rectangle;
    let (row, cell) = (&grid.rows[index], quoted(grid.rows[index].cell(column)));
    let length = |row: &Row| row.count(span.clone(), NUMERIC);
    let longest = grid.rows[rows.clone()].iter().rev().max_by_key(|row| length(row)).unwrap_or(row);
    let why = match row.kind(column) {
        Kind::Blank if column >= row.len() && length(row) < length(longest) => {
            let unit = if length(row) == 1 { "number" } else { "numbers" };
            format!("this line has {} {unit}, but line {} has {}", length(row), longest.line, length(longest))
        }
        Kind::Blank => "this cell is empty".to_owned(),
        Kind::NumberLike => format!("{cell} is not a plain number; write its value as a decimal"),
        _ => format!("{cell} is not a finite number"),
    };
    let remedies = [
        (rows.start..index + 1, span.clone(), (Edge::Top, index + 1, "skip this line and those above it")),
        (
            index..rows.end,
            span.clone(),
            (Edge::Bottom, grid.rows.len() - index, "skip this line and those below it"),
        ),
        (
            rows.clone(),
            span.start..column + 1,
            (Edge::Left, column + 1, "skip this column and those to its left"),
        ),
        (
            rows.clone(),
            column..span.end,
            (Edge::Right, width - column, "skip this column and those to its right"),
        ),
    ];
    let remedy = remedies
        .into_iter()
        .filter(|(lost_rows, lost_columns, _)| (lost_rows, lost_columns) != (rows, span))
        .min_by_key(|(rows, columns, _)| {
            grid.rows[rows.clone()]
                .iter()
                .map(|row| row.count(columns.clone(), &[Kind::Number]))
                .sum::<usize>()
        });
    Refusal { remedies: remedy.map(|remedy| remedy.2).into_iter().collect(), ..row.refusal(column, why) }
}
