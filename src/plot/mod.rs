//! The drawing tools that views use.
//!
//! Everything here draws into a [`Picture`], a list of shapes in fractional CSS pixels, which the page paints on a
//! canvas and an export writes as SVG.

mod annotations;
pub mod axes;
pub mod backdrop;
pub mod callouts;
mod clip;
mod contour;
pub mod convergence;
mod frame;
mod input;
pub mod key;
pub mod legend;
pub mod marks;
pub mod mesh;
pub mod outcomes;
mod overlays;
pub mod paths;
mod picture;
pub mod plane;
mod projected;
pub mod text;
mod theme;
pub mod thinning;
pub mod thumbnail;
pub mod window;

pub use annotations::Annotations;
pub use clip::ClippedPath;
pub use contour::HeightGrid;
pub use frame::{Axis, Frame, Rect, Spacing};
pub use input::{DragHint, PlotInput};
pub use paths::PinnedRuns;
pub use picture::{Align, Cells, Colour, Face, Facet, Label, Path, Pen, Picture, Shape};
pub use projected::{Projected, window_fitting_runs};
pub use theme::Theme;
