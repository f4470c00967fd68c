//! What a method may ask of a problem.

use std::any::Any;
use std::cell::Cell;

use crate::linalg::{Column, Square, Square2, Vector, spectrum};

/// The vector field F of a problem.
pub trait Field<V: Vector> {
    /// L(z).
    fn value(&self, z: &V) -> f64;
    /// F(z).
    fn field(&self, z: &V) -> V;
    /// ∇F(z), as a dense matrix.
    fn jacobian(&self, z: &V) -> V::Square;
    /// ∇F(z)ᵀ·vector, without forming a large matrix.
    fn transposed_jacobian_times(&self, z: &V, vector: &V) -> V;
    /// The stepsize of first-order methods when the scene gives none.
    fn automatic_step(&self) -> f64;

    /// Whether ∇F is the same everywhere.
    fn is_linear(&self) -> bool {
        false
    }

    /// Whether L may be made of pieces, as max(x, 0) is. Otherwise L is analytic.
    fn is_piecewise(&self) -> bool {
        false
    }

    /// ‖z − c‖, for an L that is computed as a function of z − c. The rounding error of L grows with this distance.
    fn distance_from_centre(&self, z: &V) -> f64 {
        z.norm()
    }

    /// For a `z` at which F is not finite: whether the cause is the domain of L, and not an overflow.
    fn is_undefined(&self, _z: &V) -> bool {
        false
    }

    /// The coordinates that must stay positive. Every method halves its step until they are positive.
    fn positive(&self) -> std::ops::Range<usize> {
        0..0
    }

    /// For a `z` at which ‖F‖ is within the tolerance: the reason why no solution is near, if the problem knows one.
    fn why_no_solution(&self, _z: &V) -> Option<&'static str> {
        None
    }

    /// The stepsize s above which u + sF(u) = z may have several solutions u, if it is known.
    fn implicit_step_limit(&self) -> Option<f64> {
        None
    }

    /// The concrete field, for the problems that `FastField` inlines.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

impl<V: Vector> dyn Field<V> + '_ {
    /// ‖∇F(z)‖₂, where `n` variables minimise, and how many products with ∇F it took. J is orthogonal, so the norm is
    /// that of the Hessian ∇FᵀJ.
    pub fn jacobian_norm(&self, z: &V, n: usize) -> (f64, usize) {
        if (n, z.dimension()) == (1, 2) {
            let jacobian = self.jacobian(z);
            return (Square2::tabulate(2, |i, j| jacobian.entry(i, j)).j_symmetric_norm(), 2);
        }
        let products = Cell::new(0);
        let times = |vector: &Column| {
            products.set(products.get() + 1);
            self.transposed_jacobian_times(z, &V::from_slice(vector).times_j(n)).as_ref().to_vec()
        };
        (spectrum::norm(z.dimension(), &times), products.get())
    }
}
