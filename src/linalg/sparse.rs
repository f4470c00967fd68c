//! A sparse matrix, by rows.

use super::{Column, Vector, spectrum};

/// A row's nonzero entries, each as (column, value).
pub type SparseRow = Vec<(usize, f64)>;

#[derive(Clone, Debug, PartialEq)]
pub struct Sparse {
    pub columns: usize,
    pub rows: Vec<SparseRow>,
}

impl Sparse {
    /// The rows must all have the same length.
    pub fn from_dense(rows: &[Vec<f64>]) -> Self {
        let sparse =
            |row: &Vec<f64>| row.iter().copied().enumerate().filter(|&(_, value)| value != 0.0).collect();
        Self { columns: rows.first().map_or(0, Vec::len), rows: rows.iter().map(sparse).collect() }
    }

    pub fn times(&self, vector: &[f64]) -> Column {
        self.rows.iter().map(|row| row.iter().fold(0.0, |sum, &(j, value)| sum + value * vector[j])).collect()
    }

    pub fn transposed_times(&self, vector: &[f64]) -> Column {
        let mut product = vec![0.0; self.columns];
        for (row, weight) in self.rows.iter().zip(vector) {
            row.iter().for_each(|&(j, value)| product[j] += value * weight);
        }
        product
    }

    /// Each entry, with its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |&(j, value)| (i, j, value)))
    }

    /// ‖A‖₂.
    pub fn norm(&self) -> f64 {
        let largest = self.entries().fold(f64::MIN_POSITIVE, |largest, entry| largest.max(entry.2.abs()));
        let squared = |vector: &Column| {
            self.transposed_times(&self.times(vector).scaled(1.0 / largest)).scaled(1.0 / largest)
        };
        largest * spectrum::norm(self.columns, &squared).sqrt()
    }
}
