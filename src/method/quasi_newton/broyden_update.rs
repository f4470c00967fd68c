//! Broyden's good update (1965), in inverse form: H⁺ = H + (s − Hy)sᵀH / sᵀHy.

use super::{InverseEstimate, LOST_IN_ROUNDING, Secant};
use crate::linalg::{Square, Vector};

pub struct BroydenInverse<V: Vector>(V::Square);

impl<V: Vector> BroydenInverse<V> {
    pub fn new(diagonal: &V) -> Self {
        Self(Square::tabulate(diagonal.dimension(), |i, j| if i == j { diagonal.as_ref()[i] } else { 0.0 }))
    }
}

impl<V: Vector> InverseEstimate<V> for BroydenInverse<V> {
    #[inline(always)]
    fn times(&self, vector: &V) -> V {
        self.0.times(vector)
    }

    #[inline(always)]
    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let step = secant.direction.scaled(secant.length);
        let h_after = self.0.times(secant.after);
        let h_change = h_after.plus(1.0, secant.direction);
        let denominator = step.dot(&h_change);
        let column = step.minus(&h_change).scaled(1.0 / denominator);
        if denominator.abs() <= LOST_IN_ROUNDING * step.dot(secant.direction) || !column.is_finite() {
            return None;
        }
        self.0.add_outer(&column, &self.0.transposed_times(&step));
        Some(h_after.plus(step.dot(&h_after), &column))
    }
}
