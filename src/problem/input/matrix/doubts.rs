//! Refuses a rectangle that was chosen automatically if another choice is as likely. Giving the option settles the doubt.

use super::cell::{Kind, counts_from, is_among, is_whole};
use super::grid::{Grid, Row, column, counts};
use super::numbering::{is_quoted_apart, labels_or_data};
use super::rectangle::Rectangle;
use super::refusal::Refusal;
use crate::parameter::Rows;
use crate::problem::input::options::{Edge, TableOptions};

/// A doubt about the rectangle, whose cells have been read as `matrix`.
pub fn find(grid: &Grid, rectangle: &Rectangle, matrix: &Rows, options: &TableOptions) -> Option<Refusal> {
    let (headings, body) = (&grid.rows[..rectangle.rows.start], &grid.rows[rectangle.rows.clone()]);
    let is_open = |edge| options[edge].is_none();
    let doubts = [
        (is_open(Edge::Top), first_row(grid, headings, body, rectangle.span.start)),
        (is_open(Edge::Left), first_column(grid, headings, body, rectangle)),
        (is_open(Edge::Top) && is_open(Edge::Bottom), second_matrix(grid, rectangle)),
    ];
    let doubt = doubts.into_iter().find_map(|(applies, doubt)| doubt.filter(|_| applies));
    doubt.or_else(|| totals(grid, rectangle, matrix, options))
}

fn first_row(grid: &Grid, headings: &[Row], body: &[Row], left: usize) -> Option<Refusal> {
    let [first, below @ ..] = body else { return None };
    let last = below.last()?;
    let lacks_label = left > 0 && first.kind(left - 1) == Kind::Blank && last.kind(left - 1) != Kind::Blank;
    // Above a single column, a name such as "1 mg" looks like an entry and a note.
    let is_name = grid.separator == Some(' ')
        && first.kind(left + 1) == Kind::Word
        && below.iter().all(|row| row.len() == left + 1);
    let why = if headings.last().is_some_and(|header| header.len() >= first.len()) {
        return None;
    } else if lacks_label
        || is_name
        || is_quoted_apart(first, last)
        || first.is_ruled_off(&below[0]) && !first.text.contains('|')
    {
        "this line may be a header of numbers, or data"
    } else if counts_from(0, first.cells()) && first.len() > 1 && are_saved_floats(below, 0) {
        "this may be pandas' column numbers, or data"
    } else if grid.separator == Some(' ') && is_size_of_list(first, below) {
        let why = "this looks like Matrix Market without its %%MatrixMarket line, which should be restored";
        return Some(first.refusal(0, why).remedy(Edge::Top, headings.len(), "it is a table"));
    } else {
        return None;
    };
    let refusal = first.refusal(left, why).skip(Edge::Top, headings.len() + 1);
    Some(refusal.remedy(Edge::Top, headings.len(), "it is data"))
}

fn first_column(grid: &Grid, headings: &[Row], body: &[Row], rectangle: &Rectangle) -> Option<Refusal> {
    let (first, left) = (&body[0], rectangle.span.start);
    let is_marked = |row: &&Row| row.text.trim_start().starts_with('#');
    if let Some(row) = body.iter().find(is_marked) {
        let why = "this # may begin a label, or a comment that should be deleted";
        return Some(row.refusal(0, why).remedy(Edge::Left, left, "the line is a row"));
    }
    if let Some(header) = headings.last().filter(|_| rectangle.columns.len() == 3) {
        let name = |back: usize| header.cell(header.len().wrapping_sub(back));
        if is_among(&format!("{},{}", name(3), name(2)), "i,j row,col row,column")
            && is_among(name(1), "x v val value data entry weight")
            && column(body, left).chain(column(body, left + 1)).all(is_whole)
        {
            let why = "these columns list a sparse matrix's entries, which should be saved as Matrix Market";
            return Some(header.refusal(left, why).remedy(Edge::Left, left, "they are the matrix itself"));
        }
    }
    let has_one_word = left == 1 && body.len() > 1 && column(body, 0).all(|cell| cell == first.cell(0));
    let why = if !headings.is_empty() {
        return None;
    } else if grid.separator == Some(' ') && has_one_word && counts(body, 1) {
        "the number after each row's word may belong to its label, or be data"
    } else if body.len() > 2 && left == 0 && counts_from(0, column(body, 0)) && are_saved_floats(body, 1) {
        "the first column may be pandas' row numbers, or data"
    } else {
        return None;
    };
    Some(labels_or_data(first.refusal(left, why), left))
}

