//! Removes the titles and the header above a table's numbers, and the labels beside them.
//!
//! A column of numbers is taken for row labels only on evidence: the header leaves it unnamed or calls it something
//! like `index`, or its cells are quoted. Merely running 1, 2, 3 is not enough, since data can do that too.

use super::numbers::{counts, counts_from, is_arithmetic, is_number, is_whole, is_word};
use super::printed::has_r_label;
use super::row::{Row, column};
use super::row_numbers::{are_row_numbers, is_any_ignoring_case, is_label_name, label_columns};
use super::{aligned, doubts};
use crate::error::Result;

/// The most lines of titles above a printed table's header.
const MOST_TITLES: usize = 20;
/// The most lines in a header.
const MOST_HEADER_LINES: usize = 4;

/// Returns only the rows of numbers. `stated_width` is the number of columns, if the text states it.
pub fn remove<'a>(
    name: &str,
    mut lines: Vec<Row<'a>>,
    separator: char,
    stated_width: Option<usize>,
) -> Result<Vec<Row<'a>>> {
    remove_trimmings(&mut lines);
    let count = count_headings(&lines, separator);
    let may_be_aligned = separator == ' ' && lines.first().is_some_and(|line| !line.cell(0).is_empty());
    let mut tops = (0..=count.min(MOST_TITLES)).filter(|_| may_be_aligned);
    if let Some(table) = tops.find_map(|top| aligned::read(name, &lines[top..])) {
        let (header, mut rows) = table?;
        let labels = label_columns(name, &header, &header.cells, &rows)?;
        remove_columns(&mut rows, |index| labels.contains(&index));
        return Ok(without_words(rows, true));
    }

    let rows = lines.split_off(count);
    lines.retain(|line| !is_rule(line));
    let is_labelled = count > 0 || rows.first().is_some_and(|row| has_r_label(row.text));
    Ok(without_words(without_row_numbers(name, &lines, rows, separator, stated_width)?, is_labelled))
}

/// Removes the columns that the `headings` or quotes mark as labels, in a table whose columns do not line up.
fn without_row_numbers<'a>(
    name: &str,
    headings: &[Row],
    mut rows: Vec<Row<'a>>,
    separator: char,
    stated_width: Option<usize>,
) -> Result<Vec<Row<'a>>> {
    let Some(width) = rows.first().map(|row| row.cells.len()) else { return Ok(rows) };
    let margin = (0..width).take_while(|&index| column(&rows, index).all(str::is_empty)).count();
    let is_short = |header: &&Row| header.cells.len() + header.blanks + 1 == width + rows[0].blanks;
    let is_unnamed = width > 1
        && (stated_width == Some(width - 1)
            || rows.iter().all(|row| row.quoted_cells() == 1 && is_whole(row.cell(0)))
            || headings
                .last()
                .filter(is_short)
                .map_or(Ok(false), |header| leaves_out_labels(name, header, &rows, separator))?);
    let first = if is_unnamed { 1 } else { margin };
    let blanks = rows[0].blanks;
    remove_columns(&mut rows, |index| index < first);
    let is_nearest =
        |header: &Row| headings.iter().all(|line| line.number <= header.number || line.cells.len() < width);
    // The names need not be on the last header line, since units or a second level of names may follow them.
    let mut labels = Vec::new();
    for header in headings.iter().rev().take(MOST_HEADER_LINES) {
        let names = match header.cells.len() {
            length if is_unnamed && length + 1 == width => &header.cells[..],
            length if (width..=width + blanks).contains(&length) => &header.cells[first..],
            _ => continue,
        };
        let found = label_columns(name, header, names, &rows)?;
        if separator != ' ' || is_tabular(header) {
            // A blank first cell marks labels only in the header line nearest the data. Higher up, it may be a title's.
            labels.extend(found.into_iter().filter(|&index| is_nearest(header) || !names[index].is_empty()));
        } else if found.contains(&0) && counts(&rows, 0) {
            return Err(doubts::title_or_header(name, header));
        }
    }
    remove_columns(&mut rows, |index| labels.contains(&index));
    if headings.is_empty() && !is_unnamed {
        doubts::check_bare(name, &rows, separator)?;
    }
    Ok(rows)
}

/// Removes the types, such as `<dbl>`, that R prints below a header, and the borders of a boxed table.
fn remove_trimmings(lines: &mut Vec<Row>) {
    let mut index = 0;
    lines.retain(|line| {
        index += 1;
        let is_types = line.cells.iter().all(|cell| cell.starts_with('<') && cell.ends_with('>'));
        let is_border = is_rule(line) && line.text.trim_start().starts_with('+');
        // Keep types on the first line, where they serve as the header, and a border on the third, which marks a
        // header.
        !(is_types && index != 1 || is_border && index != 3)
    });
}

/// The number of title and header lines above the data.
fn count_headings(lines: &[Row], separator: char) -> usize {
    let Some(last) = lines.last() else { return 0 };
    let is_title = |line: &Row| {
        let numbers = line.cells.iter().filter(|cell| is_number(cell)).count();
        // A labelled row may be longer than a last row that was cut off. That does not make it a title.
        let is_labelled_row = !is_number(last.cell(0)) && numbers > 1 && numbers + 1 == line.cells.len();
        match line.cells.len() == last.cells.len() {
            true => numbers == 0 && !line.cells.iter().all(|cell| is_arithmetic(cell)),
            false => !is_number(line.cell(0)) && !is_labelled_row,
        }
    };
    let is_heading = |&index: &usize| {
        is_title(&lines[index]) || has_numbers_for_names(&lines[index], &lines[index + 1..], separator)
    };
    (0..lines.len()).take_while(is_heading).count()
}

