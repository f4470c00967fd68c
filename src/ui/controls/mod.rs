//! The element's controls, as a function of its state.

mod chart;
mod families;
mod field;
mod formula;
mod legend;
mod page;
mod parameters;
mod problem;
mod sliders;
mod stage;
mod timeline;
mod toolbar;

pub use page::page;
