//! The parts of a quasi-Newton method: an update rule, and a globalisation that chooses the steps.
//!
//! B estimates the Jacobian ∇F, and H = B⁻¹. After a step s that changed F by y, an update rule makes the
//! least change to B that meets the secant condition Bs = y.

mod broyden_update;
mod dogleg;
mod fixed_step;
mod j_symmetric_update;
mod line_search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod trust_region;

pub use broyden_update::BroydenInverse;
pub use fixed_step::{FixedStep, STEP, UNIT_BELOW};
pub use j_symmetric_update::JSymmetricInverse;
pub use line_search::{ARMIJO, C1, LineSearch, MIN_STEP};
pub use trust_region::{BETA_SPREAD, MAX_RADIUS, RADIUS, TrustRegion, ZETA};

use super::{Breakdown, Context};
use crate::linalg::{Square, Square2, Vector};

/// A denominator has vanished when it is this small next to the terms that it was summed from.
const LOST_IN_ROUNDING: f64 = 1e-14;

/// A step s = t·d along the direction d = −HF, and F at both its ends. Then Bs = −tF, with no need for B.
pub struct Secant<'a, V> {
    pub direction: &'a V,
    pub length: f64,
    pub before: &'a V,
    pub after: &'a V,
}

/// An update rule in inverse form.
pub trait InverseEstimate<V> {
    /// H·vector.
    fn times(&self, vector: &V) -> V;

    /// Updates H, and returns the new H times `secant.after`, which the update yields at almost no cost.
    /// Returns `None`, with H as it was, if the update's denominator vanishes.
    fn update(&mut self, secant: &Secant<V>) -> Option<V>;
}

/// An inverse estimate, and the direction that it gives at the current iterate.
struct Directions<V, H> {
    estimate: H,
    next: Option<V>,
}

impl<V: Vector, H: InverseEstimate<V>> Directions<V, H> {
    fn new(estimate: H) -> Self {
        Self { estimate, next: None }
    }

    /// d = −HF, where `f` is F at the current iterate.
    #[inline(always)]
    fn take(&mut self, f: &V) -> Result<V, Breakdown> {
        let direction = match self.next.take() {
            Some(next) => next.scaled(-1.0),
            None => self.estimate.times(f).scaled(-1.0),
        };
        if direction.is_finite() { Ok(direction) } else { Err("the quasi-Newton direction overflowed") }
    }

    /// B, in the plane.
    fn estimate(&self) -> Option<Square2> {
        let [first, second] = [[1.0, 0.0], [0.0, 1.0]].map(|unit| self.estimate.times(&V::from_slice(&unit)));
        Square2::tabulate(2, |i, j| [&first, &second][j].as_ref()[i]).inverse()
    }

    /// Learns from a step, which the method has `taken` or only tried.
    #[inline(always)]
    fn learn(&mut self, context: &mut Context<V>, secant: &Secant<V>, taken: bool) {
        let next = self.estimate.update(secant);
        context.skipped_updates += usize::from(next.is_none());
        self.next = next.filter(|_| taken);
    }
}