/// The blocks into which blank lines and comments divide `body`, if there are several and each has several rows.
pub fn blocks<'r, 'a>(body: &'r [Row<'a>]) -> Option<Vec<&'r [Row<'a>]>> {
    let blocks: Vec<_> = body.chunk_by(Row::adjoins).collect();
    (blocks.len() > 1 && blocks.iter().all(|block| block.len() > 1)).then_some(blocks)
}

/// Blocks look like separate matrices if they have the same size, or if each has a comment for a title.
fn second_matrix(grid: &Grid, rectangle: &Rectangle) -> Option<Refusal> {
    let blocks = blocks(&grid.rows[rectangle.rows.clone()])?;
    let has_title = |block: &&[Row]| {
        grid.comments.binary_search_by_key(&(block[0].line - 1), |comment| comment.0).is_ok()
    };
    let (below, height) = (grid.rows.len() - rectangle.rows.end, blocks[0].len());
    (blocks.iter().all(|block| block.len() == height) || blocks.iter().all(has_title)).then(|| {
        blocks[1][0]
            .refusal(
                rectangle.span.start,
                "a second matrix seems to begin here, and two matrices cannot be read",
            )
            .remedy(Edge::Bottom, below + rectangle.rows.len() - height, "you want the first alone")
            .remedy(Edge::Bottom, below, "all the rows make one matrix")
    })
}

/// A last row or column holds totals if it is the sum of the others, and the text has the word "total".
fn totals(grid: &Grid, rectangle: &Rectangle, matrix: &Rows, options: &TableOptions) -> Option<Refusal> {
    fn ends_in_sum(numbers: impl Iterator<Item = f64>) -> bool {
        let (sum, size, last) =
            numbers.fold((0.0, 0.0, 0.0), |(sum, size, last), next| (sum + last, size + next.abs(), next));
        // The tolerance is loose because a spreadsheet saves its numbers rounded, as they are displayed.
        (sum - last).abs() <= 1e-2 * size
    }
    let mut texts = grid.rows.iter().map(|row| row.text).chain(grid.comments.iter().map(|comment| comment.1));
    texts.find(|text| ["Total", "total", "TOTAL"].iter().any(|word| text.contains(word)))?;
    let Rectangle { rows, span, width, .. } = rectangle;
    let sums_columns = || (0..matrix[0].len()).all(|index| ends_in_sum(matrix.iter().map(|row| row[index])));
    let (refusal, edge, count) = if options[Edge::Bottom].is_none() && sums_columns() {
        (
            grid.rows[rows.end - 1].refusal(span.start, "the last row holds totals"),
            Edge::Bottom,
            grid.rows.len() - rows.end,
        )
    } else if options[Edge::Right].is_none() && matrix.iter().all(|row| ends_in_sum(row.iter().copied())) {
        (
            grid.rows[rows.start].refusal(span.end - 1, "the last column holds totals"),
            Edge::Right,
            width - span.end,
        )
    } else {
        return None;
    };
    Some(refusal.remedy(edge, count + 1, "they are totals").remedy(edge, count, "they are data"))
}

/// Whether a program wrote the cells from column `left` on as floats. A cell such as `1` beside them is probably a label.
fn are_saved_floats(rows: &[Row], left: usize) -> bool {
    let cells = || rows.iter().flat_map(|row| row.cells().skip(left));
    cells().all(|cell| cell.contains(['.', 'e']))
        && cells().any(|cell| cell.ends_with(".0") || cell.len() >= 10)
}

/// Whether `size` gives rows, columns and a count, and that many sorted `entries` follow, all within the size.
fn is_size_of_list(size: &Row, entries: &[Row]) -> bool {
    let place = |row: &Row| Some((row.cell(0).parse::<usize>().ok()?, row.cell(1).parse::<usize>().ok()?));
    // Three entries or fewer could match by chance.
    let is_counted = entries.len() > 3 && size.len() == 3 && size.cell(2).parse() == Ok(entries.len());
    let Some((rows, columns)) = place(size).filter(|_| is_counted) else { return false };
    let is_inside = |&(i, j): &(usize, usize)| (1..=rows).contains(&i) && (1..=columns).contains(&j);
    let places: Option<Vec<_>> = entries.iter().map(|row| place(row).filter(is_inside)).collect();
    places.is_some_and(|places| {
        places.is_sorted_by(|a, b| a < b) || places.is_sorted_by(|a, b| (a.1, a.0) < (b.1, b.0))
    })
}
