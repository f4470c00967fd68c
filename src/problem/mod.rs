//! The problems: min over x, max over w of L(x, w).
//!
//! With z = (x, w), a solution is a root of F = (∇ₓL, −∇_w L). Its Jacobian ∇F is J-symmetric:
//! J∇F is the Hessian of L, where J = diag(I, −I).

pub mod formula;
mod linear;
mod model;
pub mod quadratic;
pub mod quartic;
pub mod random_quadratic;

pub use model::{Model, Projection, Space};

use crate::error::{Error, Result};
use crate::linalg::Vector;
use crate::number::count;
use crate::parameter::{Parameter, Settings};

/// Every kind of problem, in the order of the page's menu.
pub static KINDS: &[&ProblemKind] =
    &[&quartic::KIND, &quadratic::KIND, &random_quadratic::KIND, &formula::KIND];

/// The most variables, n + m, that a problem may have.
pub const MOST_VARIABLES: usize = 6000;

/// A family of problems.
pub struct ProblemKind {
    /// The name in a scene.
    pub key: &'static str,
    pub label: &'static str,
    pub parameters: &'static [Parameter],
    /// The values that the page's menu starts from, as in a link.
    pub example: &'static str,
    /// Checks that the settings fit together, and makes the problem from them and the seed.
    pub build: fn(&Settings, u64) -> Result<Model>,
}

/// The vector field F of a problem.
pub trait Field<V: Vector> {
    /// L(z).
    fn value(&self, z: &V) -> f64;
    /// F(z).
    fn field(&self, z: &V) -> V;
    /// ∇F(z), as a dense matrix.
    fn jacobian(&self, z: &V) -> V::Square;
    /// ∇F(z)ᵀ·vector, without forming a large matrix.
    fn transposed_jacobian_times(&self, z: &V, vector: &V) -> V;
    /// The stepsize of first-order methods when the scene gives none.
    fn automatic_step(&self) -> f64;

    /// Whether ∇F is the same everywhere.
    fn is_linear(&self) -> bool {
        false
    }

    /// Whether F has no finite value at `z` because that is outside L's domain, and not from an overflow.
    fn is_undefined(&self, _z: &V) -> bool {
        false
    }

    /// The stepsize from which u + sF(u) = z may have several solutions, where that is known.
    fn implicit_step_limit(&self) -> Option<f64> {
        None
    }
}

/// Stands in the starter build for a kind's own `build`.
fn left_out(_: &Settings, _: u64) -> Result<Model> {
    Err(Error::left_out())
}

/// Refuses a problem with too many variables, before anything is allocated for it.
fn check_size(field: &str, variables: usize) -> Result<()> {
    if variables > MOST_VARIABLES {
        let (has, limit) = (count(variables), count(MOST_VARIABLES));
        return Err(Error::at(field, format!("makes {has} variables; the limit is {limit}")));
    }
    Ok(())
}

/// `fraction` of 1/`norm`. Where F is constant any stepsize does as well as another.
fn step_for_norm(fraction: f64, norm: f64) -> f64 {
    Some(fraction / norm).filter(|step| step.is_normal()).unwrap_or(fraction)
}
