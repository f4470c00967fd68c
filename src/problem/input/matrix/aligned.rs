//! Splits a table as pandas and R print it. Each column is right-aligned with its name, and anything to the left of the
//! first name is a row label. A wide table is wrapped into blocks of columns, each of which repeats the labels.

use super::cell::{Kind, is_number, is_whole};
use super::grid::{Grid, Row};
use super::refusal::Refusal;

/// The most digits in a column's number, since a matrix has fewer than 10,000 columns.
const MOST_DIGITS: usize = 4;
/// The most lines of titles above the header.
const MOST_TITLES: usize = 20;

/// If the `grid` has this layout, gives each row one cell for its label and one for each column of every block.
pub fn realign(grid: &mut Grid, zero: &str) -> Result<(), Refusal> {
    let titles = grid.rows.iter().take(MOST_TITLES).take_while(|row| !row.is_numbers()).count();
    let Some((top, blocks)) = (0..=titles).find_map(|top| Some((top, blocks(&grid.rows[top..])?))) else {
        return Ok(());
    };
    let mut blocks = blocks.into_iter();
    let Some(mut whole) = blocks.next() else { return Ok(()) };
    let mut last = whole.header;
    for block in blocks {
        // R's data.table repeats its header below the rows.
        if block.rows.is_empty() && whole.names.ends_with(&block.names) {
            continue;
        }
        if !block.rows.iter().map(|row| &row.1[0]).eq(whole.rows.iter().map(|row| &row.1[0])) {
            let why = "this block of columns has other rows than the first, so the text may be cut off";
            return Err(Refusal::on_line(block.header.line, why));
        }
        // A repeated header shows a second table, since the blocks of one table have different column names.
        if block.header.text.trim() == last.text.trim() {
            return Err(Refusal::on_line(
                block.header.line,
                "more follows the matrix; give one matrix alone",
            ));
        }
        whole.rows.iter_mut().zip(block.rows).for_each(|(row, more)| row.1.extend(&more.1[1..]));
        whole.names.extend(block.names);
        last = block.header;
    }
    if last.text.trim_end().ends_with('\\') {
        return Err(Refusal::on_line(last.line, "the \\ promises more columns, so the text may be cut off"));
    }
    let index_name = whole.index_name.map(|row| (row, vec![row.text]));
    let headings: Vec<_> =
        [(whole.header, [vec![""], whole.names].concat())].into_iter().chain(index_name).collect();
    grid.implied[0] = Some(top + headings.len());
    let rows: Vec<_> = (headings.into_iter().chain(whole.rows))
        .map(|(row, cells)| {
            Row::new(row.line, row.text, cells.into_iter().map(|cell| if cell == zero { "0" } else { cell }))
        })
        .collect();
    grid.rows.truncate(top);
    rows.into_iter().try_for_each(|row| grid.push(row))
}

/// The blocks, if they make up all the `lines`.
fn blocks<'r, 'a>(mut lines: &'r [Row<'a>]) -> Option<Vec<Block<'r, 'a>>> {
    let mut blocks = Vec::new();
    while !lines.is_empty() {
        let block = Block::read(lines).filter(|block| !(block.rows.is_empty() && blocks.is_empty()))?;
        lines = &lines[1 + usize::from(block.index_name.is_some()) + block.rows.len()..];
        blocks.push(block);
    }
    Some(blocks)
}

/// A word, with its offset in bytes, and the positions in characters at which it starts and ends in its line.
#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    offset: usize,
    start: usize,
    end: usize,
}

fn words<'a>(row: &Row<'a>) -> Vec<Word<'a>> {
    let (mut offset, mut start) = (0, 0);
    let word = |text: &'a str| {
        let word = Word { text, offset, start, end: start + text.chars().count() };
        (offset, start) = (offset + text.len() + 1, word.end + 1);
        word
    };
    row.text.split(' ').map(word).filter(|word| !matches!(word.text, "" | "\\" | "│")).collect()
}

