//! Vectors of any length, and nalgebra's dense matrices over them.

use nalgebra::{DMatrix, DVector, Dyn, LU};
use wide::f64x2;

use super::symmetric::Updated;
use super::{Factored, Point, Square, Vector};

/// A vector of any length.
pub type Column = Vec<f64>;

/// A pivot or an eigenvalue under this share of the largest counts as zero.
const SINGULAR: f64 = 1e-13;

/// Splits eight numbers into four SIMD pairs: enough separate sums to hide an addition's latency.
#[inline(always)]
fn pairs(&[a, b, c, d, e, f, g, h]: &[f64; 8]) -> [f64x2; 4] {
    [
        f64x2::from_array([a, b]),
        f64x2::from_array([c, d]),
        f64x2::from_array([e, f]),
        f64x2::from_array([g, h]),
    ]
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks(), right.as_chunks());
    let [mut s0, mut s1, mut s2, mut s3] = [f64x2::ZERO; 4];
    for (left, right) in left.iter().zip(right) {
        let (l, r) = (pairs(left), pairs(right));
        s0 += l[0] * r[0];
        s1 += l[1] * r[1];
        s2 += l[2] * r[2];
        s3 += l[3] * r[3];
    }
    let [even, odd] = ((s0 + s1) + (s2 + s3)).to_array();
    left_rest.iter().zip(right_rest).fold(even + odd, |sum, (l, r)| sum + l * r)
}

/// sum += scale·vector.
pub(super) fn accumulate(sum: &mut [f64], scale: f64, vector: &[f64]) {
    let ((sum, sum_rest), (vector, vector_rest)) = (sum.as_chunks_mut(), vector.as_chunks());
    let scales = f64x2::splat(scale);
    for (sum, vector) in sum.iter_mut().zip(vector) {
        let (s, v) = (pairs(sum), pairs(vector));
        let ([a, b], [c, d]) = ((s[0] + scales * v[0]).to_array(), (s[1] + scales * v[1]).to_array());
        let ([e, f], [g, h]) = ((s[2] + scales * v[2]).to_array(), (s[3] + scales * v[3]).to_array());
        *sum = [a, b, c, d, e, f, g, h];
    }
    for (sum, entry) in sum_rest.iter_mut().zip(vector_rest) {
        *sum += scale * entry;
    }
}

impl Vector for Column {
    type Square = DMatrix<f64>;
    type Symmetric = Updated;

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

    fn pair(&self, axes: [usize; 2]) -> Point {
        [self[axes[0]], self[axes[1]]]
    }

    fn flipped(&self, n: usize) -> Self {
        let mut flipped = self.clone();
        flipped[n..].iter_mut().for_each(|entry| *entry = -*entry);
        flipped
    }

    fn plus(&self, scale: f64, other: &Self) -> Self {
        let mut sum = self.clone();
        accumulate(&mut sum, scale, other);
        sum
    }
}

impl Square<Column> for DMatrix<f64> {
    type Factored = LU<f64, Dyn, Dyn>;

    fn tabulate(size: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        DMatrix::from_vec(size, size, (0..size * size).map(|at| entry(at % size, at / size)).collect())
    }

    fn times(&self, vector: &Column) -> Column {
        let mut product = vec![0.0; vector.len()];
        for (column, &weight) in self.as_slice().chunks_exact(vector.len()).zip(vector) {
            accumulate(&mut product, weight, column);
        }
        product
    }

    fn transposed_times(&self, vector: &Column) -> Column {
        self.as_slice().chunks_exact(vector.len()).map(|column| dot(column, vector)).collect()
    }

    fn add_outer(&mut self, left: &Column, right: &Column) {
        for (column, &weight) in self.as_mut_slice().chunks_exact_mut(left.len()).zip(right) {
            accumulate(column, weight, left);
        }
    }

    fn least_squares(&self, n: usize, right: &Column) -> Column {
        let regular = |factored: &Self::Factored| {
            let pivots = factored.u().diagonal();
            pivots.amin() > SINGULAR * pivots.amax()
        };
        if let Some(factored) = self.factor(1.0, 0.0).filter(regular) {
            return Factored::solve(&factored, right);
        }
        // J is orthogonal, so the symmetric system JM·x = J·right has the same least-squares solutions.
        let (size, right) = (right.len(), right.flipped(n));
        let symmetric: Self = Square::tabulate(size, |i, j| if i < n { self[(i, j)] } else { -self[(i, j)] });
        let finite = symmetric.iter().all(|entry| entry.is_finite());
        let Some(eigen) = finite.then(|| symmetric.try_symmetric_eigen(f64::EPSILON, 30 * size)).flatten()
        else {
            return vec![f64::NAN; size];
        };
        let least = SINGULAR * eigen.eigenvalues.amax();
        let along = eigen.eigenvectors.transposed_times(&right);
        let weight =
            |i: usize| if eigen.eigenvalues[i].abs() > least { along[i] / eigen.eigenvalues[i] } else { 0.0 };
        eigen.eigenvectors.times(&Column::tabulate(size, weight))
    }

    fn factor(&self, scale: f64, shift: f64) -> Option<Self::Factored> {
        let mut shifted = self * scale;
        shifted.as_mut_slice().iter_mut().step_by(self.nrows() + 1).for_each(|entry| *entry += shift);
        Some(shifted.lu()).filter(LU::is_invertible)
    }
}

impl Factored<Column> for LU<f64, Dyn, Dyn> {
    fn solve(&self, right: &Column) -> Column {
        let mut solution = DVector::from_vec(right.clone());
        self.solve_mut(&mut solution);
        solution.data.into()
    }

    fn sign(&self) -> f64 {
        self.u().diagonal().iter().fold(self.p().determinant(), |sign: f64, pivot| sign * pivot.signum())
    }
}
