//! The kinds of stationary point, and the kind that a quadratic has in any dimension.

use serde::{Deserialize, Serialize};

use crate::linalg::Matrix;

/// What kind of stationary point of L a root of F is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PointKind {
    /// A local Nash equilibrium: neither player gains by a small move alone.
    Nash,
    /// A local minimax point that is not a Nash equilibrium: L_ww is negative definite, and
    /// L_xx − L_xw L_ww⁻¹ L_wx is positive definite.
    Minimax,
    /// A stationary point that is not a local minimax point.
    Other,
    /// Not shown to be a Nash equilibrium, and second derivatives cannot tell whether it is a minimax point.
    Degenerate,
}

/// After a matrix has been scaled to a diagonal of about 1, an eigenvalue less than this in size may be rounding error.
const ZERO_EIGENVALUE: f64 = 1e-12;

/// The sign of a symmetric matrix's least eigenvalue.
#[derive(Clone, Copy, PartialEq)]
enum LeastEigenvalue {
    Negative,
    Zero,
    Positive,
}

/// The sign of the least eigenvalue of `matrix`. Row and column i are first divided by the square root of `sizes[i]`,
/// which keeps the sign and makes the answer independent of each variable's unit.
fn least_eigenvalue(matrix: &Matrix, sizes: &[f64]) -> LeastEigenvalue {
    // A zero on the diagonal of a semidefinite matrix has only zeros in its row. Any other entry there becomes
    // infinite, and the factorisation then fails as it should.
    let scaled =
        matrix.map_with_location(
            |i, j, entry| {
                if entry == 0.0 { 0.0 } else { entry / sizes[i].sqrt() / sizes[j].sqrt() }
            },
        );
    let is_definite_after =
        |shift: f64| (&scaled + Matrix::identity(sizes.len(), sizes.len()) * shift).cholesky().is_some();
    if is_definite_after(-ZERO_EIGENVALUE) {
        LeastEigenvalue::Positive
    } else if is_definite_after(ZERO_EIGENVALUE) {
        LeastEigenvalue::Zero
    } else {
        LeastEigenvalue::Negative
    }
}

fn diagonal_sizes(matrix: &Matrix) -> Vec<f64> {
    matrix.diagonal().iter().map(|entry| entry.abs()).collect()
}

impl PointKind {
    pub(crate) const ALL: [Self; 4] = [Self::Nash, Self::Minimax, Self::Other, Self::Degenerate];

    /// The kind of the stationary points of a quadratic whose first `n` variables minimise. Its `jacobian` is
    /// ∇F = [D Aᵀ; −A C].
    pub(super) fn of_quadratic(jacobian: &Matrix, n: usize) -> Self {
        use LeastEigenvalue::*;
        let m = jacobian.nrows() - n;
        let block = |start, shape| jacobian.view(start, shape).into_owned();
        let (d, minus_a, c) = (block((0, 0), (n, n)), block((n, 0), (m, n)), block((n, n), (m, m)));
        match [&d, &c].map(|own| least_eigenvalue(own, &diagonal_sizes(own))) {
            [_, Negative] => Self::Other,
            [Zero | Positive, _] => Self::Nash,
            [Negative, Zero] => Self::Degenerate,
            // The maximiser has one best response. Along those responses, L has the Hessian D + AᵀC⁻¹A.
            [Negative, Positive] => {
                let Some(factored) = c.cholesky() else { return Self::Degenerate };
                let response = minus_a.tr_mul(&factored.solve(&minus_a));
                let sizes: Vec<_> = (0..n).map(|i| d[(i, i)].abs() + response[(i, i)]).collect();
                match least_eigenvalue(&(d + response), &sizes) {
                    Positive => Self::Minimax,
                    Zero => Self::Degenerate,
                    Negative => Self::Other,
                }
            }
        }
    }

    /// The kind's name in JSON and in the Python and JavaScript results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nash => "nash",
            Self::Minimax => "minimax",
            Self::Other => "other",
            Self::Degenerate => "degenerate",
        }
    }

    /// The kind's name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Nash => "Nash point",
            Self::Minimax => "minimax point",
            Self::Other => "non-minimax point",
            Self::Degenerate => "degenerate point",
        }
    }
}
