//! Broyden's good update (1965). It is B⁺ = B + (y − Bs)sᵀ/sᵀs, and so H⁺ = H + (s − Hy)sᵀH/sᵀHy.
//!
//! `the_inverse_forms_invert_their_direct_forms`, in `tests.rs`, checks that the two forms agree.

use super::{InverseUpdate, LOST_IN_ROUNDING, Secant};
use crate::linalg::{Square, Vector};

#[derive(Clone)]
pub struct BroydenInverse<V: Vector>(V::Square);

impl<V: Vector> BroydenInverse<V> {
    pub fn new(diagonal: &V) -> Self {
        Self(Square::tabulate(diagonal.dimension(), |i, j| if i == j { diagonal.as_ref()[i] } else { 0.0 }))
    }
}

impl<V: Vector> InverseUpdate<V> for BroydenInverse<V> {
    fn times(&self, vector: &V) -> V {
        self.0.times(vector)
    }

    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let step = secant.direction.scaled(secant.length);
        let h_after = self.0.times(secant.after);
        // Hy = HF⁺ − HF, and the direction is −HF.
        let h_change = h_after.add_scaled(1.0, secant.direction);
        let denominator = step.dot(&h_change);
        let column = step.minus(&h_change).scaled(1.0 / denominator);
        if denominator.abs() <= LOST_IN_ROUNDING * step.dot(secant.direction) || !column.is_finite() {
            return None;
        }
        self.0.add_outer(&column, &self.0.transposed_times(&step));
        Some(h_after.add_scaled(step.dot(&h_after), &column))
    }
}
