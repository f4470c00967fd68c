//! The methods, one step at a time.
//!
//! A method is a [`Stepper`] that the caller pulls. The caller ends the run, unless the method breaks down or gives up.
//! Each method is one file, with its parameters, its look, its `step` and the inspector's words for that step. [`KINDS`]
//! lists them. The paper's Algorithms 1, 2 and 3 are `jsymm.rs`, `jsymm_ls.rs` and `jsymm_tr.rs`.

mod alt_gda;
mod appearance;
mod broyden;
mod capabilities;
mod cgd;
mod common;
mod consensus;
mod context;
mod curvature_eg;
mod egm;
mod family;
mod gda;
mod homotopy;
mod jsymm;
mod jsymm_auto;
mod jsymm_ls;
mod jsymm_tr;
mod kind;
mod near_root;
mod newton;
mod ogda;
pub mod ppm;
mod quasi_newton;
mod report;
mod ridge;
mod stepper;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use appearance::{Appearance, LineStyle, Marker};
pub use capabilities::{Capabilities, EstimateUpdate, SecondDerivatives};
pub use common::{DAMPING, STEP, STEP_SLIDER, check_factorable};
use common::{check_storable, fixed_defaults};
pub use context::{Context, Iterate};
pub use family::Family;
pub use kind::{Builder, MethodKind};
pub use near_root::{NearRoot, Region};
pub use report::{Mark, Report};
pub use stepper::{AnyStepper, Batch, Breakdown, Halt, Sample, Setup};
use stepper::{StepResult, Stepper, Taken};

/// Every method, in the order of the legend.
pub static KINDS: &[&MethodKind] = &[
    &egm::KIND,
    &ppm::KIND,
    &broyden::KIND,
    &jsymm::KIND,
    &jsymm_ls::KIND,
    &jsymm_tr::KIND,
    &jsymm_auto::KIND,
    &gda::KIND,
    &alt_gda::KIND,
    &ogda::KIND,
    &newton::KIND,
    &homotopy::KIND,
    &consensus::KIND,
    &cgd::KIND,
    &ridge::KIND,
    &curvature_eg::KIND,
];
