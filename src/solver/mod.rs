//! Runs a method on the caller's own function, with the steppers and the driver that run a scene.

mod black_box;
mod minimax;
mod objective;
mod result;
mod steps;

pub use crate::method::{Method, methods};
pub use minimax::Minimax;
pub use objective::Objective;
pub use result::MinimaxResult;
pub use steps::{Step, Steps};
