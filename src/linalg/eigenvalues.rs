//! Every eigenvalue of a real square matrix, by the shifted QR method.
//!
//! nalgebra's Schur decomposition cannot be interrupted, so a large matrix would freeze the page. Here each call of
//! `advance` reduces one column to Hessenberg form or does one QR sweep, and takes O(N²).

use super::{Complex, Matrix, Vector, modulus, square_root};

/// The method gives up after this many QR sweeps without finding an eigenvalue.
const MOST_SWEEPS: usize = 300;

#[derive(Clone)]
pub struct Eigenvalues {
    size: usize,
    /// The matrix in row-major order, divided by `scale` so that no entry overflows.
    entries: Vec<Complex>,
    scale: f64,
    /// How many columns are zero below the subdiagonal.
    reduced: usize,
    /// Sweeps since the last eigenvalue was found.
    sweeps: usize,
    found: Vec<Complex>,
}

impl Eigenvalues {
    pub fn new(matrix: &Matrix) -> Self {
        let (size, scale) =
            (matrix.nrows(), matrix.iter().fold(f64::MIN_POSITIVE, |most, a| a.abs().max(most)));
        let entries =
            (0..size * size).map(|at| Complex::from(matrix[(at / size, at % size)] / scale)).collect();
        let sweeps = if matrix.iter().all(|entry| entry.is_finite()) { 0 } else { MOST_SWEEPS };
        Self { size, entries, scale, reduced: 0, sweeps, found: Vec::new() }
    }

    pub fn is_done(&self) -> bool {
        self.found.len() == self.size || self.sweeps == MOST_SWEEPS
    }

    /// All the eigenvalues. `None` while the search goes on, for a matrix that is not finite, or if QR did not converge.
    pub fn all(&self) -> Option<&[Complex]> {
        (self.found.len() == self.size).then_some(&self.found)
    }

    pub fn advance(&mut self) {
        let last = self.size - self.found.len() - 1;
        if self.reduced + 2 < self.size {
            (self.reduced + 2..self.size).rev().for_each(|row| self.clear(row, self.reduced, 0, last));
            self.reduced += 1;
            return;
        }
        // The entries started at most 1 in size, and each has gathered rounding error from about N rotations.
        let rounding = f64::EPSILON * self.size as f64;
        let first = (1..=last).rev().find(|&row| modulus(self.at(row, row - 1)) <= rounding).unwrap_or(0);
        if first == last {
            self.found.push(self.at(last, last) * self.scale);
            self.sweeps = 0;
            return;
        }
        self.sweeps += 1;
        let pair = [self.at(first, first) - self.shift(last), self.at(first + 1, first)];
        self.rotate(first + 1, pair, first, last);
        (first + 2..=last).for_each(|row| self.clear(row, row - 2, first, last));
    }

    fn at(&self, row: usize, column: usize) -> Complex {
        self.entries[row * self.size + column]
    }

    /// Wilkinson's shift: the eigenvalue of the last 2×2 block that is nearer its last entry. Every tenth sweep
    /// uses an arbitrary shift instead, because some matrices, such as permutations, would otherwise never change.
    fn shift(&self, last: usize) -> Complex {
        let (corner, below) = (self.at(last, last), self.at(last, last - 1));
        let half = (self.at(last - 1, last - 1) - corner) / 2.0;
        let root = square_root(half * half + below * self.at(last - 1, last));
        let offset = if modulus(half + root) < modulus(half - root) { half + root } else { half - root };
        corner + if self.sweeps.is_multiple_of(10) { Complex::new(0.6, 0.3) * modulus(below) } else { offset }
    }

    /// Makes one entry zero, by a Givens rotation with the row above it.
    fn clear(&mut self, row: usize, column: usize, first: usize, last: usize) {
        self.rotate(row, [self.at(row - 1, column), self.at(row, column)], first, last);
        self.entries[row * self.size + column] = Complex::from(0.0);
    }

    /// A similarity transform by the Givens rotation that maps `pair` to (r, 0). It acts on the rows `row − 1` and `row`,
    /// and on the same two columns. Only the block from `first` to `last` is updated.
    fn rotate(&mut self, row: usize, pair: [Complex; 2], first: usize, last: usize) {
        if modulus(pair[1]) == 0.0 {
            return;
        }
        let length = pair.map(modulus).norm();
        let [cos, sin] = pair.map(|entry| entry / length);
        let mut turn = |i: usize, j: usize, cos: Complex, sin: Complex| {
            let (a, b) = (self.entries[i], self.entries[j]);
            (self.entries[i], self.entries[j]) = (cos.conj() * a + sin.conj() * b, cos * b - sin * a);
        };
        let size = self.size;
        (first..=last).for_each(|column| turn((row - 1) * size + column, row * size + column, cos, sin));
        (first..=last)
            .for_each(|other| turn(other * size + row - 1, other * size + row, cos.conj(), sin.conj()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Random, Stream};

    fn of(matrix: &Matrix) -> Vec<Complex> {
        let mut eigenvalues = Eigenvalues::new(matrix);
        while !eigenvalues.is_done() {
            eigenvalues.advance();
        }
        eigenvalues.all().unwrap_or_default().to_vec()
    }

    #[test]
    fn their_powers_add_up_to_the_traces_of_the_matrixs_powers() {
        let mut random = Random::new(1, Stream::Example);
        for size in [1, 2, 3, 8, 40] {
            let plain = Matrix::from_fn(size, size, |_, _| random.normal());
            let cycle = Matrix::from_fn(size, size, |i, j| f64::from((i + 1) % size == j));
            let jordan = Matrix::from_fn(size, size, |i, j| f64::from(i == j || i == j + 1));
            for matrix in [&plain - plain.transpose(), plain, cycle, jordan, Matrix::zeros(size, size)] {
                let values = of(&matrix);
                assert_eq!(values.len(), size);
                for power in 1..=4 {
                    let sum: Complex = values.iter().map(|value| value.powu(power)).sum();
                    let error = modulus(sum - matrix.pow(power).trace());
                    assert!(error <= 1e-12 * matrix.norm().powi(power as i32), "{size}, {power}: {error}");
                }
            }
        }
    }

    #[test]
    fn they_do_not_depend_on_the_units() {
        for unit in [1e-200, 1.0, 1e200] {
            let values = of(&(Matrix::from_row_slice(2, 2, &[-20.0, 100.0, -100.0, -20.0]) * unit));
            assert_eq!(values.len(), 2);
            assert!(
                values.iter().all(|z| [z.re / unit, z.im.abs() / unit].distance(&[-20.0, 100.0]) < 1e-12)
            );
        }
        assert!(of(&Matrix::from_element(2, 2, f64::NAN)).is_empty());
    }
}