/// Whether `line` is a header although it holds numbers.
fn has_numbers_for_names(line: &Row, below: &[Row], separator: char) -> bool {
    let [next, ..] = below else { return false };
    let last = &below[below.len() - 1];
    let margin = usize::from(separator == '|' && line.cell(0).is_empty());
    let corner =
        line.cells[margin..].iter().take_while(|cell| cell.is_empty() || is_label_name(cell)).count();
    let names = || line.cells[margin + corner..].iter().copied();
    let rises = names().all(is_whole)
        && names().map(str::parse::<u64>).is_sorted_by(|a, b| a.as_ref().ok() < b.as_ref().ok());
    let is_full = line.cells.len() == last.cells.len();
    if line.quoted_cells() == line.cells.len()
        && last.quoted_cells() <= 1
        && last.cells.len() > last.quoted_cells()
    {
        // A fully quoted line is a header, unless the quotes protect commas or spaces inside numbers.
        return names().all(|name| is_whole(name) || is_word(name));
    }
    if is_rule(next) && separator == '|' {
        return corner > 0 || counts_from(0, names()) || names().any(is_word);
    }
    if corner > 0 && is_full && ![line.cell(margin), ""].contains(&last.cell(margin)) {
        // A blank first cell may just be a missing entry, so the other cells must look like column numbers too.
        let is_named = line.cells[margin..][..corner].iter().any(|cell| !cell.is_empty());
        let is_over_labels = is_word(last.cell(margin)) || (below.len() > 2 && counts(below, 0));
        return counts_from(0, names())
            || counts_from(1, names())
            || (rises && (is_named || is_over_labels || corner > 1));
    }
    line.cells.len() > 1
        && line.cells.len() + 1 == last.cells.len()
        && counts_from(0, names())
        && below.len() > 1
        && counts_from(0, column(below, 0))
}

/// Whether a line that is one cell short is a header that omits the row labels' column, as R's does, and not a title.
fn leaves_out_labels(name: &str, header: &Row, rows: &[Row], separator: char) -> Result<bool> {
    let are_plain = header.cells.iter().all(|cell| is_plain_name(cell));
    if is_plainly_a_title(header)
        || (header.number + 1 < rows[0].number && !are_plain)
        || !are_row_numbers(rows, 0)
    {
        return Ok(false);
    }
    let is_prose = separator == ' ' || (header.text.contains(", ") && !rows[0].text.contains(", "));
    let is_sentence = header.cell(0).starts_with(char::is_uppercase)
        && header.cells[1..].iter().all(|word| !word.contains(char::is_uppercase));
    let is_in_doubt = match header.cells[..] {
        // A single word is nearly always a title, or the name of the matrix.
        [word] => are_plain && word.len() <= 3 && word.contains(|c: char| !c.is_uppercase()),
        _ if is_tabular(header) => return Ok(true),
        _ if is_prose => counts(rows, 0) && !is_sentence,
        // Two cells may also be a note, such as a key and its value.
        [_, _] if rows.len() == 1 || !counts(rows, 0) => true,
        _ => return Ok(true),
    };
    if is_in_doubt { Err(doubts::title_or_header(name, header)) } else { Ok(false) }
}

/// Whether a line is certainly a title, such as "A =", "Payoff Matrix", "Date:,today" or "Results,2024".
fn is_plainly_a_title(line: &Row) -> bool {
    let has_year = matches!(line.cells[..], [first, second] if is_word(first) && !is_word(second));
    let subjects = "example game matrix payoffs table";
    line.quoted_cells() == 0
        && (has_year
            || line.cells.iter().any(|cell| {
                cell.ends_with(['=', ':']) && *cell != "Unnamed:" || is_any_ignoring_case(cell, subjects)
            }))
}

/// Removes leading columns of words. A single row without a header keeps its word, which may be a mistyped number.
fn without_words(mut rows: Vec<Row>, is_labelled: bool) -> Vec<Row> {
    // A cell such as `pi` counts as a label if its column has other words.
    let may_be_label = |cell: &str| !cell.starts_with(|c: char| c.is_ascii_digit()) && !is_number(cell);
    let is_words = |&index: &usize| {
        rows.iter().all(|row| row.cells.len() > index + 1 && may_be_label(row.cell(index)))
            && column(&rows, index).any(is_word)
            && rows.first().is_some_and(|first| rows.len() > 1 || is_labelled || first.cell(index).is_empty())
    };
    let count = (0..).take_while(is_words).count();
    remove_columns(&mut rows, |index| index < count);
    rows
}

fn remove_columns(rows: &mut [Row], is_removed: impl Fn(usize) -> bool) {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let removed: Vec<bool> = (0..width).map(is_removed).collect();
    for row in rows {
        let mut flags = removed.iter();
        row.cells.retain(|_| flags.next() == Some(&false));
    }
}

/// Whether a line of words separated by spaces names columns, and is not a sentence.
fn is_tabular(header: &Row) -> bool {
    header.quoted_cells() > 0
        || header.text.trim().contains("  ")
        || header.cells.iter().all(|cell| is_plain_name(cell) || is_label_name(cell))
}

/// Whether `name` is a typical short column name, such as a, V1 or 0.
fn is_plain_name(name: &str) -> bool {
    name.chars().count() <= 1 || (name.ends_with(|c: char| c.is_ascii_digit()) && !name.contains(' '))
}

/// Whether `line` is a horizontal rule, such as Markdown has below a header.
fn is_rule(line: &Row) -> bool {
    line.text.contains("--") && line.text.chars().all(|c| "|+-=: ".contains(c))
}
