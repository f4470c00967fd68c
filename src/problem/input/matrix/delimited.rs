//! Splits text that has a row on each line, and one kind of separator between its cells.

use csv::StringRecord;

use super::cell::{self, Kind, NUMERIC, is_error_value, is_number};
use super::grid::{Grid, Row, begins_comment, data_columns};
use super::printed;
use super::refusal::Refusal;
use crate::problem::MOST_VARIABLES;

/// The separators in order of precedence. A later one may also occur inside a cell, as in `1 000,5;2`.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
/// The separator is inferred from this many lines at the end, since titles come first.
const SAMPLE_LINES: usize = 40;
/// Only so many characters of each of those lines are looked at.
const SAMPLE_LENGTH: usize = 1000;

pub fn split(text: &str) -> Result<Grid<'_>, Refusal> {
    let separator = separator(text, false).or_else(|| separator(text, true)).unwrap_or(',');
    let zero = printed::zero_in(text);
    let mut grid = Grid { separator: Some(separator), ..Grid::default() };
    let (mut rest, mut line) = (text, 1);
    while let Some(mut own) = rest.lines().next() {
        let factor = printed::factor_in(own).filter(|_| grid.rows.len() < 3 && grid.factor.is_none());
        let is_types = || own.split_whitespace().all(|word| word.starts_with('<') && word.ends_with('>'));
        let is_from_console =
            factor.is_some() || printed::size_in(own).is_some() || !grid.rows.is_empty() && is_types();
        let is_blank =
            own.chars().all(|c| c.is_whitespace() || ",;|\">⎢⎥".contains(c)) || own.starts_with("```");
        if is_rule(own) {
            if let Some(row) = grid.rows.last_mut() {
                row.rule = own;
            }
        } else if is_comment(own) || is_from_console {
            grid.factor = grid.factor.or(factor);
            grid.push_comment(line, own)?;
        } else if !is_blank {
            if own.matches('"').count() % 2 == 1 {
                own = quoted_lines(rest, separator, line)?;
            }
            let (content, comment) = own.split_at(comment_start(own));
            grid.push_comment(line, comment)?;
            // Semicolons after numbers end rows, as in MATLAB, unless they separate cells.
            let ends_in_digit =
                |part: &str| !part.trim_end().ends_with(|c: char| !c.is_ascii_digit() && c != '.');
            let has_rows = matches!(separator, ',' | ' ') && content.split(';').all(ends_in_digit);
            for part in content.split(|c| c == ';' && has_rows) {
                grid.push(row(line, part, separator, zero))?;
            }
        }
        line += 1 + own.matches('\n').count();
        rest = rest[own.len()..].split_once('\n').map_or("", |(_, below)| below);
    }
    restore_blank_names(&mut grid);
    restore_marked_rows(&mut grid, separator)?;
    Ok(grid)
}

/// The first record in `text`, and its length in bytes.
fn record(text: &str, separator: char) -> (StringRecord, usize) {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(separator as u8).from_reader(text.as_bytes());
    let mut record = StringRecord::new();
    reader.read_record(&mut record).expect("one record of UTF-8 in memory can always be read");
    (record, reader.position().byte() as usize)
}

/// The lines of the first record in `text`, which has a line break inside quotes or a stray quote.
fn quoted_lines(text: &str, separator: char, line: usize) -> Result<&str, Refusal> {
    let (record, length) = record(text, separator);
    let hides_numbers = |cell: &str| {
        cell.contains('\n')
            && cell.lines().any(|line| {
                line.contains(separator) && line.split(separator).any(|part| is_number(part.trim()))
            })
    };
    let lines = text[..length].trim_end_matches(['\r', '\n']);
    let is_open = lines.contains('\n') && lines.matches('"').count() % 2 == 1;
    match record.iter().position(hides_numbers).or(is_open.then(|| record.len() - 1)) {
        None => Ok(lines),
        column => Err(Refusal {
            column,
            ..Refusal::on_line(line, "the quote that opens here is not closed before the next row")
        }),
    }
}

fn row<'a>(line: usize, text: &'a str, separator: char, zero: &str) -> Row<'a> {
    let framed = text.trim().trim_matches(['⎡', '⎢', '⎣', '⎤', '⎥', '⎦']);
    let inner = match separator {
        ' ' => framed,
        '|' => framed.strip_prefix('|').unwrap_or(framed),
        _ => text,
    };
    let record = record(inner, separator).0;
    let cells = record.iter().filter(|cell| separator != ' ' || !matches!(*cell, "" | "│"));
    let row = Row::new(line, text, cells.map(|cell| if cell == zero { "0" } else { cell }));
    // Where spaces separate the cells, the words before a row's numbers are one label.
    let words = (0..).take_while(|&column| row.kind(column) == Kind::Word).count();
    if separator != ' ' || words < 2 || row.count(words..words + 2, NUMERIC) < 2 {
        return row;
    }
    let label = row.cells().take(words).collect::<Vec<_>>().join(" ");
    Row::new(line, text, [label.as_str()].into_iter().chain(row.cells().skip(words)))
}

/// Whether `line` is a horizontal rule. Three dashes alone are not: they stand for rows that R's data.table left out.
fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "|+-=:─┼ ".contains(c))
        && ["--", "==", "─", "|-|", ":-"].iter().any(|stroke| line.contains(stroke))
        && line.trim() != "---"
}

/// Whether `line` begins with a comment's mark. A spreadsheet's column of row numbers is often headed #.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%'])
        && !is_error_value(line)
        && !line.starts_with("#,")
        && !line.starts_with("#;")
}

