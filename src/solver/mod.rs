//! Runs a method on the caller's own function, with the steppers and the driver that run a scene.

mod black_box;
pub mod methods;
mod minimax;
mod objective;
mod result;
mod steps;
#[cfg(test)]
mod tests;

pub use methods::Method;
pub use minimax::Minimax;
pub use objective::Objective;
pub use result::MinimaxResult;
pub use steps::{Step, Steps};
