//! Reads a matrix as a spreadsheet or a numerical library saves or prints it.
//!
//! For a table, `cells` splits the text, `labels` removes headers and row labels, and `numbers` parses what is left.
//! `market` and `listed` read the formats that list entries one by one. Anything ambiguous is refused.

mod aligned;
mod cells;
mod doubts;
mod entries;
mod labels;
mod listed;
mod market;
mod numbers;
mod printed;
mod row;
mod row_numbers;
mod surroundings;

use row::Row;

use crate::error::{Error, Result, quoted};
use crate::parameter::Rows;

pub fn read(name: &str, text: &str) -> Result<Rows> {
    market::read(name, text).or_else(|| listed::read(name, text)).unwrap_or_else(|| table(name, text))
}

fn table(name: &str, text: &str) -> Result<Rows> {
    printed::check_notes(name, text)?;
    let (mut lines, separator) = cells::split(name, text)?;
    printed::check_cells(name, &lines)?;
    printed::fill_zeros(text, &mut lines);
    let scale = printed::take_scale(&mut lines);
    let size = (1..).zip(text.lines()).find_map(|(number, line)| Some((number, printed::size_in(line)?)));
    // An array in brackets has no separator, and no labels to remove.
    if let Some(separator) = separator {
        lines = labels::remove(name, lines, separator, size.map(|(_, [_, columns])| columns))?;
    }
    let Some(first) = lines.first() else {
        let why = "holds no numbers that can be read; write rows such as 1, 2 or [1 2; 3 4]";
        return Err(Error::at(name, why));
    };
    let decimal_comma = numbers::has_decimal_comma(name, &lines, separator == Some(';'))?;
    let rows: Rows = lines
        .iter()
        .map(|line| numbers_in(name, line, first, decimal_comma, scale))
        .collect::<Result<_>>()?;
    match size {
        // The stated width may include columns of labels, which have been removed.
        Some((number, [height, width])) if rows.len() != height || first.cells.len() > width => {
            let found = format!("{}×{}", rows.len(), first.cells.len());
            let why = format!("the size is given as {height}×{width}, but the numbers make {found}");
            Err(Error::at_line(name, number, why))
        }
        _ => doubts::check_no_totals(name, text, &rows).map(|()| rows),
    }
}

/// The numbers in `line`, which must have as many as the `first` line has.
fn numbers_in(name: &str, line: &Row, first: &Row, decimal_comma: bool, scale: f64) -> Result<Vec<f64>> {
    let mut row = Vec::with_capacity(line.cells.len());
    for (column, &cell) in (1..).zip(&line.cells) {
        let refusal = |why: String| Err(line.error(name, format!("entry {column} is {why}")));
        match numbers::numeric(cell, decimal_comma).map(|number| number * scale) {
            Some(number) if number.is_finite() => row.push(number),
            _ if cell.is_empty() => return refusal("empty".to_owned()),
            _ if numbers::is_arithmetic(cell) => {
                return refusal(format!("{}; write its value as a decimal", quoted(cell)));
            }
            _ => return refusal(format!("{}, which is not a finite number", quoted(cell))),
        }
    }
    if row.len() != first.cells.len() {
        let why = format!("has {} numbers, but line {} has {}", row.len(), first.number, first.cells.len());
        return Err(line.error(name, why));
    }
    Ok(row)
}
