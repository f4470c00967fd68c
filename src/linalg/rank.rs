//! Telling a defective zero eigenvalue from a plain one. Eigenvalues cannot, since rounding splits it widely.

use super::{Column, Matrix, Square, Vector};

/// Whether a square `matrix` has more zero eigenvalues than null directions. An entry up to `noise` counts as zero.
///
/// If the matrix is BC, where both have full rank, then CB has its other eigenvalues: all but one for each null direction.
pub fn has_defective_zero(matrix: &Matrix, noise: f64) -> bool {
    let terms = rank_one_terms(matrix.clone(), noise);
    let rank = terms.len();
    (1..matrix.nrows()).contains(&rank)
        && rank_one_terms(Square::tabulate(rank, |i, j| terms[i].1.dot(&terms[j].0)), noise).len() < rank
}

/// The fewest pairs of a column and a row whose products add up to the `matrix`, by elimination with complete pivoting.
fn rank_one_terms(mut matrix: Matrix, noise: f64) -> Vec<(Column, Column)> {
    let (size, mut terms) = (matrix.nrows(), Vec::new());
    while terms.len() < size {
        let (row, column) = matrix.iamax_full();
        let pivot = matrix[(row, column)];
        if pivot.abs() <= noise {
            break;
        }
        let left = Column::tabulate(size, |i| matrix[(i, column)]);
        let right = Column::tabulate(size, |j| matrix[(row, j)] / pivot);
        matrix.add_outer(&left.scaled(-1.0), &right);
        terms.push((left, right));
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};

    #[test]
    fn a_jordan_block_at_zero_is_found_in_any_basis() {
        let mut random = Random::new(1, Stream::Example);
        // Each has four zero eigenvalues, and so many ones over the diagonal among them.
        for ones in 0..4 {
            let entry = |i: usize, j: usize| f64::from((i == j && i >= 4) || (j == i + 1 && i < ones));
            let basis = Matrix::from_fn(6, 6, |_, _| random.normal());
            let matrix = &basis * Matrix::from_fn(6, 6, entry) * basis.clone().try_inverse().unwrap();
            assert_eq!(has_defective_zero(&matrix, 1e-12 * matrix.amax()), ones > 0, "{ones}");
        }
        assert!(!has_defective_zero(&Matrix::zeros(2, 2), 0.0));
    }
}
