//! Driving a run to its verdict, and finding what a problem's plane holds.
//!
//! Verdicts come from looking at the run and at F near its end, never from a problem's parameters.

mod cycle;
mod driver;
mod inspection;
mod root;
mod run;
mod stationary;
mod trend;

pub use crate::method::Sample;
pub use driver::{Driver, RunSettings, drive};
pub use inspection::{EstimateError, Inspection, Replay};
pub use root::PointKind;
pub use run::{Outcome, Run, Verdict, fraction_done, tally};
pub use stationary::{Stationary, stationary_points};
