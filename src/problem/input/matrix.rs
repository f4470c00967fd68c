//! Reads a matrix as a spreadsheet, NumPy or MATLAB writes it.
//!
//! Titles and headers above the numbers, a column of labels beside them, comments and empty rows are passed
//! over. Whatever could be read in two ways is refused.

use crate::error::{Error, Result, quoted};
use crate::number::{self, count};
use crate::parameter::Rows;
use crate::problem::MOST_VARIABLES;

/// A row's line number and its cells.
type Line<'a> = (usize, Vec<&'a str>);

pub fn read(name: &str, text: &str) -> Result<Rows> {
    let opening = text.match_indices('[').map(|(at, _)| at).find(|&at| is_array_opening(text, at));
    let (lines, separator) = match opening {
        Some(at) => (bracketed(name, text, at)?, ','),
        None => delimited(name, text)?,
    };
    let (lines, scale) = without_labels(name, lines)?;
    let Some((first, width)) = lines.first().map(|(line, cells)| (*line, cells.len())) else {
        return Err(Error::at(name, "holds no numbers"));
    };
    let decimal_comma = has_decimal_comma(name, &lines, separator)?;
    let row = |(line, cells): &Line| {
        let cell = |(column, cell): (usize, &&str)| {
            let fault = match *cell {
                "" => "is empty".to_owned(),
                "..." | "…" => "is an ellipsis: the matrix was printed with entries left out".to_owned(),
                _ => match numeric(cell, decimal_comma)
                    .map(|number| number * scale)
                    .filter(|number| number.is_finite())
                {
                    Some(number) => return Ok(number),
                    None => format!("is {}, which is not a finite number", quoted(cell)),
                },
            };
            Err(Error::at_line(name, *line, format!("entry {} {fault}", column + 1)))
        };
        let row = cells.iter().enumerate().map(cell).collect::<Result<Vec<_>>>()?;
        match row.len() == width {
            true => Ok(row),
            false => Err(Error::at_line(
                name,
                *line,
                format!("has {} numbers, but line {first} has {width}", row.len()),
            )),
        }
    };
    lines.iter().map(row).collect()
}

/// Adds a row, unless it is empty, or makes the matrix too large.
fn push<'a>(
    name: &str,
    lines: &mut Vec<Line<'a>>,
    line: usize,
    cells: &mut dyn Iterator<Item = &'a str>,
) -> Result<()> {
    let mut cells: Vec<_> =
        cells.take(2 * MOST_VARIABLES).map(|cell| cell.trim().trim_matches(['"', '\'']).trim()).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    // With room for a few titles and labels; the problem has the last word.
    if lines.len() + cells.len() > MOST_VARIABLES + 20 {
        return Err(Error::at_line(
            name,
            line,
            format!("rows and columns together pass the limit of {}", count(MOST_VARIABLES)),
        ));
    }
    lines.extend((!cells.is_empty()).then_some((line, cells)));
    Ok(())
}

/// Whether the bracket at `at` opens an array, and not a unit or a note in a title.
fn is_array_opening(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches([' ', '\t']);
    let starts_row = text[at..]
        .trim_start_matches(['[', ' ', '\t', '\n'])
        .starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c));
    (before.is_empty() || before.ends_with(['\n', '=', '('])) && starts_row
}

/// NumPy's and JSON's `[[1, 2], [3, 4]]`, whose rows may wrap, or MATLAB's `[1 2; 3 4]`.
fn bracketed<'a>(name: &str, text: &'a str, opening: usize) -> Result<Vec<Line<'a>>> {
    let nested = text[opening + 1..].trim_start().starts_with('[');
    let (mut lines, mut depth, mut from) = (Vec::new(), 0, opening);
    let mut line = 1 + text[..opening].matches('\n').count();
    let mut row_line = line;
    for (at, symbol) in text.char_indices().skip_while(|&(at, _)| at < opening) {
        let continued = symbol == '\n' && text[from..at].trim_end().ends_with("...");
        let ends_row = matches!(symbol, '[' | ']') || (!nested && matches!(symbol, ';' | '\n') && !continued);
        line += usize::from(symbol == '\n');
        if ends_row {
            let cells = text[from..at].split(|c: char| c == ',' || c.is_whitespace());
            push(
                name,
                &mut lines,
                row_line,
                &mut cells.filter(|&cell| !cell.is_empty() && (nested || cell != "...")),
            )?;
            (from, row_line) = (at + 1, line);
        }
        depth += i32::from(symbol == '[') - i32::from(symbol == ']');
        if depth > 2 {
            return Err(Error::at_line(name, line, "this array has more than two dimensions"));
        }
        if depth == 0 {
            let rest = &text[at + 1..];
            return match rest.contains('[') || rest.starts_with(['\'', '*', '/']) || rest.contains(".T") {
                true => Err(Error::at_line(name, line, "more follows the matrix; give one matrix alone")),
                false => Ok(lines),
            };
        }
    }
    Err(Error::at_line(name, line, "a bracket is never closed, so the text may be cut off"))
}

