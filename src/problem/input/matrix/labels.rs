//! Removes the titles and the header above a table's numbers, and the labels beside them.
//!
//! Numbers label the rows only where the text says so: by a header that leaves their column without a name or
//! calls it `index` or the like, or by quotes. That a column runs 1, 2, 3 is never enough.

use super::line::{Line, column};
use super::numbers::{counts, counts_from, is_arithmetic, is_number, is_whole, is_word};
use super::printed::has_r_label;
use super::row_numbers::{are_row_numbers, is_any_ignoring_case, is_label_name, label_columns};
use super::{aligned, doubts};
use crate::error::Result;

/// How many lines may stand above a printed table's header.
const MOST_TITLES: usize = 20;
/// How many lines a header may take up.
const MOST_HEADER_LINES: usize = 4;

/// The rows of numbers. `stated_width` is how many columns the text says that it has.
pub fn remove<'a>(
    name: &str,
    mut lines: Vec<Line<'a>>,
    separator: char,
    stated_width: Option<usize>,
) -> Result<Vec<Line<'a>>> {
    remove_trimmings(&mut lines);
    let count = count_headings(&lines, separator);
    let may_be_aligned = separator == ' ' && lines.first().is_some_and(|line| !line.cell(0).is_empty());
    let mut tops = (0..=count.min(MOST_TITLES)).filter(|_| may_be_aligned);
    if let Some(table) = tops.find_map(|top| aligned::read(name, &lines[top..])) {
        let (header, mut rows) = table?;
        let labels = label_columns(name, &header, &header.cells, &rows)?;
        remove_columns(&mut rows, &labels);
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
    headings: &[Line],
    mut rows: Vec<Line<'a>>,
    separator: char,
    stated_width: Option<usize>,
) -> Result<Vec<Line<'a>>> {
    let Some(width) = rows.first().map(|row| row.cells.len()) else { return Ok(rows) };
    let margin = (0..width).take_while(|&index| column(&rows, index).all(str::is_empty)).count();
    let is_short = |header: &&Line| header.cells.len() + header.blanks + 1 == width + rows[0].blanks;
    let is_unnamed = width > 1
        && (stated_width == Some(width - 1)
            || rows.iter().all(|row| row.quoted_cells() == 1 && is_whole(row.cell(0)))
            || headings
                .last()
                .filter(is_short)
                .map_or(Ok(false), |header| leaves_out_labels(name, header, &rows, separator))?);
    let first = if is_unnamed { 1 } else { margin };
    let blanks = rows[0].blanks;
    remove_columns(&mut rows, &Vec::from_iter(0..first));
    let is_nearest =
        |header: &Line| headings.iter().all(|line| line.number <= header.number || line.cells.len() < width);
    // Any of the lines above may name the columns, since units or a second level of names may follow it.
    let mut labels = Vec::new();
    for header in headings.iter().rev().take(MOST_HEADER_LINES) {
        let names = match header.cells.len() {
            length if is_unnamed && length + 1 == width => &header.cells[..],
            length if (width..=width + blanks).contains(&length) => &header.cells[first..],
            _ => continue,
        };
        let found = label_columns(name, header, names, &rows)?;
        if separator != ' ' || is_tabular(header) {
            // Above the last line, a blank corner belongs to a title as likely as to a header.
            labels.extend(found.into_iter().filter(|&index| is_nearest(header) || !names[index].is_empty()));
        } else if found.contains(&0) && counts(&rows, 0) {
            return Err(doubts::title_or_header(name, header));
        }
    }
    remove_columns(&mut rows, &labels);
    if headings.is_empty() && !is_unnamed {
        doubts::check_bare(name, &rows, separator)?;
    }
    Ok(rows)
}

/// Removes the types, such as `<dbl>`, that R prints below a header, and the borders of a boxed table.
fn remove_trimmings(lines: &mut Vec<Line>) {
    let mut index = 0;
    lines.retain(|line| {
        index += 1;
        let is_types = line.cells.iter().all(|cell| cell.starts_with('<') && cell.ends_with('>'));
        let is_border = is_rule(line) && line.text.trim_start().starts_with('+');
        // On the first line types stand in for a header, and on the third a border marks one.
        !(is_types && index != 1 || is_border && index != 3)
    });
}

