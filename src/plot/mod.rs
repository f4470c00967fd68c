//! What views draw with.
//!
//! Everything here draws into a [`Picture`], a list of shapes in fractional CSS pixels, which the page
//! paints on a canvas and an export writes as SVG.

pub mod axes;
pub mod backdrop;
mod clip;
mod contour;
pub mod convergence;
mod frame;
mod input;
pub mod key;
pub mod legend;
pub mod marks;
pub mod paths;
mod picture;
pub mod plane;
mod theme;

pub use clip::ClippedPath;
pub use frame::{Axis, Frame, Rect, Spacing};
pub use input::PlotInput;
pub use picture::{Align, Cells, Colour, Face, Label, Path, Pen, Picture, Shape};
pub use theme::Theme;
