//! The main picture of a scene, whichever view it asks for.
//!
//! It has two layers. The scenery depends only on the problem, the view and the layout, so a page can keep
//! it while the runs play over it.

use super::{Frame, Picture, PlotInput, Rect, grid, inspector, map, portrait};
use crate::analysis::Stationary;
use crate::scene::{Study, view};

pub enum Figure {
    Portrait(portrait::Layout),
    Step(Box<inspector::Layout>),
    Grid(grid::Layout),
    Map(map::Layout),
}

impl Figure {
    pub fn new(subject: PlotInput, area: Rect) -> Self {
        let special = match (subject.view.text(&view::MODE), &subject.job.study) {
            ("step", _) => inspector::Layout::new(subject, area).map(|layout| Self::Step(Box::new(layout))),
            (_, Study::Figure(jobs)) => Some(Self::Grid(grid::Layout::new(subject, jobs, area))),
            (_, Study::Map(map)) => Some(Self::Map(map::Layout::new(map, area))),
            _ => None,
        };
        special.unwrap_or_else(|| Self::Portrait(portrait::Layout::new(subject, area)))
    }

    /// Where its panels are.
    pub fn frames(&self) -> Vec<Frame> {
        match self {
            Self::Portrait(layout) => layout.panels.iter().map(|panel| panel.frame).collect(),
            Self::Step(layout) => vec![layout.frame],
            Self::Grid(layout) => layout.frames.clone(),
            Self::Map(layout) => vec![layout.frame],
        }
    }

    /// Draws the lower layer. Returns the stationary points in view, for the upper one.
    pub fn scenery(&self, picture: &mut Picture, subject: PlotInput) -> Vec<Stationary> {
        match (self, &subject.job.study) {
            (Self::Portrait(layout), _) => return layout.scenery(picture, subject),
            (Self::Step(layout), _) => return layout.scenery(picture, subject),
            (Self::Grid(layout), Study::Figure(jobs)) => layout.scenery(picture, subject, jobs),
            _ => {}
        }
        Vec::new()
    }

    pub fn runs(&self, picture: &mut Picture, subject: PlotInput, points: &[Stationary]) {
        match (self, &subject.job.study) {
            (Self::Portrait(layout), _) => layout.runs(picture, subject, points),
            (Self::Step(layout), _) => layout.draw(picture, subject, points),
            (Self::Grid(layout), Study::Figure(jobs)) => layout.runs(picture, subject, jobs),
            (Self::Map(layout), Study::Map(map)) => layout.draw(picture, subject, map),
            _ => {}
        }
    }
}
