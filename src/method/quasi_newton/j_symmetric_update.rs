//! The paper's J-symmetric update. With r = y − Bs, and β = 1 outside the trust region:
//!
//! B⁺ = B + β(JsrᵀJ + rsᵀ)/sᵀs − β²(sᵀJr)Jssᵀ/(sᵀs)².
//!
//! S = JB is symmetric, and this is Powell's symmetric Broyden update of it. So only halves of S and of
//! G = S⁻¹ = HJ are ever stored, and by Woodbury's identity G takes an update of rank two as well.

use super::{InverseEstimate, LOST_IN_ROUNDING, Secant};
use crate::linalg::{RankTwo, Symmetric, Vector};
use crate::method::Setup;

/// The update as S⁺ = S + usᵀ + suᵀ + γssᵀ, with u at right angles to s.
///
/// Folding γ into u would be shorter, but where Jr is nearly along s the inverse then loses digits.
struct Change {
    /// β/sᵀs.
    scale: f64,
    /// sᵀJr/sᵀs.
    along: f64,
    gamma: f64,
}

impl Change {
    /// `miss` is Jr.
    #[inline(always)]
    fn new<V: Vector>(step: &V, miss: &V, beta: f64) -> Self {
        let inverse_square = 1.0 / step.dot(step);
        let (scale, along) = (beta * inverse_square, step.dot(miss) * inverse_square);
        Self { scale, along, gamma: (2.0 - beta) * scale * along }
    }

    /// u, from Jr and s; or Gu, from GJr and Gs.
    #[inline(always)]
    fn across<V: Vector>(&self, miss: &V, step: &V) -> V {
        miss.plus(-self.along, step).scaled(self.scale)
    }

    /// The change in G; `None` if S⁺ is singular.
    #[inline(always)]
    fn of_inverse<V: Vector>(&self, step: &V, u: &V, g_step: V, g_u: V) -> Option<RankTwo<V>> {
        let (ss, su, uu) = (step.dot(&g_step), 1.0 + step.dot(&g_u), u.dot(&g_u) - self.gamma);
        // This is det S⁺ / det S.
        let ratio = su * su - ss * uu;
        let scale = 1.0 / ratio;
        (ratio.abs() > LOST_IN_ROUNDING * (1.0 + su * su) && ratio.is_finite()).then_some(RankTwo {
            a: g_step,
            b: g_u,
            aa: uu * scale,
            ab: -su * scale,
            bb: ss * scale,
        })
    }
}

/// H alone, for methods that step along −HF.
pub struct JSymmetricInverse<V: Vector> {
    n: usize,
    inverse: V::Symmetric,
}

impl<V: Vector> JSymmetricInverse<V> {
    /// H = I.
    pub fn new(setup: &Setup) -> Self {
        Self { n: setup.n, inverse: Symmetric::signature(setup.n, setup.size) }
    }
}

impl<V: Vector> InverseEstimate<V> for JSymmetricInverse<V> {
    #[inline(always)]
    fn times(&self, vector: &V) -> V {
        self.inverse.times(&vector.flipped(self.n))
    }

    #[inline(always)]
    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let step = secant.direction.scaled(secant.length);
        let after = secant.after.flipped(self.n);
        let (g_step, h_after) = self.inverse.times_both(&step, &after);
        // As Bs = −tF, r = F⁺ − (1 − t)F, and Hr needs no product of its own.
        let miss = secant.after.plus(secant.length - 1.0, secant.before).flipped(self.n);
        let g_miss = h_after.plus(1.0 - secant.length, secant.direction);
        let change = Change::new(&step, &miss, 1.0);
        let g_u = change.across(&g_miss, &g_step);
        let update = change.of_inverse(&step, &change.across(&miss, &step), g_step, g_u)?;
        let next = update.times_onto(&after, &h_after);
        self.inverse.add(update);
        Some(next)
    }
}

/// B and H together, as the trust region needs them.
pub struct JSymmetricPair<V: Vector> {
    n: usize,
    /// S = JB.
    pub hessian: V::Symmetric,
    /// G = S⁻¹ = HJ.
    pub inverse: V::Symmetric,
}

impl<V: Vector> JSymmetricPair<V> {
    /// B = H = I.
    pub fn new(setup: &Setup) -> Self {
        let identity = || Symmetric::signature(setup.n, setup.size);
        Self { n: setup.n, hessian: identity(), inverse: identity() }
    }

    /// Updates from a `step` s that changed F by `difference`, where `image` is Ss. Returns `None`, with
    /// nothing changed, if this β would make B singular.
    #[inline(always)]
    pub fn update(&mut self, step: &V, difference: &V, image: &V, beta: f64) -> Option<()> {
        let miss = difference.flipped(self.n).minus(image);
        let change = Change::new(step, &miss, beta);
        let u = change.across(&miss, step);
        let (g_step, g_u) = self.inverse.times_both(step, &u);
        self.inverse.add(change.of_inverse(step, &u, g_step, g_u)?);
        self.hessian.add(RankTwo { a: step.clone(), b: u, aa: change.gamma, ab: 1.0, bb: 0.0 });
        Some(())
    }
}
