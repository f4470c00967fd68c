//! The dogleg step for the model m(s) = ½‖F‖² + gᵀs + ½‖Bs‖² within ‖s‖ ≤ Δ, where g = ∇FᵀF.

use super::j_symmetric_update::JSymmetricPair;
use crate::linalg::{Symmetric, Vector};

pub struct Dogleg<V> {
    /// s.
    pub step: V,
    /// Ss = JBs, which has the length of Bs.
    pub image: V,
}

impl<V: Vector> Dogleg<V> {
    #[inline(always)]
    pub fn new(estimate: &JSymmetricPair<V>, gradient: &V, radius: f64) -> Self {
        // The model's minimiser is −HHᵀg, and HHᵀ = G².
        let newton = estimate.inverse.times(&estimate.inverse.times(gradient)).scaled(-1.0);
        if newton.norm() <= radius {
            return Self { image: estimate.hessian.times(&newton), step: newton };
        }

        // The Cauchy point minimises the model along −g, within the region.
        let slope = gradient.norm();
        let downhill = gradient.scaled(-1.0 / slope);
        let (downhill_image, newton_image) = estimate.hessian.times_both(&downhill, &newton);
        let reach = slope / downhill_image.dot(&downhill_image);
        if reach >= radius {
            return Self { step: downhill.scaled(radius), image: downhill_image.scaled(radius) };
        }

        // From there towards the minimiser, as far as the boundary.
        let (cauchy, cauchy_image) = (downhill.scaled(reach), downhill_image.scaled(reach));
        let leg = newton.minus(&cauchy);
        let (along, room) = (cauchy.dot(&leg), (radius - reach) * (radius + reach));
        let share = room / (along + (along * along + leg.dot(&leg) * room).sqrt());
        Self {
            step: cauchy.plus(share, &leg),
            image: cauchy_image.plus(share, &newton_image.minus(&cauchy_image)),
        }
    }

    /// m(0) − m(s).
    #[inline(always)]
    pub fn predicted_fall(&self, gradient: &V) -> f64 {
        -gradient.dot(&self.step) - 0.5 * self.image.dot(&self.image)
    }
}
