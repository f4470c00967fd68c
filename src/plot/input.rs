//! What a picture is drawn from.

use super::Theme;
use crate::scene::{Job, Scene};

/// A scene, its runs so far, and how they are to look.
#[derive(Clone, Copy)]
pub struct PlotInput<'a> {
    pub scene: &'a Scene,
    pub job: &'a Job,
    pub theme: &'a Theme,
    /// Runs are drawn up to this iteration, which need not be whole.
    pub cursor: f64,
}

impl PlotInput<'_> {
    /// The method and the start that a view of one run is about.
    pub fn focus(&self) -> (usize, usize) {
        self.job.plan.focus(&self.scene.view)
    }
}
