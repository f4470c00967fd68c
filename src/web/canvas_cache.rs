//! Paints a figure's canvases. It remembers what each canvas was painted from, tells [`painting::plan`] what has
//! changed since, and carries out the plan.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::canvas::{Extent, is_out_of_sight, paint, repaint_draft};
use super::dom::Mounted;
use super::font::Font;
use super::root_cache::RootCache;
use crate::analysis::Stationary;
use crate::parameter::Settings;
use crate::plot::convergence::{Chart, Curves};
use crate::plot::marks::MANY_STARTS;
use crate::plot::{DragHint, Frame, Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Work, display};
use crate::ui::painting::{self, Change, Changes, Quality};
use crate::ui::{Drawn, Revisions, State};
use crate::view::SidePlot;

#[derive(Default)]
pub struct CanvasCache {
    /// With the stationary points that the scenery marks.
    scenery: Option<Painted<SceneryKey, Vec<Stationary>>>,
    /// With the picture if it is a draft, so that the next draft can repaint only the part that differs.
    runs: Option<Painted<RunsKey, Option<Picture>>>,
    /// With the layout of the convergence plot, unless the view has a plot of its own.
    chart: Option<Painted<ChartKey, Option<Chart>>>,
    roots: RootCache,
    /// Whether the scenery was painted before the search for its roots had ended.
    lacks_roots: bool,
    /// Whether the chart was out of the window in the last frame that was no draft.
    was_chart_out_of_sight: bool,
    font: Font,
}

/// The last painting of a canvas.
struct Painted<Key, Kept> {
    /// Everything that the painting depends on.
    key: Key,
    quality: Quality,
    kept: Kept,
}

impl<Key: PartialEq, Kept> Painted<Key, Kept> {
    /// How the `last` painting differs from the `wanted` one. If the keys differ, `classify` is given the old key.
    fn change(last: &Option<Self>, wanted: &Key, classify: impl FnOnce(&Key) -> Change) -> Change {
        match last {
            None => Change::Layout,
            Some(last) if last.key != *wanted => classify(&last.key),
            Some(last) if last.quality == Quality::Draft => Change::OnlyDrafted,
            Some(_) => Change::None,
        }
    }
}

#[derive(PartialEq)]
struct SceneryKey {
    layout: SceneryLayout,
    model: ModelByAddress,
    extent: Extent,
    dark: bool,
    /// The key under the picture has another symbol for a start when there are many.
    has_many_starts: bool,
    /// The scenery's own revision and the scene's, for a view whose scenery depends on its runs.
    revisions: Option<(u32, u32)>,
}

/// The inputs of the scenery whose change is a [`Change::Layout`].
#[derive(PartialEq)]
struct SceneryLayout {
    canvas: HtmlCanvasElement,
    view: Settings,
    frames: Vec<Frame>,
}

/// A model that is compared by its address. While the `Rc` is held, no other model can be given the same address.
struct ModelByAddress(Rc<Model>);

impl PartialEq for ModelByAddress {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(PartialEq)]
struct RunsKey {
    canvas: HtmlCanvasElement,
    extent: Extent,
    revisions: Revisions,
    cursor: f64,
    dark: bool,
    highlighted: Option<usize>,
    drag_hint: DragHint,
}

impl RunsKey {
    /// `None` if the page has no visible canvas that matches the `selector`. Measuring a canvas makes the browser lay
    /// the page out, so a draft takes the size from the `last` painting.
    fn find(
        page: &Mounted<State>,
        selector: &str,
        last: Option<&Self>,
        state: &State,
        input: PlotInput,
    ) -> Option<Self> {
        let canvas: HtmlCanvasElement = page.find(selector)?;
        let known = last.filter(|last| input.is_draft && last.canvas == canvas).map(|last| last.extent);
        let extent = known.or_else(|| Extent::of(&canvas))?;
        let PlotInput { cursor, highlighted, drag_hint, theme, .. } = input;
        let revisions = state.runs().revisions;
        Some(Self { canvas, extent, revisions, cursor, dark: theme.dark, highlighted, drag_hint })
    }
}

#[derive(PartialEq)]
struct ChartKey {
    runs: RunsKey,
    hover: Option<f64>,
}

impl CanvasCache {
    pub fn font(&self) -> &Font {
        &self.font
    }

    /// Sets the `font`, and makes the next frame paint every canvas again.
    pub fn set_font(&mut self, font: Font) {
        (self.font, self.scenery, self.runs, self.chart) = (font, None, None, None);
    }

