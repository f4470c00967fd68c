//! The problems: min over x, max over w of L(x, w).
//!
//! With z = (x, w), a solution is a root of F = (∇ₓL, −∇_w L). Its Jacobian ∇F is J-symmetric:
//! J∇F is the Hessian of L, where J = diag(I, −I).

pub mod analytic_center;
mod automatic_step;
mod bilinear;
mod fast_field;
mod field;
pub mod formula;
pub mod input;
mod kind;
mod limit;
pub mod linear;
mod model;
mod name;
mod point_kind;
mod polygon;
mod polytope;
pub mod quadratic;
pub mod quartic;
pub mod random_quadratic;

use automatic_step::{LINEAR_STEP_FRACTION, step_for_box};
pub use automatic_step::{STEP_FRACTION, shortened, step_for_norm};
pub use fast_field::FastField;
pub use field::Field;
pub use kind::{FILE, ProblemKind};
use kind::{Inputs, PAPER_METHODS, Source, USUAL_METHODS};
pub use limit::MOST_VARIABLES;
use limit::check_size;
pub use model::{Model, Projection, Space, TABLES_TOLERANCE, USUAL_HOME};
pub use name::Name;
pub use point_kind::PointKind;

/// Every kind of problem, in the order of the page's menu.
pub static KINDS: &[&ProblemKind] = &[
    &quartic::KIND,
    &quadratic::KIND,
    &random_quadratic::KIND,
    &formula::KIND,
    &bilinear::KIND,
    &analytic_center::KIND,
];
