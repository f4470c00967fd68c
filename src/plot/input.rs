//! What a picture is drawn from.

use super::paths::{Emphasis, Track};
use super::{Frame, Theme};
use crate::analysis::{StationaryPoints, stationary_points};
use crate::scene::{Job, Scene};

/// A scene, its runs so far, and how they are to look.
#[derive(Clone, Copy)]
pub struct PlotInput<'a> {
    pub scene: &'a Scene,
    pub job: &'a Job,
    pub theme: &'a Theme,
    /// Runs are drawn up to this iteration, which need not be whole.
    pub cursor: f64,
    /// The index of the method that the reader is pointing at.
    pub lifted: Option<usize>,
    pub invitation: Invitation,
    /// Whether the picture is for one frame of a drag that is too slow, so that it may be rough.
    pub is_draft: bool,
    /// Where a page gets the roots in a frame, since it cannot wait for a slow search.
    pub find_roots: Option<&'a dyn Fn(&Frame) -> StationaryPoints>,
}

/// How plainly a picture shows that its start can be dragged.
#[derive(Clone, Copy, PartialEq)]
pub enum Invitation {
    None,
    Arrows,
    /// Until the reader has tried it.
    ArrowsAndWords,
}

impl<'a> PlotInput<'a> {
    /// The method and the start that a view of one run is about.
    pub fn focus(&self) -> (usize, usize) {
        self.job.plan.focus(&self.scene.view)
    }

    /// The stationary points that `frame` shows. There are none outside the plane. A picture asks about only one frame.
    pub fn roots_in(&self, frame: &Frame) -> StationaryPoints {
        match (self.job.plan.model.plane(), self.find_roots) {
            (None, _) => StationaryPoints::default(),
            (Some(_), Some(find)) => find(frame),
            (Some(field), None) => stationary_points(field, frame.bounds()),
        }
    }

    /// A method's runs, which stand out if it is lifted, and sink back if another is.
    pub fn track(&self, method: usize) -> Track<'a> {
        let emphasis = match self.lifted {
            Some(lifted) if lifted == method => Emphasis::Lifted,
            Some(_) => Emphasis::Sunk,
            None => Emphasis::Usual,
        };
        let (appearance, runs) = (self.job.plan.methods[method].kind.appearance, self.job.runs_of(method));
        Track { appearance, runs, emphasis, is_draft: self.is_draft }
    }
}
