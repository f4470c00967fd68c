//! What a view may ask about a method's estimate B of ∇F.

use crate::linalg::Vector;

pub trait Estimate<V: Vector> {
    /// B as a matrix of this `size`, or `None` if the stored inverse is singular. This may take O(N³) time.
    fn matrix(&self, size: usize) -> Option<V::Square>;

    /// B·`step`, in O(N²) time. `step` must be the method's next step, and `f` must be F at the current iterate.
    fn times_next_step(&self, f: &V, step: &V) -> V;
}
