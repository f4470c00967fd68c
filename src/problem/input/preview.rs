//! What the reader made of a table, for the user to check. A preview is small, whatever the size of the table.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The matrix's numbers of rows and columns, or the reason that the table was refused.
    pub outcome: Result<[usize; 2], String>,
    /// How many rows or columns were skipped at each edge, in the order of the table's options.
    pub counts: [usize; 4],
    /// The settings that a refusal suggests. Each is the index of one of the table's options, and its value.
    pub remedies: Vec<(usize, usize)>,
    /// Each part of the text that is not in the matrix, with its place.
    pub skipped: Vec<String>,
    /// Sentences on how the numbers were interpreted.
    pub notes: Vec<String>,
    /// The numbers, from 1, of the columns that are shown. `None` stands for columns that are left out.
    pub columns: Vec<Option<usize>>,
    /// The rows that are shown. `None` stands for rows that are left out.
    pub rows: Vec<Option<PreviewRow>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub line: usize,
    /// A cell for each of the preview's columns.
    pub cells: Vec<(Role, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    Entry,
    Skipped,
    /// The cell for which the table was refused.
    Fault,
}

/// The indices to show of `length` rows or columns, of which those in `kept` belong to the matrix. They are the first
/// and the last, and those near the matrix's edges or near a `fault`. `None` stands for two or more that are left out.
pub fn excerpt(length: usize, kept: &Range<usize>, fault: Option<usize>) -> Vec<Option<usize>> {
    let is_near = |index: usize| {
        index == 0
            || index + 1 == length
            || (kept.start.saturating_sub(2)..kept.start + 5).contains(&index)
            || (kept.end.saturating_sub(2)..kept.end + 2).contains(&index)
            || fault == Some(index)
    };
    let is_shown = |&index: &usize| is_near(index) || (is_near(index - 1) && is_near(index + 1));
    let mut shown: Vec<_> = (0..length).map(|index| Some(index).filter(is_shown)).collect();
    shown.dedup();
    shown
}
