//! Paints a widget's canvases, and remembers what each shows, so that none is painted again without need.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::canvas::{Extent, is_out_of_sight, paint_as, repaint_draft};
use super::dom::Mounted;
use super::root_cache::RootCache;
use crate::analysis::Stationary;
use crate::parameter::Settings;
use crate::plot::convergence::{Chart, Curves};
use crate::plot::marks::MANY_STARTS;
use crate::plot::{Frame, Invitation, Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Work, display};
use crate::ui::State;
use crate::ui::pace::Turn;
use crate::view::SidePlot;

#[derive(Default)]
pub struct CanvasCache {
    scenery: Option<Scenery>,
    roots: RootCache,
    runs: Option<PaintKey>,
    /// What the upper layer shows, if that is a draft.
    draft: Option<Picture>,
    /// What the chart was painted from, with its size and the count under the pointer.
    chart: Option<(PaintKey, Extent, Option<f64>)>,
}

/// The picture's lower layer, as it was painted.
struct Scenery {
    key: SceneryKey,
    points: Vec<Stationary>,
    /// One that is no draft serves drafts too.
    is_draft: bool,
    /// Whether the search for its roots was still under way.
    lacks_roots: bool,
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
    /// That changes the key's symbol for a start.
    has_many_starts: bool,
    /// The layer's own revision and the scene's, if the layer has one.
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
        let shown = state.frames.first().zip(self.scenery.as_ref());
        state.awaits_roots = shown.is_some_and(|(_, scenery)| scenery.lacks_roots);
        if let Some((Frame { rect, .. }, scenery)) = shown {
            let pixels = rect.width.max(rect.height) * scenery.key.extent.density;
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
        let lacks_roots = Cell::new(false);
        let find_roots = |frame: &Frame| {
            let roots = self.roots.find(&state.job().plan.model, frame);
            lacks_roots.set(roots.is_pending);
            roots
        };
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
            has_many_starts: input.job.plan.starts.len() > MANY_STARTS,
            revisions: layout.scenery_revision().map(|own| (own, key.scene_revision)),
        };
        let can_wait = |painted: &SceneryKey| {
            !state.pace.has_turn(Turn::Scenery)
                && (&painted.frames, &painted.view, &painted.canvas)
                    == (&frames, &scenery.view, &scenery.canvas)
        };
        let is_outdated = match &self.scenery {
            None => true,
            Some(painted) if painted.key != scenery => !can_wait(&painted.key),
            Some(painted) => {
                let has_gained_roots = painted.lacks_roots && (find_roots.is_none() || self.roots.advance());
                (has_gained_roots || (painted.is_draft && !key.is_draft)) && !can_wait(&painted.key)
            }
        };
        if is_outdated {
            let mut picture = Picture::default();
            let points = layout.draw_scenery(&mut picture);
            paint_as(key.is_draft, &scenery.canvas, extent, &picture);
            self.scenery = Some(Scenery {
                key: scenery,
                points,
                is_draft: key.is_draft,
                lacks_roots: lacks_roots.get(),
            });
            (self.runs, self.draft) = (None, None);
        }
        // While runs fill in, nothing else moves, and painting them less often gets them done sooner.
        let only_filling_in =
            self.runs.as_ref().is_some_and(|painted| painted.scene_revision == key.scene_revision)
                && !state.live().is_done();
        if self.runs.as_ref() != Some(&key) && (!only_filling_in || state.pace.has_turn(Turn::Others)) {
            let mut picture = Picture::default();
            layout.draw_runs(&mut picture, &self.scenery.as_ref()?.points);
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