/// Where the comment after a row's numbers begins, or the length of the `line` if it has none.
fn comment_start(line: &str) -> usize {
    let mut is_quoted = false;
    let start = line.match_indices(['#', '%', '"']).find(|&(at, mark)| {
        is_quoted ^= mark == "\"";
        let before = line[..at].rsplit(SEPARATORS).filter(|cell| !cell.is_empty());
        // One number is not enough before a %, as the label "Top 10 % of firms" shows.
        let needed = if mark == "%" { 2 } else { 1 };
        !is_quoted
            && line[..at].ends_with(SEPARATORS)
            && begins_comment(&line[at..])
            && before.take(needed).filter(|cell| is_number(cell.trim_matches('"'))).count() == needed
    });
    start.map_or(line.len(), |(at, _)| at)
}

/// Each line votes for the first separator that splits it into numbers, with a vote for each number. The lines that vote are
/// either those that begin with a comment's mark, or the others.
fn separator(text: &str, are_marked: bool) -> Option<char> {
    let has_data = |line: &&str| {
        line.contains(char::is_numeric) && is_comment(line) == are_marked && printed::size_in(line).is_none()
    };
    let sample: Vec<_> = text.lines().rev().filter(has_data).take(SAMPLE_LINES).collect();
    let mut votes = [0; SEPARATORS.len()];
    for line in &sample {
        let mut line: String = line[..comment_start(line)].trim().chars().take(SAMPLE_LENGTH).collect();
        if line.matches('"').count().is_multiple_of(2) {
            line = line.split('"').step_by(2).collect::<Vec<_>>().join("0");
        }
        // A semicolon may end a row, if it ends the line or if there is no other line.
        let may_end_rows = sample.len() == 1 || !line.trim_end_matches(';').contains(';');
        let numbers = |separator: char| {
            let cells = || line.split(separator).flat_map(|cell| cell.split(';')).map(str::trim);
            let is_doubtful = separator == ',' || separator == ';' && may_end_rows;
            let splits = separator == ' '
                || line.contains(separator)
                    && !(is_doubtful
                        && (line.starts_with("[,")
                            || printed::has_r_label(&line)
                            || cells().any(has_two_numbers)));
            let is_entry = |cell: &&str| {
                is_number(cell) || cell::kind(cell) == Kind::NumberLike && !cell.contains(char::is_alphabetic)
            };
            if splits { cells().filter(is_entry).count() } else { 0 }
        };
        if let Some((index, numbers)) =
            SEPARATORS.into_iter().map(numbers).enumerate().find(|vote| vote.1 > 0)
        {
            votes[index] += numbers;
        }
    }
    SEPARATORS
        .into_iter()
        .zip(votes)
        .rev()
        .max_by_key(|vote| vote.1)
        .filter(|vote| vote.1 > 0)
        .map(|vote| vote.0)
}

fn has_two_numbers(cell: &str) -> bool {
    let pieces: Vec<_> = cell.split([' ', ',']).filter(|piece| !piece.is_empty()).map(is_number).collect();
    pieces.windows(2).any(|pair| pair == [true, true]) && (cell.contains(' ') || !is_number(cell))
}

/// Where single spaces separate the cells as commas would, the spaces at the start of the header are blank names.
fn restore_blank_names(grid: &mut Grid) {
    let [header, rows @ ..] = &mut grid.rows[..] else { return };
    let blanks = header.text.len() - header.text.trim_start_matches(' ').len();
    let is_tight = |row: &Row| {
        row.len() == blanks + header.len() && !row.text.starts_with(' ') && !row.text.contains("  ")
    };
    if blanks > 0
        && grid.separator == Some(' ')
        && !header.text[blanks..].contains("  ")
        && !rows.is_empty()
        && rows.iter().all(is_tight)
    {
        *header = Row::new(header.line, header.text, std::iter::repeat_n("", blanks).chain(header.cells()));
    }
}

/// Turns a comment into a row if it has a label that begins with # or %, and then numbers where the data has them.
fn restore_marked_rows(grid: &mut Grid, separator: char) -> Result<(), Refusal> {
    let lines: Vec<_> = grid.rows.iter().map(|row| row.line).collect();
    let marked = grid.comments.iter().filter(|(line, text)| {
        is_comment(text) && text.contains(char::is_numeric) && lines.binary_search(line).is_err()
    });
    let marked: Vec<_> = marked
        .take(MOST_VARIABLES)
        .map(|&(line, text)| row(line, &text[..comment_start(text)], separator, "0"))
        .collect();
    let data = Some(data_columns(&grid.rows))
        .filter(|data| !data.is_empty())
        .unwrap_or_else(|| data_columns(&marked));
    for row in marked {
        // In a table without labels, a mark before a number comments the row out.
        let is_label = data.start > 0 || separator != ' ' && !is_number(row.cell(0)[1..].trim());
        let is_worded = |at| cell::words_and_number(row.cell(at)).is_some();
        let has_numbers = data.start > 0 && data.clone().all(is_worded)
            || row.count(data.clone(), NUMERIC)
                > row.count(data.start.max(1)..data.end, &[Kind::Word, Kind::Blank]);
        if is_label && row.len() >= data.end && has_numbers {
            let index = grid.comments.partition_point(|comment| comment.0 < row.line);
            grid.comments[index].1 = &grid.comments[index].1[row.text.len()..];
            grid.push(row)?;
        }
    }
    grid.comments.retain(|comment| !comment.1.is_empty());
    grid.rows.sort_by_key(|row| row.line);
    Ok(())
}
