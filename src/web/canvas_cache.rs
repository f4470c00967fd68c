//! Paints a widget's canvases, and remembers what each shows, so that none is painted again without need.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::canvas::{Extent, is_out_of_sight, paint_as, repaint_draft};
use super::dom::Mounted;
use super::root_cache::RootCache;
use crate::analysis::Stationary;
use crate::parameter::Settings;
use crate::plot::convergence::{Chart, Curves};
use crate::plot::{Frame, Invitation, Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Work, display};
use crate::ui::State;
use crate::ui::pace::Turn;
use crate::view::SidePlot;

#[derive(Default)]
pub struct CanvasCache {
    scenery: Option<(SceneryKey, Vec<Stationary>)>,
    /// Whether that was painted as a draft. If not, it serves drafts too.
    has_draft_scenery: bool,
    roots: RootCache,
    runs: Option<PaintKey>,
    /// What the upper layer shows, if that is a draft.
    draft: Option<Picture>,
    /// What the chart was painted from, with its size and the count under the pointer.
    chart: Option<(PaintKey, Extent, Option<f64>)>,
}

/// All that the picture's lower layer depends on.
#[derive(PartialEq)]
struct SceneryKey {
    canvas: HtmlCanvasElement,
    model: ModelByAddress,
    view: Settings,
    frames: Vec<Frame>,
    extent: Extent,
    dark: bool,
    /// The layer's own revision and the scene's, if the layer shows extra runs.
    revisions: Option<(u32, u32)>,
}

/// A model that is compared by its address. Holding it keeps another from getting that address.
struct ModelByAddress(Rc<Model>);

impl PartialEq for ModelByAddress {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// All that a picture of the runs depends on, but for the canvas's size.
#[derive(Clone, PartialEq)]
struct PaintKey {
    canvas: HtmlCanvasElement,
    scene_revision: u32,
    runs_revision: u32,
    cursor: f64,
    dark: bool,
    lifted: Option<usize>,
    invitation: Invitation,
    is_draft: bool,
}

impl CanvasCache {
    /// Brings the canvases on `page` up to date, at the screen's density or another, and notes where things are.
    pub fn paint(&mut self, page: &Mounted<State>, state: &mut State, density: Option<f64>) {
        state.frames = self.paint_picture(page, state, density).unwrap_or_default();
        state.awaits_roots = self.roots.is_awaited.get() && !state.frames.is_empty();
        if let Some((Frame { rect, .. }, (scenery, _))) = state.frames.first().zip(self.scenery.as_ref()) {
            let pixels = rect.width.max(rect.height) * scenery.extent.density;
            state.live_mut().fit_screen(if density.is_some() { 0.0 } else { pixels });
        }
        if state.frames.is_empty() || state.pace.has_turn(Turn::Chart) {
            self.paint_chart(page, state, density);
        }
    }

    fn canvas(
        page: &Mounted<State>,
        state: &State,
        selector: &str,
        density: Option<f64>,
    ) -> Option<(PaintKey, Extent)> {
        let canvas: HtmlCanvasElement = page.find(selector)?;
        let extent = Extent::of(&canvas)?;
        let State { scene_revision, runs_revision, theme, .. } = *state;
        let PlotInput { cursor, lifted, invitation, is_draft, .. } = state.plot_input();
        let key = PaintKey {
            canvas,
            scene_revision,
            runs_revision,
            cursor,
            dark: theme.dark,
            lifted,
            invitation,
            is_draft,
        };
        Some((key, Extent { density: density.unwrap_or(extent.density), ..extent }))
    }

    fn paint_picture(
        &mut self,
        page: &Mounted<State>,
        state: &State,
        density: Option<f64>,
    ) -> Option<Vec<Frame>> {
        let (key, extent) = Self::canvas(page, state, ".runs", density)?;
        let find_roots = |frame: &Frame| self.roots.find(&state.job().plan.model, frame);
        // Paper cannot be painted again.
        let find_roots = density.is_none().then_some::<&dyn Fn(&Frame) -> _>(&find_roots);
        let input = PlotInput { find_roots, ..state.plot_input() };
        let layout = state.live().view().lay_out(input, Rect::sized(extent.size));
        let frames = layout.frames();
        let mut view = input.scene.view.clone();
        view.clear(&display::ITERATION);
        let model = ModelByAddress(input.job.plan.model.clone());
        let scenery = SceneryKey {
            canvas: page.find(".scenery")?,
            model,
            view,
            frames: frames.clone(),
            extent,
            dark: key.dark,
            revisions: layout.scenery_revision().map(|own| (own, key.scene_revision)),
        };
        let can_wait = |painted: &SceneryKey| {
            !state.pace.has_turn(Turn::Scenery)
                && (&painted.frames, &painted.view, &painted.canvas)
                    == (&frames, &scenery.view, &scenery.canvas)
        };
        let is_outdated = |painted: &SceneryKey| {
            *painted != scenery
                || (self.has_draft_scenery && !key.is_draft)
                || (self.roots.is_awaited.get() && (find_roots.is_none() || self.roots.advance()))
        };
        if self.scenery.as_ref().is_none_or(|(painted, _)| is_outdated(painted) && !can_wait(painted)) {
            let mut picture = Picture::default();
            self.roots.is_awaited.set(false);
            let points = layout.draw_scenery(&mut picture);
            paint_as(key.is_draft, &scenery.canvas, extent, &picture);
            (self.scenery, self.has_draft_scenery) = (Some((scenery, points)), key.is_draft);
            (self.runs, self.draft) = (None, None);
        }
        // While runs fill in, nothing else moves, and painting them less often gets them done sooner.
        let only_filling_in =
            self.runs.as_ref().is_some_and(|painted| painted.scene_revision == key.scene_revision)
                && !state.live().is_done();
        if self.runs.as_ref() != Some(&key) && (!only_filling_in || state.pace.has_turn(Turn::Others)) {
            let mut picture = Picture::default();
            layout.draw_runs(&mut picture, &self.scenery.as_ref()?.1);
            match self.draft.take().filter(|_| key.is_draft).and_then(|before| picture.changed_area(&before))
            {
                Some(area) => repaint_draft(&key.canvas, &picture, area),
                None => paint_as(key.is_draft, &key.canvas, extent, &picture),
            };
            (self.draft, self.runs) = (key.is_draft.then_some(picture), Some(key));
        }
        Some(frames)
    }

    /// Paints the convergence plot, or the view's own plot in its place, and notes the layout of the former.
    fn paint_chart(&mut self, page: &Mounted<State>, state: &mut State, density: Option<f64>) {
        let Some((key, extent)) = Self::canvas(page, state, ".chart > canvas", density) else {
            (self.chart, state.chart) = (None, None);
            return;
        };
        let wanted = (key, extent, state.hover);
        if self.chart.as_ref() == Some(&wanted) || (wanted.0.is_draft && is_out_of_sight(&wanted.0.canvas)) {
            return;
        }
        let (input, area, mut picture) = (state.plot_input(), Rect::sized(extent.size), Picture::default());
        let chart = match state.live().view().side_plot(input) {
            SidePlot::Own { draw, .. } => {
                draw(&mut picture, area);
                None
            }
            // With no side plot, the canvas that was found is the convergence plot on the stage.
            SidePlot::Convergence | SidePlot::None => {
                let curves = Curves::of(input);
                let chart = Chart::new(&curves, area);
                chart.draw(&mut picture, &curves, state.hover);
                Some(chart)
            }
        };
        paint_as(wanted.0.is_draft, &wanted.0.canvas, extent, &picture);
        (self.chart, state.chart) = (Some(wanted), chart);
    }
}
