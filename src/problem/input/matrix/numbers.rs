//! Parses a cell as a number. It may have a decimal point or a decimal comma, and separators between its thousands.

use super::row::{Row, column};
use crate::error::{Error, Result, quoted};
use crate::number;
use crate::problem::formula::function_named;

pub fn is_number(cell: &str) -> bool {
    numeric(cell, false).is_some() || numeric(cell, true).is_some()
}

/// Whether `cell` is text, as opposed to a number, a mistyped number, or an expression such as −pi or sqrt(2).
pub fn is_word(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['+', '-', '−']);
    let is_call = unsigned.split_once('(').is_some_and(|(name, rest)| {
        let is_of_a_number = !rest.starts_with(char::is_alphabetic) || rest.starts_with("pi");
        function_named(name).is_some() && is_of_a_number
    });
    let is_expression = is_call
        || unsigned.starts_with(|c: char| c.is_numeric() || c == '√')
        || ["pi", "π"].contains(&unsigned.split(['/', '*']).next().unwrap_or(unsigned));
    !is_expression && !is_number(cell)
}

/// Whether `cell` is an expression such as 1/2, ½ or 50%, which cannot be read but was meant as an entry. Dates and
/// ordinals do not count.
pub fn is_arithmetic(cell: &str) -> bool {
    let is_plain =
        cell.starts_with(|c: char| c.is_ascii_digit()) && cell.matches(['/', '*', '^', '%']).count() != 1;
    !is_plain && !is_word(cell) && !is_number(cell)
}

/// Whether `cell` consists only of digits, as a row or column number does.
pub fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cells are `first`, `first + 1`, and so on.
pub fn counts_from<'a>(first: usize, cells: impl IntoIterator<Item = &'a str>) -> bool {
    cells.into_iter().zip(first..).all(|(cell, count)| is_whole(cell) && cell.parse() == Ok(count))
}

/// Whether the column at `index` runs 0, 1, 2, … or 1, 2, 3, ….
pub fn counts(rows: &[Row], index: usize) -> bool {
    (0..2).any(|first| counts_from(first, column(rows, index)))
}

/// Whether `cell` is an integer with `mark` between its thousands.
fn is_grouped(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(['+', '-', '−']).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'));
    leads && cell.contains(mark) && groups.all(|group| group.len() == 3 && digits(group))
}

/// Whether commas inside cells mark decimals, and not thousands.
pub fn has_decimal_comma(name: &str, lines: &[Row], has_semicolons: bool) -> Result<bool> {
    let cells = || lines.iter().flat_map(|line| line.cells.iter().map(|&cell| (line.number, cell)));
    let only_as = |comma: bool| {
        cells().any(|(_, cell)| numeric(cell, comma).is_some() && numeric(cell, !comma).is_none())
    };
    match cells().find(|(_, cell)| cell.contains(',')) {
        None => Ok(false),
        Some(_) if only_as(true) => Ok(true),
        Some(_) if only_as(false) => Ok(false),
        Some(_) if has_semicolons => Ok(true),
        Some((line, cell)) if is_grouped(cell, ',') => {
            let why = "may mark decimals or thousands; write the numbers with a point and no grouping";
            Err(Error::at_line(name, line, format!("the comma in {} {why}", quoted(cell))))
        }
        Some(_) => Ok(false),
    }
}

pub fn numeric(cell: &str, decimal_comma: bool) -> Option<f64> {
    let (point, grouping) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) =
        cell.split_once(point).map_or((cell, None), |(whole, fraction)| (whole, Some(fraction)));
    let mark =
        [grouping, ' ', '\u{a0}', '\u{202f}', '\'', '’'].into_iter().find(|&mark| whole.contains(mark));
    match (mark, fraction) {
        (Some(mark), _) if !is_grouped(whole, mark) => None,
        (None, _) if !decimal_comma => number::read(cell),
        _ => number::read(
            &(whole.replace(mark.unwrap_or(grouping), "")
                + &fraction.map(|digits| format!(".{digits}")).unwrap_or_default()),
        ),
    }
}
