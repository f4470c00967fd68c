//! A large symmetric matrix that takes rank-two updates cheaply.
//!
//! Updates wait in a list, where each adds O(N) to a product. If the matrix began as J, no N×N array is
//! allocated while that list is short compared with N. Later, the updates are added to a dense matrix in batches.

use std::collections::VecDeque;

use super::simd::accumulate;
use super::{Column, Packed, RankTwo, Symmetric, Vector};

/// The most updates that one pass adds to the dense matrix. A larger batch would save little, and would make the
/// iteration that adds it noticeably slow.
const LARGEST_BATCH: usize = 8;

#[derive(Clone)]
pub struct BatchedSymmetric {
    size: usize,
    base: Base,
    waiting: VecDeque<RankTwo<Column>>,
}

#[derive(Clone)]
enum Base {
    /// J, with this many plus signs.
    Signature(usize),
    Dense(Packed),
}

fn signature_entry(n: usize, i: usize, j: usize) -> f64 {
    match (i == j, i < n) {
        (false, _) => 0.0,
        (true, true) => 1.0,
        (true, false) => -1.0,
    }
}

impl BatchedSymmetric {
    fn times_each(&self, vectors: &[&Column]) -> Vec<Column> {
        let mut products = match &self.base {
            Base::Signature(n) => vectors.iter().map(|vector| vector.times_j(*n)).collect(),
            Base::Dense(matrix) => matrix.times_each(vectors),
        };
        for update in &self.waiting {
            for (vector, product) in vectors.iter().zip(&mut products) {
                let (of_a, of_b) = update.weights(update.a.dot(vector), update.b.dot(vector));
                accumulate(product, of_a, &update.a);
                accumulate(product, of_b, &update.b);
            }
        }
        products
    }
}

impl Symmetric<Column> for BatchedSymmetric {
    fn signature(n: usize, size: usize) -> Self {
        Self { size, base: Base::Signature(n), waiting: VecDeque::new() }
    }

    fn from_lower(size: usize, entry: impl FnMut(usize, usize) -> f64) -> Self {
        Self { size, base: Base::Dense(Packed::from_lower(size, entry)), waiting: VecDeque::new() }
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        let base = match &self.base {
            Base::Signature(n) => signature_entry(*n, i, j),
            Base::Dense(matrix) => matrix.entry(i, j),
        };
        self.waiting.iter().fold(base, |sum, update| {
            let (of_a, of_b) = update.weights(update.a[j], update.b[j]);
            sum + of_a * update.a[i] + of_b * update.b[i]
        })
    }

    fn times(&self, vector: &Column) -> Column {
        self.times_each(&[vector]).remove(0)
    }

    fn times_both(&self, first: &Column, second: &Column) -> (Column, Column) {
        let mut products = self.times_each(&[first, second]);
        (products.remove(0), products.remove(0))
    }

    fn add(&mut self, update: RankTwo<Column>) {
        self.waiting.push_back(update);
        // At about N/10 updates, multiplying by the list costs as much as multiplying by the dense matrix.
        if let Base::Signature(n) = self.base
            && 10 * self.waiting.len() > self.size
        {
            self.base = Base::Dense(Packed::from_lower(self.size, |i, j| signature_entry(n, i, j)));
        }
        let batch = (self.size / 64).clamp(2, LARGEST_BATCH);
        if let Base::Dense(matrix) = &mut self.base
            && self.waiting.len() >= batch
        {
            matrix.add_all(&self.waiting.drain(..batch).collect::<Vec<_>>());
        }
    }
}
