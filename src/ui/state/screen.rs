//! How the figure is being painted, and where the last frame put things.

use crate::plot::convergence::Chart;
use crate::plot::{Frame, Theme};
use crate::ui::painting::Pace;

/// What the painter reports after a frame. Handlers need it to turn a pointer's position into coordinates.
#[derive(Default)]
pub struct Drawn {
    /// The axes of each panel of the picture.
    pub frames: Vec<Frame>,
    /// The layout of the convergence plot, if it is on show.
    pub chart: Option<Chart>,
    /// Whether the picture was painted before the search for its roots had ended.
    pub awaits_roots: bool,
    /// Device pixels to a CSS pixel, if the view has a picture with axes.
    pub screen_density: Option<f64>,
}

pub struct Screen {
    pub theme: &'static Theme,
    pub pace: Pace,
    pub drawn: Drawn,
}

impl Default for Screen {
    fn default() -> Self {
        Self { theme: &Theme::LIGHT, pace: Pace::default(), drawn: Drawn::default() }
    }
}

impl Screen {
    pub fn frames(&self) -> &[Frame] {
        &self.drawn.frames
    }

    /// The axes of the `panel` with this index.
    pub fn frame(&self, panel: usize) -> Option<Frame> {
        self.drawn.frames.get(panel).copied()
    }
}
