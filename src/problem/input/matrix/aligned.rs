//! Reads a table as pandas and R print it. Each column is right-aligned with its name, and anything to the left of the
//! first name is a row label. A wide table is wrapped into blocks of columns, each of which repeats the labels.

use super::numbers::{is_number, is_whole};
use super::row::Row;
use crate::error::Result;

/// The most digits in a column's number, since a matrix has fewer than 10,000 columns.
const MOST_DIGITS: usize = 4;

/// The header and the rows, without the row labels. `None` unless all the `lines` have this layout.
pub fn read<'a>(name: &str, lines: &[Row<'a>]) -> Option<Result<(Row<'a>, Vec<Row<'a>>)>> {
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
        // A repeated header shows a second table, since the blocks of one table have different column names.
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

/// A word, with the character positions at which it starts and ends in its line.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

fn words<'a>(line: &Row<'a>) -> Vec<Word<'a>> {
    let mut start = 0;
    let word = |text: &'a str| {
        let word = Word { text, start, end: start + text.chars().count() };
        start = word.end + 1;
        word
    };
    let words = line.text.split(' ').map(word);
    words.filter(|word| !matches!(word.text, "" | "\\")).take(line.cells.len()).collect()
}

struct Block<'a> {
    header: Row<'a>,
    labels: Vec<Vec<&'a str>>,
    rows: Vec<Row<'a>>,
    /// The number of lines in the block, header included.
    length: usize,
}

impl<'a> Block<'a> {
    fn read(lines: &[Row<'a>]) -> Option<Self> {
        let (header, below) = lines.split_first()?;
        let mut names = words(header);
        // pandas may print the index's name on a line below the header. Any word above it is then not a column's name.
        let label_names = below.first().filter(|line| {
            header.text.contains("  ")
                && !line.text.starts_with(' ')
                && !line.cells.iter().any(|cell| is_number(cell))
        });
        let margin = label_names.and_then(|line| words(line).last().map(|word| word.end)).unwrap_or(0);
        let below = &below[usize::from(label_names.is_some())..];

        // Copying often loses the first line's indent, so realign the header with the end of the first row.
        if names.first()?.start == 0 && names.len() > 1 && header.text.trim_end().contains("  ") {
            let indent = words(below.first()?).last()?.end.checked_sub(names.last()?.end)?;
            for name in &mut names {
                (name.start, name.end) = (name.start + indent, name.end + indent);
            }
        }
        names.retain(|name| name.start >= margin);
        let left = names.first()?.start;
        let split = |line: &Row<'a>| {
            let mut labels = words(line);
            let entries =
                labels.split_off(labels.partition_point(|word| word.end < left || word.start < margin));
            (labels, entries.iter().map(|word| word.end).collect::<Vec<_>>())
        };
        let ends =
            below.first().map_or_else(|| names.iter().map(|name| name.end).collect(), |line| split(line).1);
        // pandas left-aligns integer column names, padding them to the width of the longest.
        if names.iter().all(|name| is_whole(name.text)) {
            let width = ends.first()?.saturating_sub(left).min(MOST_DIGITS);
            names.iter_mut().for_each(|name| name.end = name.end.max(name.start + width));
        }
        let header = Row::new(header.number, header.text, column_names(&names, &ends)?.into_iter());

        let (mut labels, mut rows) = (Vec::new(), Vec::new());
        for line in below {
            let (label, its_ends) = split(line);
            if label.is_empty() || its_ends != ends {
                break;
            }
            rows.push(Row::new(line.number, line.text, line.cells[label.len()..].iter().copied()));
            labels.push(label.iter().map(|word| word.text).collect());
        }
        let length = lines.len() - below.len() + rows.len();
        let block = Self { header, labels, rows, length };
        block.has_a_true_header().then_some(block)
    }

    /// A row of data that lacks its first entry is aligned like a header. So numeric names must be increasing integers.
    fn has_a_true_header(&self) -> bool {
        let names = &self.header.cells;
        let is_label = |label: &&str| is_whole(label) || !is_number(label);
        let rises =
            names.iter().map(|name| name.parse::<u64>().ok()).is_sorted_by(|a, b| a.is_some() && a < b);
        !names.iter().all(|name| is_number(name))
            || (rises && names.iter().all(is_label) && self.labels.iter().flatten().all(is_label))
    }
}

/// The first word of each column's name, if the names end exactly at `ends`. A name may contain single spaces.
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
