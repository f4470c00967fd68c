//! What a view may ask about a method's estimate B of ∇F.

use crate::linalg::Vector;

pub trait Estimate<V: Vector> {
    /// B, of this `size`; `None` if it is kept as an inverse that has become singular. It may take O(N³).
    fn matrix(&self, size: usize) -> Option<V::Square>;

    /// B·`step`, for the step that the method takes next, from where F is `f`. It takes O(N²).
    fn times_next_step(&self, f: &V, step: &V) -> V;
}
