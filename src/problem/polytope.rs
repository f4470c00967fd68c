//! A polytope given by inequalities and equalities, and a test of whether a point is near its analytic centre.

use nalgebra::{DMatrix, DVector};

use super::input::{Program, Sense};
use crate::linalg::{Column, Sparse, SparseRow, Vector};

/// The weight of an equality relative to the barrier's curvature. A larger one would be ill-conditioned.
const EQUALITY_PENALTY: f64 = 1e3;
/// A Cholesky pivot that is less than this fraction of its diagonal entry is only rounding error.
const SINGULAR_PIVOT: f64 = 1e-12;

/// The set of x with Ax ≤ b in the first `inequalities` rows, and Ax = b in the rest.
pub struct Polytope {
    pub matrix: Sparse,
    pub right: Column,
    pub inequalities: usize,
}

fn negated(row: &SparseRow) -> SparseRow {
    row.iter().map(|&(column, value)| (column, -value)).collect()
}

impl Polytope {
    fn new(columns: usize, inequalities: Vec<(SparseRow, f64)>, equalities: Vec<(SparseRow, f64)>) -> Self {
        let count = inequalities.len();
        let (rows, right) = inequalities.into_iter().chain(equalities).unzip();
        Self { matrix: Sparse { columns, rows }, right, inequalities: count }
    }

    /// The feasible region of a program's linear relaxation.
    pub fn of(program: &Program) -> Self {
        let limits = program.constraints.iter().map(|constraint| constraint.bounds());
        let rows = program.matrix.rows.iter().cloned().zip(limits);
        let bounds = program.bounds.iter().enumerate().map(|(column, &bounds)| (vec![(column, 1.0)], bounds));
        let (mut inequalities, mut equalities) = (Vec::new(), Vec::new());
        // Drop rows with no entries that hold trivially. A row 0 ≤ 0 could never have a positive slack.
        for (row, [low, high]) in
            rows.chain(bounds).filter(|(row, [low, high])| !row.is_empty() || *low > 0.0 || *high < 0.0)
        {
            if low == high {
                equalities.push((row, high));
                continue;
            }
            inequalities.extend((low > f64::NEG_INFINITY).then(|| (negated(&row), -low)));
            inequalities.extend((high < f64::INFINITY).then_some((row, high)));
        }
        Self::new(program.matrix.columns, inequalities, equalities)
    }

    /// The polytope of the paper's published code, which negates ≤ rows, drops bounds, and reads every row as ≤.
    pub fn as_published(program: &Program) -> Self {
        let rows = program.matrix.rows.iter().zip(&program.constraints).map(|(row, constraint)| {
            match constraint.sense {
                Sense::AtMost => (negated(row), -constraint.right),
                _ => (row.clone(), constraint.right),
            }
        });
        Self::new(program.matrix.columns, rows.collect(), Vec::new())
    }

    /// The paper's start z = (x, y, w): y = b − Ax + 0.01, or 0.1 where that is not positive, and w = 0.
    pub fn start_at(&self, x: &[f64]) -> Column {
        let slacks = self.right.minus(&self.matrix.times(x)).into_iter().take(self.inequalities);
        let y = slacks.map(|slack| if slack + 0.01 > 0.0 { (slack + 0.01).min(f64::MAX) } else { 0.1 });
        x.iter().copied().chain(y).chain(self.right.iter().map(|_| 0.0)).collect()
    }

    /// Why x, with slacks y and the equalities' `multipliers`, is not near the analytic centre. `None` if it is near.
    ///
    /// The barrier has a minimiser exactly when its Newton decrement is less than 1 at some interior point. If the
    /// polytope is unbounded, the decrement is at least 1 for every y > 0. This test requires less than ½.
    pub fn why_no_solution(&self, x: &[f64], y: &[f64], multipliers: &[f64]) -> Option<&'static str> {
        let slacks = self.right.minus(&self.matrix.times(x));
        if slacks.iter().zip(y).any(|(slack, y)| *slack < 0.5 * y) {
            return Some("the point is outside the polytope, which may be empty or have no interior");
        }
        let weights: Column = y.iter().map(|y| 1.0 / y).chain(multipliers.iter().copied()).collect();
        let gradient = self.matrix.transposed_times(&weights);
        let bounded =
            self.matrix.rows.len() > self.matrix.columns || self.inequalities < self.matrix.rows.len();
        match bounded.then(|| self.squared_decrement(y, &gradient)).flatten() {
            Some(square) if square < 0.25 => None,
            _ => Some(
                "the slacks only ran off to where F fades: the polytope is unbounded, or its centre is far from here",
            ),
        }
    }

    /// An upper bound on the squared Newton decrement: gᵀ(AᵀWA)⁻¹g, where the weight W is 1/y² for inequalities and a
    /// large penalty for equalities. `None` if the matrix is singular, in which case the polytope contains a line.
    fn squared_decrement(&self, y: &[f64], gradient: &Column) -> Option<f64> {
        let n = self.matrix.columns;
        let mut hessian = DMatrix::<f64>::zeros(n, n);
        let add = |hessian: &mut DMatrix<f64>, row: &SparseRow, weight: f64| {
            for &(j, b) in row {
                row.iter().for_each(|&(i, a)| hessian[(i, j)] += weight * a * b);
            }
        };
        self.matrix.rows.iter().zip(y).for_each(|(row, y)| add(&mut hessian, row, 1.0 / (y * y)));
        let curvature = hessian.diagonal();
        for row in &self.matrix.rows[self.inequalities..] {
            let weight = row.iter().map(|&(i, a)| curvature[i] / (a * a)).fold(0.0, f64::max);
            add(&mut hessian, row, if weight > 0.0 { EQUALITY_PENALTY * weight } else { 1.0 });
        }
        let diagonal = hessian.diagonal();
        let factor = hessian.cholesky()?.unpack();
        let solved = factor.solve_lower_triangular(&DVector::from_column_slice(gradient))?;
        (0..n)
            .all(|i| factor[(i, i)] * factor[(i, i)] > SINGULAR_PIVOT * diagonal[i])
            .then(|| solved.iter().map(|entry| entry * entry).sum())
    }
}
