//! What one step of a method does to a small error at a root.

use crate::linalg::{Complex, modulus};

pub enum NearRoot {
    /// It multiplies the part of the error along an eigenvalue λ of ∇F by a number that depends only on μ = sλ.
    Region(Region),
    /// It multiplies the error by a matrix, which the eigenvalues of ∇F do not determine.
    Matrix,
    /// It adapts its step, so no fixed factor describes it.
    Adaptive,
    /// The step divides by ∇F or an estimate of ∇F, so every regular root attracts the method.
    NewtonLike,
}

/// A method's factor g(μ). Its stability region is where |g| < 1.
#[derive(Clone, Copy)]
pub struct Region {
    /// g, given μ and the damping.
    pub multiplier: fn(Complex, f64) -> Complex,
    pub damping: f64,
}

impl Region {
    /// |g(μ)|, which is infinite at a pole.
    pub fn factor(&self, mu: Complex) -> f64 {
        Some(modulus((self.multiplier)(mu, self.damping)))
            .filter(|size| !size.is_nan())
            .unwrap_or(f64::INFINITY)
    }
}