    /// Paints those canvases on the `page` that the plan calls for. Returns where things now are.
    pub fn paint(&mut self, page: &Mounted<State>, state: &State) -> Drawn {
        let is_search_pending = Cell::new(false);
        let find_roots = |frame: &Frame| {
            let roots = self.roots.find(&state.job().plan.model, frame);
            is_search_pending.set(roots.is_pending);
            roots
        };
        let input = PlotInput { find_roots: Some(&find_roots), ..state.plot_input() };
        let picture = RunsKey::find(page, ".runs", self.runs.as_ref().map(|last| &last.key), state, input)
            .and_then(|runs| {
                let layout = state.live().view().lay_out(input, Rect::sized(runs.extent.size));
                let mut view = input.scene.view.clone();
                view.clear(&display::ITERATION);
                let scenery = SceneryKey {
                    layout: SceneryLayout { canvas: page.find(".scenery")?, view, frames: layout.frames() },
                    model: ModelByAddress(input.job.plan.model.clone()),
                    extent: runs.extent,
                    dark: runs.dark,
                    has_many_starts: input.job.plan.starts.len() > MANY_STARTS,
                    revisions: layout.scenery_revision().map(|own| (own, runs.revisions.scene)),
                };
                Some((layout, scenery, runs))
            });
        let chart = RunsKey::find(
            page,
            ".chart > canvas",
            self.chart.as_ref().map(|last| &last.key.runs),
            state,
            input,
        )
        .map(|runs| ChartKey { runs, hover: state.interaction.hover });

        let (mut changes, mut drawn) = (Changes::default(), Drawn::default());
        if let Some((_, scenery, runs)) = &picture {
            changes.scenery = self.scenery_change(scenery);
            changes.runs = Painted::change(&self.runs, runs, |old| {
                let is_growing = old.revisions.scene == runs.revisions.scene && !state.live().is_done();
                if is_growing { Change::Progress } else { Change::Content }
            });
            drawn.frames = scenery.layout.frames.clone();
            drawn.screen_density = Some(runs.extent.density);
        }
        changes.is_chart_alone = drawn.frames.is_empty();
        if let Some(chart) = &chart {
            changes.chart = Painted::change(&self.chart, chart, |_| Change::Content);
            if !input.is_draft {
                self.was_chart_out_of_sight = is_out_of_sight(&chart.runs.canvas);
            }
            changes.is_chart_out_of_sight = self.was_chart_out_of_sight;
        }
        let plan = painting::plan(&state.screen.pace, changes);

        if let Some((layout, scenery, runs)) = picture {
            if plan.scenery {
                let mut picture = Picture::default();
                let points = layout.draw_scenery(&mut picture);
                paint(&scenery.layout.canvas, scenery.extent, &picture, plan.quality, &self.font);
                self.scenery = Some(Painted { key: scenery, quality: plan.quality, kept: points });
                (self.runs, self.lacks_roots) = (None, is_search_pending.get());
            }
            if let Some(scenery) = self.scenery.as_ref().filter(|_| plan.runs) {
                let mut picture = Picture::default();
                layout.draw_runs(&mut picture, &scenery.kept);
                self.runs = Some(paint_runs(runs, picture, plan.quality, self.runs.take(), &self.font));
            }
        }
        match chart {
            Some(key) if plan.chart => self.chart = Some(paint_chart(key, state, plan.quality, &self.font)),
            Some(_) => {}
            None => self.chart = None,
        }
        drawn.awaits_roots = self.lacks_roots && !drawn.frames.is_empty();
        drawn.chart = self.chart.as_ref().and_then(|chart| chart.kept.clone());
        drawn
    }

    /// How the scenery has changed. If it only lacks its roots, the search for them is given a slice of time first.
    fn scenery_change(&self, wanted: &SceneryKey) -> Change {
        let change = Painted::change(&self.scenery, wanted, |old| {
            if old.layout == wanted.layout { Change::Content } else { Change::Layout }
        });
        let has_gained_roots = change < Change::Progress && self.lacks_roots && self.roots.advance();
        if has_gained_roots { Change::Progress } else { change }
    }
}

/// Paints the runs. Between one draft and the next, only the panels that differ are painted again.
fn paint_runs(
    key: RunsKey,
    picture: Picture,
    quality: Quality,
    last: Option<Painted<RunsKey, Option<Picture>>>,
    font: &Font,
) -> Painted<RunsKey, Option<Picture>> {
    let is_draft = quality == Quality::Draft;
    match last.filter(|_| is_draft).and_then(|last| picture.changed_area(&last.kept?)) {
        Some(area) => repaint_draft(&key.canvas, &picture, area, font),
        None => paint(&key.canvas, key.extent, &picture, quality, font),
    };
    Painted { key, quality, kept: is_draft.then_some(picture) }
}

/// Paints the convergence plot, or the view's own plot in its place.
fn paint_chart(
    key: ChartKey,
    state: &State,
    quality: Quality,
    font: &Font,
) -> Painted<ChartKey, Option<Chart>> {
    let (input, area) = (state.plot_input(), Rect::sized(key.runs.extent.size));
    let mut picture = Picture::default();
    let chart = match state.live().view().side_plot(input) {
        SidePlot::Own { draw, .. } => {
            draw(&mut picture, area);
            None
        }
        // A view with no side plot has a chart only if the convergence plot is its main picture.
        side_plot @ (SidePlot::Convergence | SidePlot::None) => {
            let curves =
                if matches!(side_plot, SidePlot::None) { Curves::main(input) } else { Curves::of(input) };
            let chart = Chart::new(&curves, area);
            chart.draw(&mut picture, &curves, key.hover);
            Some(chart)
        }
    };
    paint(&key.runs.canvas, key.runs.extent, &picture, quality, font);
    Painted { key, quality, kept: chart }
}
