//! The paper's J-symmetric update.
//!
//! # As printed
//!
//! With r = y − Bs, and β = 1 except in Algorithm 3 (the paper's sections 2 and 4):
//!
//! ```text
//! B⁺ = B + β(JsrᵀJ + rsᵀ)/sᵀs − β²(sᵀJr)Jssᵀ/(sᵀs)²
//! ```
//!
//! For β = 1, with P = I − ssᵀ/sᵀs, the Sherman–Morrison formula twice gives its inverse:
//!
//! ```text
//! Q⁻¹ = H − HJPJrsᵀH/(sᵀs + sᵀHJPJr)
//! H⁺  = Q⁻¹ − Q⁻¹Js(Jr)ᵀQ⁻¹/(sᵀs + (Jr)ᵀQ⁻¹Js)
//! ```
//!
//! # As computed
//!
//! S = JB and G = S⁻¹ = HJ are symmetric, so only half of each is stored, and both take one update of rank two.
//!
//! 1. Multiply the update of B by J on the left. With the secant error e = Jr, that is Powell's symmetric
//!    Broyden update: S⁺ = S + β(seᵀ + esᵀ)/sᵀs − β²(sᵀe)ssᵀ/(sᵀs)².
//! 2. Split e into its part αs along s, where α = sᵀe/sᵀs, and the rest. With u = β(e − αs)/sᵀs and
//!    γ = β(2 − β)α/sᵀs, that is S⁺ = S + usᵀ + suᵀ + γssᵀ. This is [`Change`].
//! 3. With p = sᵀGs, q = 1 + sᵀGu and w = uᵀGu − γ, Woodbury's identity gives
//!    G⁺ = G + (w·GssᵀG − q·(GsuᵀG + GusᵀG) + p·GuuᵀG)/(q² − pw). This is [`Change::of_inverse`].
//!
//! In `tests.rs`, `b_takes_the_printed_update_for_any_beta` and `h_takes_the_printed_update` check that the forms
//! agree.
//!
//! The update is `inline(always)` because the compiler finds it too long to inline, and a call slows J-symm in the plane.

use super::{Estimate, InverseUpdate, LOST_IN_ROUNDING, Secant};
use crate::linalg::{RankTwo, Square, Symmetric, Vector};
use crate::method::Setup;

/// The numbers in S⁺ = S + usᵀ + suᵀ + γssᵀ.
///
/// Absorbing γ into u would be simpler, but the inverse would then lose digits where e is nearly parallel to s.
struct Change {
    /// β/sᵀs.
    scale: f64,
    alpha: f64,
    gamma: f64,
}

impl Change {
    #[inline(always)]
    fn new<V: Vector>(step: &V, secant_error: &V, beta: f64) -> Self {
        let inverse_square = 1.0 / step.dot(step);
        let (scale, alpha) = (beta * inverse_square, step.dot(secant_error) * inverse_square);
        Self { scale, alpha, gamma: (2.0 - beta) * scale * alpha }
    }

    /// u = β(e − αs)/sᵀs. It is linear in e and s, so from Ge and Gs this gives Gu.
    #[inline(always)]
    fn u<V: Vector>(&self, secant_error: &V, step: &V) -> V {
        secant_error.add_scaled(-self.alpha, step).scaled(self.scale)
    }

    /// G⁺ − G, from s, u, Gs and Gu; `None` if S⁺ is singular.
    #[inline(always)]
    fn of_inverse<V: Vector>(&self, step: &V, u: &V, g_step: V, g_u: V) -> Option<RankTwo<V>> {
        let (p, q, w) = (step.dot(&g_step), 1.0 + step.dot(&g_u), u.dot(&g_u) - self.gamma);
        // This is det S⁺/det S.
        let denominator = q * q - p * w;
        let scale = 1.0 / denominator;
        let is_regular = denominator.abs() > LOST_IN_ROUNDING * (1.0 + q * q) && denominator.is_finite();
        is_regular.then_some(RankTwo { a: g_step, b: g_u, aa: w * scale, ab: -q * scale, bb: p * scale })
    }
}

/// H alone, for Algorithms 1 and 2.
#[derive(Clone)]
pub struct JSymmetricInverse<V: Vector> {
    pub(super) n: usize,
    /// G = HJ.
    pub(super) inverse: V::Symmetric,
}

impl<V: Vector> JSymmetricInverse<V> {
    /// H = I.
    pub fn new(setup: &Setup) -> Self {
        Self { n: setup.n, inverse: Symmetric::signature(setup.n, setup.size) }
    }
}

impl<V: Vector> InverseUpdate<V> for JSymmetricInverse<V> {
    #[inline(always)]
    fn times(&self, vector: &V) -> V {
        self.inverse.times(&vector.times_j(self.n))
    }

    #[inline(always)]
    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let step = secant.direction.scaled(secant.length);
        let j_after = secant.after.times_j(self.n);
        let (g_step, h_after) = self.inverse.times_both(&step, &j_after);
        // Since Bs = −tF, r = F⁺ − (1 − t)F. So Ge = Hr = HF⁺ + (1 − t)d, which needs no further product.
        let secant_error = secant.error(self.n);
        let g_error = h_after.add_scaled(1.0 - secant.length, secant.direction);
        let change = Change::new(&step, &secant_error, 1.0);
        let g_u = change.u(&g_error, &g_step);
        let update = change.of_inverse(&step, &change.u(&secant_error, &step), g_step, g_u)?;
        let next = update.times_onto(&j_after, &h_after);
        self.inverse.add(update);
        Some(next)
    }
}

/// B and H together, for Algorithm 3.
#[derive(Clone)]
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

    /// Updates from a `step` s that changed F by `difference`, where `product` is Ss. Returns `None`, with
    /// nothing changed, if this β would make B singular.
    #[inline(always)]
    pub fn update(&mut self, step: &V, difference: &V, product: &V, beta: f64) -> Option<()> {
        let secant_error = difference.times_j(self.n).minus(product);
        let change = Change::new(step, &secant_error, beta);
        let u = change.u(&secant_error, step);
        let (g_step, g_u) = self.inverse.times_both(step, &u);
        self.inverse.add(change.of_inverse(step, &u, g_step, g_u)?);
        self.hessian.add(RankTwo { a: step.clone(), b: u, aa: change.gamma, ab: 1.0, bb: 0.0 });
        Some(())
    }
}

impl<V: Vector> Estimate<V> for JSymmetricPair<V> {
    fn matrix(&self, size: usize) -> Option<V::Square> {
        Some(Square::tabulate(size, |i, j| if i < self.n { 1.0 } else { -1.0 } * self.hessian.entry(i, j)))
    }

    fn times_next_step(&self, _: &V, step: &V) -> V {
        self.hessian.times(step).times_j(self.n)
    }
}
