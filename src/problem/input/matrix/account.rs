//! Describes a grid and its rectangle for the user: what was read, and what was skipped.

use super::grid::{Grid, Row, column};
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use crate::error::quoted;
use crate::number::{count, exact};
use crate::parameter::Rows;
use crate::problem::input::preview::{Preview, PreviewRow, Role, excerpt};

/// Of each sort of skipped line or column, this many are quoted. One more item gives the place of the others.
const MOST_QUOTED: usize = 8;
/// The most characters of a cell that are shown.
const LONGEST_CELL: usize = 24;

/// The preview of a table that was `read` as a matrix with its notes, or refused with this message.
pub fn preview(
    grid: &Grid,
    rectangle: &Rectangle,
    read: Result<(&Rows, Vec<String>), (&Refusal, &str)>,
) -> Preview {
    let Rectangle { rows, span, width, .. } = rectangle;
    let fault = read.as_ref().err().and_then(|(refusal, _)| {
        Some((grid.rows.iter().position(|row| Some(row.line) == refusal.line)?, refusal.column?))
    });
    let widest = if rows.is_empty() { grid.rows.iter().map(Row::len).max().unwrap_or(0) } else { *width };
    let columns = excerpt(widest, span, fault.map(|fault| fault.1));
    let cell = |index: usize, column: usize| {
        let entry = rectangle.columns.binary_search(&column).ok().filter(|_| rows.contains(&index));
        let text = grid.rows[index].cell(column);
        let short: String = text.chars().take(LONGEST_CELL).collect();
        let short = if short.len() < text.len() { short + "…" } else { short };
        match (entry, &read) {
            _ if fault == Some((index, column)) => (Role::Fault, short),
            (Some(entry), Ok((matrix, _))) => (Role::Entry, exact(matrix[index - rows.start][entry])),
            (Some(_), Err(_)) => (Role::Entry, short),
            (None, _) => (Role::Skipped, short),
        }
    };
    let row = |index: usize| PreviewRow {
        line: grid.rows[index].line,
        cells: columns
            .iter()
            .map(|own| own.map_or((Role::Entry, "…".to_owned()), |own| cell(index, own)))
            .collect(),
    };
    let remedies = read.as_ref().err().map_or(&[][..], |(refusal, _)| &refusal.remedies);
    Preview {
        rows: excerpt(grid.rows.len(), rows, fault.map(|fault| fault.0))
            .into_iter()
            .map(|index| index.map(row))
            .collect(),
        columns: columns.iter().map(|column| column.map(|index| index + 1)).collect(),
        counts: [rows.start, span.start, grid.rows.len() - rows.end, width - span.end],
        remedies: remedies.iter().map(|&(edge, count, _)| (edge as usize, count)).collect(),
        skipped: skipped(grid, rectangle),
        outcome: read
            .as_ref()
            .map(|_| [rows.len(), rectangle.columns.len()])
            .map_err(|refused| refused.1.to_owned()),
        notes: read.map(|(_, notes)| notes).unwrap_or_default(),
    }
}

fn skipped(grid: &Grid, Rectangle { rows, columns, span, width, .. }: &Rectangle) -> Vec<String> {
    let lines = |rows: &[Row]| rows.iter().map(|row| (row.line, quoted(row.text.trim()))).collect();
    let (header, body) = (grid.rows[..rows.start].last(), &grid.rows[rows.clone()]);
    let cells = |index: usize| {
        let cells: Vec<_> = column(body, index).filter(|cell| !cell.is_empty()).collect();
        let text = match cells[..] {
            [] => format!(
                "empty cells under {}",
                quoted(Some(header?.cell(index)).filter(|name| !name.is_empty())?)
            ),
            // The last label is often the clue that a row, such as one of means, is not data.
            [first, second, _, _, ..] => {
                format!("{}, {}, …, {}", quoted(first), quoted(second), quoted(cells[cells.len() - 1]))
            }
            _ => cells.into_iter().map(quoted).collect::<Vec<_>>().join(", "),
        };
        Some((index + 1, text))
    };
    let padded = body.iter().map(|row| row.padded_length).min().unwrap_or(0);
    let end = header.map_or(0, Row::len).min(padded).max(*width);
    let labels = (0..span.end).filter(|index| columns.binary_search(index).is_err());
    [
        listed("line", "header", lines(&grid.rows[..rows.start])),
        listed("column", "labels", labels.filter_map(cells).collect()),
        listed("line", "trailing", lines(&grid.rows[rows.end..])),
        listed("column", "trailing", (span.end..end).filter_map(cells).collect()),
        listed("line", "comment", grid.comments.iter().map(|&(line, text)| (line, quoted(text))).collect()),
    ]
    .concat()
}

/// An item for each of the `parts`, which are given by their number and their text.
fn listed(unit: &str, role: &str, parts: Vec<(usize, String)>) -> Vec<String> {
    let (first, rest) = parts.split_at(if parts.len() > MOST_QUOTED + 1 { MOST_QUOTED } else { parts.len() });
    let others = rest.first().zip(rest.last()).map(|(from, to)| {
        format!("{} more from {unit} {} to {unit} {} ({role})", count(rest.len()), from.0, to.0)
    });
    first.iter().map(|(number, text)| format!("{unit} {number} ({role}): {text}")).chain(others).collect()
}
