//! The numbers in a view's picture, in the form in which a CSV file and Python's `solve` give them.

/// Columns of equal length, each with its heading.
pub type Table = Vec<(String, TableColumn)>;

pub enum TableColumn {
    Text(Vec<String>),
    /// NaN stands for a missing number.
    Numbers(Vec<f64>),
}
