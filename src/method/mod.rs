//! The methods, one step at a time.
//!
//! A method is a [`Stepper`] that the caller pulls: it never decides that a run is over. Each file here
//! holds one method with its parameters and its look, and [`KINDS`] lists them.

mod alt_gda;
mod broyden;
mod context;
mod egm;
mod gda;
mod homotopy;
mod jsymm;
mod jsymm_ls;
mod jsymm_tr;
mod newton;
mod ogda;
mod ppm;
mod quasi_newton;
mod report;
mod stepper;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use context::{Context, Iterate};
pub use report::{Mark, Report};
pub use stepper::{AnyStepper, Batch, Breakdown, Halt, Sample, Step, Stepper};

use crate::error::{Error, Result};
use crate::linalg::{Column, Point};
use crate::number::count;
use crate::parameter::{Parameter, Range, Scale, Settings, Value};
use crate::problem::Model;

/// Every method, in the order of the legend.
pub static KINDS: &[&MethodKind] = &[
    &egm::KIND,
    &ppm::KIND,
    &broyden::KIND,
    &jsymm::KIND,
    &jsymm_ls::KIND,
    &jsymm_tr::KIND,
    &gda::KIND,
    &alt_gda::KIND,
    &ogda::KIND,
    &newton::KIND,
    &homotopy::KIND,
];

/// The most variables for a method that factors a dense matrix.
const MOST_VARIABLES_TO_FACTOR: usize = 1200;

pub struct MethodKind {
    /// The name in a scene.
    pub key: &'static str,
    /// The short name in a legend.
    pub label: &'static str,
    /// One sentence on what it is.
    pub help: &'static str,
    /// Whether it is one of the five that the paper compares.
    pub in_paper: bool,
    /// Its update rule, line by line.
    pub rule: &'static [&'static str],
    pub look: Look,
    pub parameters: &'static [Parameter],
    /// Fills in the parameters whose default depends on the problem, and checks that all fit it.
    pub complete: fn(&mut Settings, &Model) -> Result<()>,
    pub in_plane: Builder<Point>,
    pub in_general: Builder<Column>,
}

/// Makes a method's stepper from its completed settings.
pub type Builder<V> = fn(&Settings, &Setup) -> Box<dyn AnyStepper<V>>;

/// What a stepper needs to know before its first step.
pub struct Setup {
    /// How many variables minimise.
    pub n: usize,
    /// How many variables there are.
    pub size: usize,
    pub seed: u64,
}

/// How a method is told apart wherever it is drawn: by colour and, for those who cannot rely on that, by shape.
#[derive(Clone, Copy)]
pub struct Look {
    /// 0xRRGGBB on a light background.
    pub light: u32,
    /// The same on a dark one.
    pub dark: u32,
    pub marker: Marker,
    pub line: Line,
}

/// Methods whose paths nearly coincide get different lines, so that neither hides the other.
#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Plain,
    Wide,
    Dashed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    Circle,
    Square,
    Diamond,
    Triangle,
    Wedge,
    Plus,
    Cross,
    Left,
    Right,
    Star,
    Hexagon,
}

/// The stepsize of the first-order methods.
pub const STEP: Parameter = Parameter::number(
    "step",
    "Stepsize",
    Range::POSITIVE,
    "The stepsize s of first-order methods such as EGM and PPM.",
)
.slider("step", 1e-4, 10.0, Scale::Log);

const DAMPING: Parameter =
    Parameter::number("damping", "Damping λ", Range::POSITIVE, "The share of the step that is taken.")
        .or(1.0);

/// Completes a first-order method.
fn automatic_step(settings: &mut Settings, model: &Model) -> Result<()> {
    settings.fill(STEP.key, || Value::Number(model.automatic_step()));
    Ok(())
}

/// Completes a method whose defaults are all fixed.
fn nothing_to_complete(_: &mut Settings, _: &Model) -> Result<()> {
    Ok(())
}

/// Refuses a problem too large for a method that factors ∇F.
fn check_factorable(kind: &MethodKind, model: &Model) -> Result<()> {
    if model.size() > MOST_VARIABLES_TO_FACTOR {
        let (limit, size) = (count(MOST_VARIABLES_TO_FACTOR), count(model.size()));
        let why =
            format!("{} factors a dense matrix, so its limit is {limit} variables, not {size}", kind.key);
        return Err(Error::at("kind", why));
    }
    Ok(())
}
