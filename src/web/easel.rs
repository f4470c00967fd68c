//! Paints a widget's canvases, and remembers what each shows, so that none is painted twice alike.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::canvas::{Extent, paint};
use super::chart::Hover;
use super::dom::Mounted;
use super::state::State;
use crate::analysis::Stationary;
use crate::parameter::Settings;
use crate::plot::convergence::Chart;
use crate::plot::{Figure, Frame, Picture, Rect, estimates};
use crate::problem::Model;
use crate::scene::view;

#[derive(Default)]
pub struct Easel {
    scenery: Option<(Scenery, Vec<Stationary>)>,
    runs: Option<Moment>,
    curves: Option<(Moment, Extent, Option<Hover>)>,
    /// Frames in a row in which the runs have changed.
    pub restless_frames: u32,
}

/// All that the portrait's scenery depends on.
#[derive(PartialEq)]
struct Scenery {
    canvas: HtmlCanvasElement,
    model: Identity,
    view: Settings,
    frames: Vec<Frame>,
    extent: Extent,
    dark: bool,
}

/// A model, compared by its address, which it keeps from being reused.
struct Identity(Rc<Model>);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// All that the runs' pictures depend on, besides.
#[derive(Clone, PartialEq)]
struct Moment {
    canvas: HtmlCanvasElement,
    revision: u32,
    progress: u32,
    cursor: f64,
    dark: bool,
}

impl Easel {
    /// Brings the canvases on `page` up to date, at the screen's density or another, and notes where things are.
    pub fn paint(&mut self, page: &Mounted, state: &mut State, density: Option<f64>) {
        state.frames = self.paint_portrait(page, state, density).unwrap_or_default();
        if state.frames.is_empty() || self.has_turn(1) {
            state.chart = self.paint_chart(page, state, density);
        }
    }

    /// While a slider is dragged, the paths are painted in every frame, and the scenery and the small plot
    /// take turns. Painting all three at once drops frames on a machine without a graphics card.
    fn has_turn(&self, turn: u32) -> bool {
        self.restless_frames < 2 || self.restless_frames % 3 == turn
    }

    fn canvas(
        page: &Mounted,
        state: &State,
        selector: &str,
        density: Option<f64>,
    ) -> Option<(Moment, Extent)> {
        let canvas: HtmlCanvasElement = page.find(selector)?;
        let extent = Extent::of(&canvas)?;
        let State { revision, progress, theme, .. } = *state;
        let moment = Moment { canvas, revision, progress, cursor: state.cursor(), dark: theme.dark };
        Some((moment, Extent { density: density.unwrap_or(extent.density), ..extent }))
    }

    fn paint_portrait(&mut self, page: &Mounted, state: &State, density: Option<f64>) -> Option<Vec<Frame>> {
        let (moment, extent) = Self::canvas(page, state, ".runs", density)?;
        let subject = state.subject();
        let figure = Figure::new(subject, Rect::sized(extent.size));
        let frames = figure.frames();
        let mut view = subject.view.clone();
        view.clear(&view::ITERATION);
        let model = Identity(subject.job.plan.model.clone());
        let scenery = Scenery {
            canvas: page.find(".scenery")?,
            model,
            view,
            frames: frames.clone(),
            extent,
            dark: moment.dark,
        };
        let can_wait = |painted: &Scenery| {
            !self.has_turn(0)
                && (&painted.frames, &painted.view, &painted.canvas)
                    == (&frames, &scenery.view, &scenery.canvas)
        };
        if self.scenery.as_ref().is_none_or(|(painted, _)| *painted != scenery && !can_wait(painted)) {
            let mut picture = Picture::default();
            let points = figure.scenery(&mut picture, subject);
            paint(&scenery.canvas, extent, &picture);
            (self.scenery, self.runs) = (Some((scenery, points)), None);
        }
        // While a view's further runs fill in, nothing else moves, and painting them less often gets them done sooner.
        let only_filling_in = self.runs.as_ref().is_some_and(|painted| painted.revision == moment.revision)
            && !subject.job.is_done();
        if self.runs.as_ref() != Some(&moment) && (!only_filling_in || self.has_turn(2)) {
            let mut picture = Picture::default();
            figure.runs(&mut picture, subject, &self.scenery.as_ref()?.1);
            paint(&moment.canvas, extent, &picture);
            self.runs = Some(moment);
        }
        Some(frames)
    }

    fn paint_chart(&mut self, page: &Mounted, state: &State, density: Option<f64>) -> Option<Chart> {
        let (moment, extent) = Self::canvas(page, state, ".curves, .estimates", density)?;
        let (subject, area) = (state.subject(), Rect::sized(extent.size));
        let (chart, histories) = (Chart::new(&subject.curves(), area), estimates::histories(subject));
        let wanted = (moment, extent, state.hover);
        if self.curves.as_ref() != Some(&wanted) {
            let mut picture = Picture::default();
            match histories {
                Some(histories) => estimates::draw(&mut picture, subject, histories, area),
                None => chart.draw(&mut picture, &subject.curves(), state.hover.map(|hover| hover.count)),
            }
            paint(&wanted.0.canvas, extent, &picture);
            self.curves = Some(wanted);
        }
        Some(chart)
    }
}
