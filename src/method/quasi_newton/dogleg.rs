//! The dogleg step for the model m(s) = ½‖F‖² + gᵀs + ½‖Bs‖² within ‖s‖ ≤ Δ, where g = ∇FᵀF.
//!
//! S = JB and G = S⁻¹ are the symmetric matrices of `j_symmetric_update.rs`.

use super::j_symmetric_update::JSymmetricPair;
use crate::linalg::{Symmetric, Vector};

/// Which of its three candidates a dogleg step is.
#[derive(Clone, Copy, PartialEq)]
pub enum Leg {
    Newton,
    Cauchy,
    /// The point on the boundary between the Cauchy point and the minimiser: the paper's pᴰ.
    Between,
}

pub struct Dogleg<V> {
    /// The step s.
    pub step: V,
    /// The product Ss = JBs, which has the same norm as Bs.
    pub product: V,
    pub leg: Leg,
    /// The model's minimiser: the paper's pᴮ.
    pub newton: V,
    /// The model's minimiser along −g, within the region: the paper's pᶜ.
    pub cauchy: V,
}

impl<V: Vector> Dogleg<V> {
    pub fn new(estimate: &JSymmetricPair<V>, gradient: &V, radius: f64) -> Self {
        // The minimiser is −HHᵀg, and HHᵀ = G².
        let newton = estimate.inverse.times(&estimate.inverse.times(gradient)).scaled(-1.0);
        let slope = gradient.norm();
        let downhill = gradient.scaled(if slope > 0.0 { -1.0 / slope } else { 0.0 });
        // In exact arithmetic `newton_product` is −Gg. But G drifts from S⁻¹, and the update needs the true product.
        let (downhill_product, newton_product) = estimate.hessian.times_both(&downhill, &newton);
        let reach = radius.min(slope / downhill_product.dot(&downhill_product));
        let (cauchy, cauchy_product) = (downhill.scaled(reach), downhill_product.scaled(reach));

        let (leg, step, product) = if newton.norm() <= radius {
            (Leg::Newton, newton.clone(), newton_product)
        } else if reach == radius {
            (Leg::Cauchy, cauchy.clone(), cauchy_product)
        } else {
            // From the Cauchy point towards the minimiser, as far as the boundary.
            let onward = newton.minus(&cauchy);
            let (along, slack) = (cauchy.dot(&onward), (radius - reach) * (radius + reach));
            let fraction = slack / (along + (along * along + onward.dot(&onward) * slack).sqrt());
            (
                Leg::Between,
                cauchy.add_scaled(fraction, &onward),
                cauchy_product.add_scaled(fraction, &newton_product.minus(&cauchy_product)),
            )
        };
        Self { step, product, leg, newton, cauchy }
    }

    /// The decrease m(0) − m(s) that the model predicts.
    pub fn predicted_fall(&self, gradient: &V) -> f64 {
        -gradient.dot(&self.step) - 0.5 * self.product.dot(&self.product)
    }
}
