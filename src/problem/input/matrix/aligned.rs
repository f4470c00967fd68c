//! Reads a table as pandas and R print it: each column ends under the end of its name, and whatever stands to the
//! left of the names labels the rows. A wide table is wrapped into blocks, each with the same labels.

use super::line::Line;
use super::numbers::{is_number, is_whole};
use crate::error::Result;

/// The most digits in a column's number, since a matrix has under 10,000 columns.
const MOST_DIGITS: usize = 4;

/// The header and the rows, without the labels of the rows; `None` unless all of `lines` is laid out so.
pub fn read<'a>(name: &str, lines: &[Line<'a>]) -> Option<Result<(Line<'a>, Vec<Line<'a>>)>> {
    let mut whole = Block::read(lines).filter(|block| !block.rows.is_empty())?;
    let mut rest = &lines[whole.length..];
    while !rest.is_empty() {
        let mut block = Block::read(rest)?;
        rest = &rest[block.length..];
        // R's data.table repeats its header below the rows.
        if block.rows.is_empty() && whole.header.cells.ends_with(&block.header.cells) {
            continue;
        }
        if block.labels != whole.labels {
            let why = "this block of columns has other rows than the first, so the text may be cut off";
            return Some(Err(block.header.error(name, why)));
        }
        // Two tables, one below the other, repeat their names. The blocks of one table do not.
        if block.header.text.trim() == whole.header.text.trim() {
            return Some(Err(block.header.error(name, "more follows the matrix; give one matrix alone")));
        }
        whole.rows.iter_mut().zip(block.rows).for_each(|(row, more)| row.cells.extend(more.cells));
        whole.header.cells.append(&mut block.header.cells);
        (whole.header.number, whole.header.text) = (block.header.number, block.header.text);
    }
    Some(match whole.header.text.trim_end().ends_with('\\') {
        true => Err(whole.header.error(name, "the \\ promises more columns, so the text may be cut off")),
        false => Ok((whole.header, whole.rows)),
    })
}

/// A word, between two columns of the screen.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

fn words<'a>(line: &Line<'a>) -> Vec<Word<'a>> {
    let mut start = 0;
    let word = |text: &'a str| {
        let word = Word { text, start, end: start + text.chars().count() };
        start = word.end + 1;
        word
    };
    line.text
        .split(' ')
        .map(word)
        .filter(|word| !matches!(word.text, "" | "\\"))
        .take(line.cells.len())
        .collect()
}

struct Block<'a> {
    header: Line<'a>,
    labels: Vec<Vec<&'a str>>,
    rows: Vec<Line<'a>>,
    /// How many lines it takes up.
    length: usize,
}

impl<'a> Block<'a> {
    fn read(lines: &[Line<'a>]) -> Option<Self> {
        let (header, below) = lines.split_first()?;
        let mut names = words(header);
        // pandas names the labels on a line of its own, and the header's left end then names the names.
        let label_names = below.first().filter(|line| {
            header.text.contains("  ")
                && !line.text.starts_with(' ')
                && !line.cells.iter().any(|cell| is_number(cell))
        });
        let margin = label_names.and_then(|line| words(line).last().map(|word| word.end)).unwrap_or(0);
        let below = &below[usize::from(label_names.is_some())..];

        // Copying often loses the first line's indent.
        if names.first()?.start == 0 && names.len() > 1 && header.text.trim_end().contains("  ") {
            let indent = words(below.first()?).last()?.end.checked_sub(names.last()?.end)?;
            names
                .iter_mut()
                .for_each(|name| (name.start, name.end) = (name.start + indent, name.end + indent));
        }
        names.retain(|name| name.start >= margin);
        let left = names.first()?.start;
        let split = |line: &Line<'a>| {
            let mut labels = words(line);
            let entries =
                labels.split_off(labels.partition_point(|word| word.end < left || word.start < margin));
            (labels, entries.iter().map(|word| word.end).collect::<Vec<_>>())
        };
        let ends =
            below.first().map_or_else(|| names.iter().map(|name| name.end).collect(), |line| split(line).1);
        // pandas pads whole-number names on the right, to the width of the longest.
        if names.iter().all(|name| is_whole(name.text)) {
            let width = ends.first()?.saturating_sub(left).min(MOST_DIGITS);
            names.iter_mut().for_each(|name| name.end = name.end.max(name.start + width));
        }
        let header = Line::new(header.number, header.text, column_names(&names, &ends)?.into_iter());

        let (mut labels, mut rows) = (Vec::new(), Vec::new());
        for line in below {
            let (label, its_ends) = split(line);
            if label.is_empty() || its_ends != ends {
                break;
            }
            rows.push(Line::new(line.number, line.text, line.cells[label.len()..].iter().copied()));
            labels.push(label.iter().map(|word| word.text).collect());
        }
        let length = lines.len() - below.len() + rows.len();
        let block = Self { header, labels, rows, length };
        block.has_a_true_header().then_some(block)
    }

    /// A row of data that lacks its first entry lines up as a header does. So numbers must rise to be names.
    fn has_a_true_header(&self) -> bool {
        let names = &self.header.cells;
        let is_label = |label: &&str| is_whole(label) || !is_number(label);
        let rises =
            names.iter().map(|name| name.parse::<u64>().ok()).is_sorted_by(|a, b| a.is_some() && a < b);
        !names.iter().all(|name| is_number(name))
            || (rises && names.iter().all(is_label) && self.labels.iter().flatten().all(is_label))
    }
}

/// The first word of each column's name, if every name ends where a column does. One space may part a name's words.
fn column_names<'a>(words: &[Word<'a>], ends: &[usize]) -> Option<Vec<&'a str>> {
    let mut rest = words;
    let name = |end: &usize| {
        let (name, after) = rest.split_at(rest.partition_point(|word| word.end <= *end));
        rest = after;
        let is_one_name = name.windows(2).all(|pair| pair[1].start == pair[0].end + 1);
        (is_one_name && name.last()?.end == *end).then(|| name[0].text)
    };
    let names = ends.iter().map(name).collect::<Option<Vec<_>>>()?;
    rest.is_empty().then_some(names)
}