/// A spreadsheet's errors, such as #DIV/0!, begin as comments do, and must not make their row vanish.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let first_cell = line.split([',', ';', '\t', ' ', '|']).next().unwrap_or(line);
    let is_error = first_cell.starts_with('#')
        && (first_cell.ends_with(['!', '?'])
            || first_cell.starts_with("#N")
            || first_cell.starts_with("####"));
    line.starts_with(['#', '%', '`'])
        && !(is_error && line.len() > first_cell.len() && line.contains(|c: char| c.is_ascii_digit()))
}

/// Lines with one separator between their cells, which is returned too.
fn delimited<'a>(name: &str, text: &'a str) -> Result<(Vec<Line<'a>>, char)> {
    let content = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()) && !is_comment(line))
    };
    // Titles come first and a file may be cut off, so the last two lines of numbers are the ones to judge by.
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
    let separator = match () {
        () if unquoted.contains('\t') => '\t',
        () if unquoted.contains(';') && !semicolons_end_rows => ';',
        () if unquoted.contains('|') => '|',
        () if unquoted.contains(',')
            && !unquoted
                .split(',')
                .any(|cell| cell.trim().contains(' ') && !semicolons_end_rows && is_spaced(cell)) =>
        {
            ','
        }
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

    let mut lines = Vec::new();
    for (line, text) in (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)) {
        for row in text.split(|c| c == ';' && semicolons_end_rows) {
            let mut quoted = false;
            let cells = row.split(|c: char| {
                quoted ^= c == '"';
                !quoted && c == separator
            });
            push(name, &mut lines, line, &mut cells.filter(|cell| separator != ' ' || !cell.is_empty()))?;
        }
    }
    Ok((lines, separator))
}

/// The rows of numbers, and the common factor that MATLAB prints above them.
fn without_labels<'a>(name: &str, mut lines: Vec<Line<'a>>) -> Result<(Vec<Line<'a>>, f64)> {
    let is_number = |cell: &str| numeric(cell, true).or(numeric(cell, false)).is_some();
    if let Some((line, _)) = lines.iter().find(|(_, cells)| {
        cells[0].starts_with("Columns") && cells.iter().any(|cell| cell.contains("through"))
    }) {
        return Err(Error::at_line(
            name,
            *line,
            "MATLAB printed this in blocks of columns; use mat2str or writematrix",
        ));
    }
    let factor = lines
        .iter()
        .take(3)
        .position(|(_, cells)| cells.len() == 2 && cells[1] == "*" && is_number(cells[0]));
    let scale = factor.and_then(|index| number::read(lines.remove(index).1[0])).unwrap_or(1.0);

    // A header is a row of words, or one with a blank corner over a column of labels. So is a title.
    let width = lines.last().map_or(0, |(_, cells)| cells.len());
    let last_label = lines.last().map_or("0", |(_, cells)| cells[0]);
    let has_corner =
        |(_, cells): &Line| cells[0].is_empty() && cells.len() == width && !last_label.is_empty();
    let is_heading = |line: &Line| {
        let numbers = line.1.iter().filter(|cell| is_number(cell)).count();
        let is_index = line
            .1
            .iter()
            .skip(1)
            .zip(0..)
            .all(|(cell, index)| [index, index + 1].iter().any(|index| *cell == index.to_string()));
        numbers == 0
            || (has_corner(line) && is_index)
            || (numbers < line.1.len() && line.1.len() != width && !is_number(line.1[0]))
    };
    let headings = lines.iter().take_while(|line| is_heading(line)).count();
    let is_indexed = headings > 0 && has_corner(&lines[headings - 1]);
    lines.drain(..headings);
    let has_labels = |lines: &[Line]| {
        lines.iter().all(|(_, cells)| {
            cells.len() > 1 && !cells[0].starts_with(|c: char| c.is_ascii_digit()) && !is_number(cells[0])
        })
    };
    if is_indexed {
        lines.iter_mut().for_each(|(_, cells)| drop(cells.drain(..1)));
    }
    while !lines.is_empty()
        && has_labels(&lines)
        && (lines.len() > 1 || headings > 0 || lines[0].1[0].is_empty())
    {
        lines.iter_mut().for_each(|(_, cells)| drop(cells.drain(..1)));
    }
    Ok((lines, scale))
}

/// Whether `cell` is a whole number with this mark between its thousands.
fn is_grouped(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(['+', '-', '−']).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'));
    leads && cell.contains(mark) && groups.all(|group| group.len() == 3 && digits(group))
}

/// Whether commas inside cells mark decimals, and not thousands.
fn has_decimal_comma(name: &str, lines: &[Line], separator: char) -> Result<bool> {
    let cells = || lines.iter().flat_map(|(line, cells)| cells.iter().map(move |&cell| (*line, cell)));
    let only_as = |comma: bool| {
        cells().any(|(_, cell)| numeric(cell, comma).is_some() && numeric(cell, !comma).is_none())
    };
    match cells().find(|(_, cell)| cell.contains(',')) {
        None => Ok(false),
        Some(_) if only_as(true) => Ok(true),
        Some(_) if only_as(false) => Ok(false),
        Some(_) if separator == ';' => Ok(true),
        Some((line, cell)) if is_grouped(cell, ',') => Err(Error::at_line(
            name,
            line,
            format!(
                "the comma in {} may mark decimals or thousands; write the numbers with a point and no grouping",
                quoted(cell)
            ),
        )),
        Some(_) => Ok(false),
    }
}

fn numeric(cell: &str, decimal_comma: bool) -> Option<f64> {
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
