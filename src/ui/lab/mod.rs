//! The Experiments page: the experiments that have been asked for, their results so far, and the page's controls.

mod experiments;
mod page;
mod task;

pub use experiments::{Experiments, Origin};
pub use page::page;
pub use task::Task;
