//! nalgebra's dense matrices, as the square matrices over a [`Column`].

use nalgebra::{DMatrix, DVector, Dyn, LU, SymmetricEigen};

use super::simd::{accumulate, dot};
use super::{Column, Factored, Square, Vector};

pub type Matrix = DMatrix<f64>;

/// A pivot or an eigenvalue that is less than this fraction of the largest one counts as zero.
const SINGULAR: f64 = 1e-13;

/// The eigendecomposition of JM, which is symmetric for a J-symmetric `matrix` M. J has `n` plus signs.
fn eigenvectors_of_hessian(matrix: &Matrix, n: usize) -> Option<SymmetricEigen<f64, Dyn>> {
    let size = matrix.nrows();
    let symmetric: Matrix =
        Square::tabulate(size, |i, j| if i < n { matrix[(i, j)] } else { -matrix[(i, j)] });
    let is_finite = symmetric.iter().all(|entry| entry.is_finite());
    is_finite.then(|| symmetric.try_symmetric_eigen(f64::EPSILON, 30 * size)).flatten()
}

/// An orthonormal basis of the null space of a J-symmetric `matrix`. J has `n` plus signs.
pub fn null_space(matrix: &Matrix, n: usize) -> Vec<Column> {
    let Some(SymmetricEigen { eigenvalues, eigenvectors }) = eigenvectors_of_hessian(matrix, n) else {
        return Vec::new();
    };
    let columns = eigenvectors.as_slice().chunks(matrix.nrows()).zip(&eigenvalues);
    columns
        .filter(|(_, value)| value.abs() <= SINGULAR * eigenvalues.amax())
        .map(|(vector, _)| vector.to_vec())
        .collect()
}

impl Square<Column> for DMatrix<f64> {
    type Factored = LU<f64, Dyn, Dyn>;

    fn tabulate(size: usize, entry: impl FnMut(usize, usize) -> f64) -> Self {
        DMatrix::from_fn(size, size, entry)
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        self[(i, j)]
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
        // J is orthogonal, so JM·x = J·right has the same least-squares solutions as M·x = right, where M = self.
        let (size, right) = (right.len(), right.times_j(n));
        let Some(eigen) = eigenvectors_of_hessian(self, n) else { return vec![f64::NAN; size] };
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
