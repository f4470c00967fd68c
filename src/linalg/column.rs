//! The arithmetic of vectors of any length.

use nalgebra::DMatrix;

use super::simd::{accumulate, dot};
use super::symmetric::BatchedSymmetric;
use super::{Column, Point, Vector};

impl Vector for Column {
    type Square = DMatrix<f64>;
    type Symmetric = BatchedSymmetric;

    fn tabulate(len: usize, entry: impl FnMut(usize) -> f64) -> Self {
        (0..len).map(entry).collect()
    }

    fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        self.iter().zip(other).map(|(&a, &b)| combine(a, b)).collect()
    }

    fn dot(&self, other: &Self) -> f64 {
        dot(self, other)
    }

    fn is_finite(&self) -> bool {
        self.iter().all(|entry| entry.is_finite())
    }

    fn project(&self, axes: [usize; 2]) -> Point {
        [self[axes[0]], self[axes[1]]]
    }

    fn times_j(&self, n: usize) -> Self {
        let mut product = self.clone();
        product[n..].iter_mut().for_each(|entry| *entry = -*entry);
        product
    }

    fn add_scaled(&self, scale: f64, other: &Self) -> Self {
        let mut sum = self.clone();
        accumulate(&mut sum, scale, other);
        sum
    }
}
