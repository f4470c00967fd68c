//! The problems: min over x, max over w of L(x, w).
//!
//! With z = (x, w), a solution is a root of F = (∇ₓL, −∇_w L). Its Jacobian ∇F is J-symmetric:
//! J∇F is the Hessian of L, where J = diag(I, −I).

mod analytic_center;
mod bilinear;
pub mod formula;
pub mod input;
mod linear;
mod model;
mod polygon;
mod polytope;
pub mod quadratic;
pub mod quartic;
pub mod random_quadratic;

pub use model::{Model, Space};

use crate::error::{Error, Result};
use crate::linalg::Vector;
use crate::number::count;
use crate::parameter::{Kind, Parameter, Rows, Settings};

/// Every kind of problem, in the order of the page's menu.
pub static KINDS: &[&ProblemKind] = &[
    &quartic::KIND,
    &quadratic::KIND,
    &random_quadratic::KIND,
    &formula::KIND,
    &bilinear::KIND,
    &analytic_center::KIND,
];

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
    /// The methods of a scene that names none.
    pub methods: &'static [&'static str],
    /// Checks that the settings fit together, and makes the problem.
    pub build: fn(&Settings, Inputs) -> Result<Model>,
}

const PAPER_METHODS: &[&str] = &["egm", "broyden", "jsymm", "jsymm-ls", "jsymm-tr"];
const USUAL_METHODS: &[&str] = &["egm", "ppm", "broyden", "jsymm", "jsymm-ls", "jsymm-tr"];

pub const FILE: Parameter = Parameter::new("file", "File", Kind::Text(4096), "A path, on the command line.");

/// What a problem is made from, besides its settings.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub seed: u64,
    /// The content of the file that its settings name.
    pub file: Option<&'a input::Data>,
}

impl<'a> Inputs<'a> {
    /// The file's content or else, as the `Err`, the rows of the `matrix` that stands in its place.
    fn file_or(
        self,
        settings: &'a Settings,
        matrix: &Parameter,
    ) -> Result<std::result::Result<&'a input::Data, &'a Rows>> {
        match (settings.get(&FILE), settings.matrix(matrix)) {
            (Some(_), Some(_)) => Err(matrix.error("cannot be given with a file")),
            (Some(_), None) => self.file.map(Ok).ok_or_else(|| {
                FILE.error("is read only on the command line; here, drop it on the Experiments page")
            }),
            (None, rows) => rows
                .filter(|rows| !rows.is_empty())
                .map(Err)
                .ok_or_else(|| matrix.error("is missing or empty, and there is no file")),
        }
    }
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

    /// The coordinates that must stay positive. Every method halves its step until they do.
    fn positive(&self) -> std::ops::Range<usize> {
        0..0
    }

    /// Why `z`, where ‖F‖ is within the tolerance, is near no solution, if the problem can show that.
    fn objection(&self, _z: &V) -> Option<&'static str> {
        None
    }

    /// Lets methods evaluate the quartic without a call.
    fn as_quartic(&self) -> Option<quartic::Quartic> {
        None
    }

    /// The stepsize from which u + sF(u) = z may have several solutions, where that is known.
    fn implicit_step_limit(&self) -> Option<f64> {
        None
    }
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
