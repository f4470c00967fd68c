//! The Experiments page: what has been asked for, what the workers have sent back so far, and its controls.

mod experiments;
mod page;
mod task;

pub use experiments::{Experiments, Origin};
pub use page::page;
pub use task::Task;