/// How many lines stand above the data.
fn count_headings(lines: &[Line], separator: char) -> usize {
    let Some(last) = lines.last() else { return 0 };
    let is_title = |line: &Line| {
        let numbers = line.cells.iter().filter(|cell| is_number(cell)).count();
        // A labelled row is no title just because the last one is cut short.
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
fn has_numbers_for_names(line: &Line, below: &[Line], separator: char) -> bool {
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
        // Quotes may also guard a comma or a space inside a number.
        return names().all(|name| is_whole(name) || is_word(name));
    }
    if is_rule(next) && separator == '|' {
        return corner > 0 || counts_from(0, names()) || names().any(is_word);
    }
    if corner > 0 && is_full && ![line.cell(margin), ""].contains(&last.cell(margin)) {
        // A blank corner may also be a missing entry, so the rest must look like a header's.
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

/// Whether a line that is one cell short is a header over row labels, as R writes it, and not a title.
fn leaves_out_labels(name: &str, header: &Line, rows: &[Line], separator: char) -> Result<bool> {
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
        // One word is nearly always a title, or the matrix's own name.
        [word] => are_plain && word.len() <= 3 && word.contains(|c: char| !c.is_uppercase()),
        _ if is_tabular(header) => return Ok(true),
        _ if is_prose => counts(rows, 0) && !is_sentence,
        // Two cells may also be a key and its value.
        [_, _] if rows.len() == 1 || !counts(rows, 0) => true,
        _ => return Ok(true),
    };
    if is_in_doubt { Err(doubts::title_or_header(name, header)) } else { Ok(false) }
}

/// Whether a line is a title beyond doubt, such as "A =", "Payoff Matrix", "Date:,today" or "Results,2024".
fn is_plainly_a_title(line: &Line) -> bool {
    let has_year = matches!(line.cells[..], [first, second] if is_word(first) && !is_word(second));
    let subjects = ["example", "game", "matrix", "payoffs", "table"];
    line.quoted_cells() == 0
        && (has_year
            || line.cells.iter().any(|cell| {
                cell.ends_with(['=', ':']) && *cell != "Unnamed:" || is_any_ignoring_case(cell, &subjects)
            }))
}

/// Removes the first columns for as long as they hold only words. A lone row keeps its word, which may be a typo.
fn without_words(mut rows: Vec<Line>, is_labelled: bool) -> Vec<Line> {
    // Among words, pi is one too.
    let may_be_label = |cell: &str| !cell.starts_with(|c: char| c.is_ascii_digit()) && !is_number(cell);
    let is_words = |&index: &usize| {
        rows.iter().all(|row| row.cells.len() > index + 1 && may_be_label(row.cell(index)))
            && column(&rows, index).any(is_word)
            && rows.first().is_some_and(|first| rows.len() > 1 || is_labelled || first.cell(index).is_empty())
    };
    let count = (0..).take_while(is_words).count();
    remove_columns(&mut rows, &Vec::from_iter(0..count));
    rows
}

fn remove_columns(rows: &mut [Line], columns: &[usize]) {
    let mut is_removed = vec![false; columns.iter().max().map_or(0, |last| last + 1)];
    columns.iter().for_each(|&index| is_removed[index] = true);
    for row in rows.iter_mut().filter(|_| !columns.is_empty()) {
        let mut flags = is_removed.iter();
        row.cells.retain(|_| flags.next() != Some(&true));
    }
}

/// Whether words that spaces part are the names of columns, and not a sentence.
fn is_tabular(header: &Line) -> bool {
    header.quoted_cells() > 0
        || header.text.trim().contains("  ")
        || header.cells.iter().all(|cell| is_plain_name(cell) || is_label_name(cell))
}

/// A name such as a, V1 or 0.
fn is_plain_name(name: &str) -> bool {
    name.chars().count() <= 1 || (name.ends_with(|c: char| c.is_ascii_digit()) && !name.contains(' '))
}

/// The line that Markdown draws below a header.
fn is_rule(line: &Line) -> bool {
    line.text.contains("--") && line.text.chars().all(|c| "|+-=: ".contains(c))
}
