//! Reads a matrix as a spreadsheet or a numerical library saves or prints it.
//!
//! `market` and `listed` read the formats that list entries one by one. Any other text is a table, for which two rules
//! hold: no number is dropped in silence, and the user can see and correct what was read.
//!
//! 1. `bracketed`, or `delimited` and `aligned`, turn the text into a `grid` of cells.
//! 2. `rectangle` chooses the part of the grid that is the matrix. The user's options override that choice.
//! 3. `values` reads every cell in the rectangle as a number, or refuses the table with the line and the cell. `marks`
//!    decides what the commas, points and spaces in the numbers mean.
//! 4. `doubts` and `margins` refuse an automatic choice if another is as likely.
//! 5. `account` reports everything outside the rectangle, with its place.

mod account;
mod aligned;
mod bracketed;
mod cell;
mod delimited;
mod doubts;
mod entries;
mod grid;
mod listed;
mod margins;
mod market;
mod marks;
mod numbering;
mod printed;
mod rectangle;
mod refusal;
mod surroundings;
mod values;

use grid::Grid;
use rectangle::Rectangle;
use refusal::Refusal;

use super::options::{Edge, Naming, TableOptions};
use super::preview::Preview;
use crate::error::Error;
use crate::parameter::Rows;

/// Reads a matrix that was typed or pasted into a field, which has none of a table's options.
pub fn read(name: &str, text: &str) -> Result<Rows, Error> {
    let options = TableOptions { naming: Naming::Unavailable, ..TableOptions::default() };
    read_list(name, text).unwrap_or_else(|| read_table(name, text, options).0)
}

/// Reads a list of entries, or returns `None` if the text is a table.
pub fn read_list(name: &str, text: &str) -> Option<Result<Rows, Error>> {
    market::read(name, text).or_else(|| listed::read(name, text))
}

/// Reads a table. There is a preview if the text could be split into cells, even if the table is then refused.
pub fn read_table(name: &str, text: &str, options: TableOptions) -> (Result<Rows, Error>, Option<Preview>) {
    let grid = match split(text) {
        Ok(grid) => grid,
        Err(refusal) => return (Err(refusal.error(name, &options)), None),
    };
    let mut rectangle = rectangle::choose(&grid, &options.or(grid.implied));
    match rectangle.doubt.take().map_or_else(|| matrix_in(&grid, &rectangle, options), Err) {
        Ok((matrix, notes)) => {
            let preview = account::preview(&grid, &rectangle, Ok((&matrix, notes)));
            (Ok(matrix), Some(preview))
        }
        Err(refusal) => {
            let error = refusal.error(name, &options);
            let preview = || account::preview(&grid, &rectangle, Err((&refusal, error.reason())));
            let preview = (!grid.rows.is_empty()).then(preview);
            (Err(error), preview)
        }
    }
}

fn split(text: &str) -> Result<Grid<'_>, Refusal> {
    printed::check_notes(text)?;
    let mut grid =
        bracketed::opening(text).map_or_else(|| delimited::split(text), |at| bracketed::split(text, at))?;
    printed::check_ellipses(&grid.rows)?;
    if grid.separator == Some(' ') {
        aligned::realign(&mut grid, printed::zero_in(text))?;
    }
    grid.stated_size = grid.comments.iter().find_map(|&(line, text)| Some((line, printed::size_in(text)?)));
    Ok(grid)
}

/// The matrix in the rectangle, and sentences on how it was interpreted.
fn matrix_in(
    grid: &Grid,
    rectangle: &Rectangle,
    options: TableOptions,
) -> Result<(Rows, Vec<String>), Refusal> {
    let (rows, columns) = (rectangle.rows.len(), rectangle.columns.len());
    if rows == 0 || columns == 0 {
        let why = match options.first_given().filter(|_| !grid.rows.is_empty()) {
            Some(_) => "no numbers are left once the rows and columns in the options are skipped",
            None => "holds no numbers that can be read; write rows such as 1, 2 or [1 2; 3 4]",
        };
        return Err(Refusal { why: why.to_owned(), ..Refusal::default() });
    }
    let (matrix, mut notes) = values::read(grid, rectangle).map_err(|mut refusal| {
        let remedy =
            refusal.remedies.iter().find(|&&(edge, count, _)| is_readable_with(grid, options, edge, count));
        refusal.remedies = remedy.copied().into_iter().collect();
        refusal
    })?;
    // A stated width may include columns of labels.
    if let Some((line, [height, width])) = grid.stated_size
        && (rows != height && options[Edge::Top].or(options[Edge::Bottom]).is_none() || columns > width)
    {
        let why = format!("the size is given as {height}×{width}, but the numbers make {rows}×{columns}");
        return Err(Refusal::on_line(line, why));
    }
    if let Some(blocks) =
        doubts::blocks(&grid.rows[rectangle.rows.clone()]).filter(|_| grid.separator.is_some())
    {
        notes.push(format!(
            "The rows above and below the gap before line {} were read as one matrix.",
            blocks[1][0].line
        ));
    }
    let options = options.or(grid.implied);
    let doubt =
        margins::find(grid, rectangle, &options).or_else(|| doubts::find(grid, rectangle, &matrix, &options));
    doubt.map_or(Ok((matrix, notes)), Err)
}

/// Whether only numbers are left once the option at this `edge` is set to `count`.
fn is_readable_with(grid: &Grid, mut options: TableOptions, edge: Edge, count: usize) -> bool {
    options.counts[edge as usize] = Some(count);
    let rectangle = rectangle::choose(grid, &options.or(grid.implied));
    !rectangle.rows.is_empty() && !rectangle.columns.is_empty() && values::read(grid, &rectangle).is_ok()
}
