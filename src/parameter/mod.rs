//! How methods, problems and views describe their own parameters.
//!
//! A [`Parameter`] is the single source for checking a value, reading and writing it in JSON and links,
//! and making its control.

mod description;
mod range;
mod settings;
mod slider;
mod value;

pub use description::{Fallback, Kind, MOST_ROWS, Parameter, rgb};
pub use range::Range;
pub use settings::Settings;
pub use slider::{Scale, Slider};
pub use value::{Rows, Value};
