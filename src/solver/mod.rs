//! Runs a method on the caller's own function. Scenes use the same steppers and the same driver.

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
