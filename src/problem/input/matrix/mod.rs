//! Reads a matrix as a spreadsheet or a numerical library saves or prints it.
//!
//! A table goes through `cells`, `labels` and `numbers`, in that order. Matrix Market and printed sparse matrices
//! list their entries instead, and have readers of their own. Whatever could be read in two ways is refused.

mod aligned;
mod cells;
mod doubts;
mod entries;
mod labels;
mod line;
mod listed;
mod market;
mod numbers;
mod printed;
mod row_numbers;
mod surroundings;

use line::Line;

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
    // All that stands inside an array's brackets is an entry.
    if let Some(separator) = separator {
        lines = labels::remove(name, lines, separator, size.map(|(_, [_, columns])| columns))?;
    }
    let Some(first) = lines.first() else {
        return Err(Error::at(
            name,
            "holds no numbers that can be read; write rows such as 1, 2 or [1 2; 3 4]",
        ));
    };
    let decimal_comma = numbers::has_decimal_comma(name, &lines, separator == Some(';'))?;
    let rows: Rows =
        lines.iter().map(|line| row(name, line, first, decimal_comma, scale)).collect::<Result<_>>()?;
    match size {
        // There may be fewer columns than stated, since those of labels are gone.
        Some((number, [height, width])) if rows.len() != height || first.cells.len() > width => {
            Err(Error::at_line(
                name,
                number,
                format!(
                    "the size is given as {height}×{width}, but the numbers make {}×{}",
                    rows.len(),
                    first.cells.len()
                ),
            ))
        }
        _ => doubts::check_no_totals(name, text, &rows).map(|()| rows),
    }
}

/// The numbers of a line, which must be as many as those of the `first`.
fn row(name: &str, line: &Line, first: &Line, decimal_comma: bool, scale: f64) -> Result<Vec<f64>> {
    let entry =
        |(column, cell): (usize, &&str)| {
            let number = numbers::numeric(cell, decimal_comma).map(|number| number * scale);
            number.filter(|number| number.is_finite()).ok_or_else(|| match *cell {
                "" => line.error(name, format!("entry {column} is empty")),
                _ if numbers::is_arithmetic(cell) => line
                    .error(name, format!("entry {column} is {}; write its value as a decimal", quoted(cell))),
                _ => line
                    .error(name, format!("entry {column} is {}, which is not a finite number", quoted(cell))),
            })
        };
    let row = (1..).zip(&line.cells).map(entry).collect::<Result<Vec<_>>>()?;
    match row.len() == first.cells.len() {
        true => Ok(row),
        false => Err(line.error(
            name,
            format!("has {} numbers, but line {} has {}", row.len(), first.number, first.cells.len()),
        )),
    }
}