/// The part of a row's text from the first of the `words` to the last.
fn phrase<'a>(row: &Row<'a>, words: &[Word]) -> Option<&'a str> {
    Some(&row.text[words.first()?.offset..words.last()?.offset + words.last()?.text.len()])
}

struct Block<'r, 'a> {
    header: &'r Row<'a>,
    names: Vec<&'a str>,
    /// The line below the header on which pandas prints the name of the index.
    index_name: Option<&'r Row<'a>>,
    /// Each row, with its label and its entries.
    rows: Vec<(&'r Row<'a>, Vec<&'a str>)>,
}

impl<'r, 'a> Block<'r, 'a> {
    fn read(lines: &'r [Row<'a>]) -> Option<Self> {
        let (header, below) = lines.split_first().filter(|(header, _)| !header.text.contains('"'))?;
        let index_name = below.first().filter(|row| {
            header.text.contains("  ")
                && !row.text.starts_with(' ')
                && row.count(0..row.len(), &[Kind::Word]) == row.len()
        });
        // A word above the index's name is not a column's name.
        let margin = index_name.and_then(|row| words(row).last().map(|word| word.end)).unwrap_or(0);
        let (mut names, below) = (words(header), &below[usize::from(index_name.is_some())..]);
        // Copying often loses the first line's indent, so realign the header with the end of the first row.
        if names.first()?.start == 0 && names.len() > 1 && header.text.trim_end().contains("  ") {
            let indent = words(below.first()?).last()?.end.checked_sub(names.last()?.end)?;
            names
                .iter_mut()
                .for_each(|name| (name.start, name.end) = (name.start + indent, name.end + indent));
        }
        names.retain(|name| name.start >= margin);
        let left = names.first()?.start;
        let split = |row: &Row<'a>| {
            let mut label = words(row);
            let entries =
                label.split_off(label.partition_point(|word| word.end < left || word.start < margin));
            (label, entries)
        };
        let first = below.first().map_or_else(|| names.clone(), |row| split(row).1);
        // pandas left-aligns integer column names, padding them to the width of the longest.
        if names.iter().all(|name| is_whole(name.text)) {
            let width = first.first()?.end.saturating_sub(left).min(MOST_DIGITS);
            names.iter_mut().for_each(|name| name.end = name.end.max(name.start + width));
        }
        // Each name must end where its column does. A name may contain single spaces.
        let mut rest = &names[..];
        let name = |entry: &Word| {
            let name = rest.split_off(..rest.partition_point(|word| word.end <= entry.end))?;
            let is_one_name = name.windows(2).all(|pair| pair[1].start == pair[0].end + 1);
            phrase(header, name).filter(|_| is_one_name && name[name.len() - 1].end == entry.end)
        };
        let names = first.iter().map(name).collect::<Option<Vec<_>>>().filter(|_| rest.is_empty())?;
        let cells = |row: &'r Row<'a>| {
            let (label, entries) = split(row);
            let is_aligned = entries.iter().map(|word| word.end).eq(first.iter().map(|word| word.end));
            let label = phrase(row, &label).filter(|_| is_aligned)?;
            Some((row, [label].into_iter().chain(entries.iter().map(|word| word.text)).collect::<Vec<_>>()))
        };
        let rows: Vec<_> = below.iter().map_while(cells).collect();
        // A row of data that lacks its first entry is aligned like a header. So numeric names must be increasing integers.
        let numbers = || names.iter().filter(|name| is_number(name));
        let rises = numbers().map(|name| name.parse::<u64>().ok()).is_sorted_by(|a, b| a.is_some() && a < b);
        let mut labels = names.iter().chain(rows.iter().map(|row| &row.1[0]));
        let is_header = rises
            && (numbers().count() < names.len() || labels.all(|label| is_whole(label) || !is_number(label)));
        is_header.then_some(Self { header, names, index_name, rows })
    }
}
