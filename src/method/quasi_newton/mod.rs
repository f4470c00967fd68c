//! The parts that the quasi-Newton methods are made of.
//!
//! B estimates the Jacobian ∇F, and H = B⁻¹. After a step s that changed F by y, an update makes the least
//! change to B that meets the secant condition Bs = y.

mod auto_update;
mod broyden_update;
mod dogleg;
mod estimate;
mod inverse;
mod j_symmetric_update;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use auto_update::AutoInverse;
pub use broyden_update::BroydenInverse;
pub use dogleg::{Dogleg, Leg};
pub use estimate::Estimate;
use inverse::LOST_IN_ROUNDING;
pub use inverse::{InverseJacobian, InverseUpdate, Secant};
pub use j_symmetric_update::{JSymmetricInverse, JSymmetricPair};
