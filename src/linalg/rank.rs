//! Tests whether a matrix has a defective zero eigenvalue, that is, a Jordan block at zero. Computed eigenvalues cannot
//! show this, because rounding splits a defective eigenvalue into several that lie far apart.

use super::{Column, Matrix, Square, Vector};

/// Finds out, one pivot at a time, whether a square matrix has more zero eigenvalues than its null space has dimensions.
///
/// Write the matrix as BC, where B and C have full rank. The smaller matrix CB has the same eigenvalues, less one zero for
/// each dimension of the null space. So the zero eigenvalue is defective exactly when CB is singular. Elimination with
/// complete pivoting gives B and C, and a second elimination gives the rank of CB.
#[derive(Clone)]
pub struct DefectiveZero {
    /// The matrix that is being eliminated (first the original, then CB), minus the `terms`.
    rest: Matrix,
    is_at_cb: bool,
    /// The rank-one terms removed so far, each as a column of B and a row of C.
    terms: Vec<(Column, Column)>,
    noise: f64,
    pub answer: Option<bool>,
}

impl DefectiveZero {
    /// An entry whose size is at most `noise` counts as zero.
    pub fn new(matrix: Matrix, noise: f64) -> Self {
        Self { rest: matrix, is_at_cb: false, terms: Vec::new(), noise, answer: None }
    }

    /// Eliminates one pivot, or sets `answer` once the result is known.
    pub fn advance(&mut self) {
        let Self { rest, terms, .. } = self;
        let ((row, column), size, rank) = (rest.iamax_full(), rest.nrows(), terms.len());
        let pivot = rest[(row, column)];
        if rank < size && (pivot.abs() > self.noise || pivot.is_nan()) {
            let left = Column::tabulate(size, |i| rest[(i, column)]);
            let right = Column::tabulate(size, |j| rest[(row, j)] / pivot);
            rest.add_outer(&left.scaled(-1.0), &right);
            terms.push((left, right));
        } else if self.is_at_cb || !(1..size).contains(&rank) {
            self.answer = Some(self.is_at_cb && rank < size);
        } else {
            (*rest, self.is_at_cb) = (Square::tabulate(rank, |i, j| terms[i].1.dot(&terms[j].0)), true);
            terms.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};

    fn has_defective_zero(matrix: &Matrix, noise: f64) -> bool {
        let mut search = DefectiveZero::new(matrix.clone(), noise);
        while search.answer.is_none() {
            search.advance();
        }
        search.answer.unwrap()
    }

    #[test]
    fn a_jordan_block_at_zero_is_found_in_any_basis() {
        let mut random = Random::new(1, Stream::Example);
        // Each matrix has four zero eigenvalues, and `ones` counts the 1s above the diagonal in their Jordan blocks.
        for ones in 0..4 {
            let entry = |i: usize, j: usize| f64::from((i == j && i >= 4) || (j == i + 1 && i < ones));
            let basis = Matrix::from_fn(6, 6, |_, _| random.normal());
            let matrix = &basis * Matrix::from_fn(6, 6, entry) * basis.clone().try_inverse().unwrap();
            assert_eq!(has_defective_zero(&matrix, 1e-12 * matrix.amax()), ones > 0, "{ones}");
        }
        assert!(!has_defective_zero(&Matrix::zeros(2, 2), 0.0));
    }
}
