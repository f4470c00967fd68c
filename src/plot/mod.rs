//! Runs to pictures.
//!
//! Everything here draws into a [`Picture`], a list of shapes in fractional CSS pixels, which the page
//! paints on a canvas.

mod axes;
mod backdrop;
mod clip;
mod contour;
pub mod convergence;
pub mod estimates;
mod figure;
mod frame;
mod grid;
pub mod inspector;
mod key;
pub mod map;
pub mod marks;
mod paths;
mod picture;
pub mod portrait;
pub mod poster;
mod theme;

pub use figure::Figure;
pub use frame::{Axis, Frame, Rect, Spacing};
pub use picture::{Align, Cells, Colour, Face, Label, Path, Pen, Picture, Shape};
pub use theme::Theme;

use crate::parameter::Settings;
use crate::scene::{Job, Scene};

/// What a figure shows.
#[derive(Clone, Copy)]
pub struct PlotInput<'a> {
    pub scene: &'a Scene,
    pub job: &'a Job,
    pub view: &'a Settings,
    pub theme: &'a Theme,
    /// Runs are drawn up to this iteration, which need not be whole.
    pub cursor: f64,
}
