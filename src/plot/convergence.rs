//! The convergence plot: ‖F‖ on a logarithmic scale, against iterations or evaluations of F.

use super::axes::{self, Sides};
use super::clip::ClippedPath;
use super::curve_captions::Captions;
use super::paths::{Track, back_to_front, ghost_pen};
use super::{Axis, Frame, Picture, PinnedRuns, PlotInput, Rect, Spacing, Theme};
use crate::analysis::{Run, Sample};
use crate::linalg::Point;
use crate::parameter::Settings;
use crate::scene::display;

/// The most decades that are shown above the largest starting ‖F‖, and below the tolerance.
const OVERSHOOT: f64 = 4.0;
const UNDERSHOOT: f64 = 2.0;
/// More curves than this leave no room for names.
const MOST_NAMED_RUNS: usize = 36;

/// The data of the plot. It does not include the problem, so the runs may come from a worker or a file.
pub struct Curves<'a> {
    pub methods: Vec<Track<'a>>,
    pub tolerance: f64,
    pub view: &'a Settings,
    pub theme: &'a Theme,
    pub cursor: f64,
    pub pinned: &'a [PinnedRuns],
    /// The text on the plot. A small plot beside a legend has none.
    pub captions: Option<Captions>,
}

impl<'a> Curves<'a> {
    /// The curves of a scene's own runs.
    pub fn of(input: PlotInput<'a>) -> Self {
        let PlotInput { scene, job, theme, cursor, pinned, .. } = input;
        let methods = (0..job.plan.methods.len()).map(|method| input.track(method)).collect();
        Self {
            methods,
            tolerance: job.plan.run_settings.tolerance,
            view: &scene.view,
            theme,
            cursor,
            pinned,
            captions: None,
        }
    }

    /// Like [`Curves::of`], for a plot that is the main picture.
    pub fn captioned(input: PlotInput<'a>) -> Self {
        let plan = &input.job.plan;
        let captions = (!input.is_draft).then(|| Captions::new(&plan.methods, |method| plan.label(method)));
        Self { captions, ..Self::of(input) }
    }

    fn runs(&self) -> impl Iterator<Item = &Run> {
        self.methods.iter().flat_map(|track| track.runs)
    }
}

pub fn draw(picture: &mut Picture, curves: &Curves, area: Rect) {
    Chart::new(curves, area).draw(picture, curves, None);
}

/// The plot's layout. Computing it reads every residual, so callers keep it.
#[derive(Clone, Copy)]
pub struct Chart {
    area: Rect,
    pub frame: Frame,
    pub counts_evaluations: bool,
}

fn decades(residual: f64) -> f64 {
    libm::log10(residual).max(-330.0)
}

fn has_curve(run: &Run) -> bool {
    run.trace.first().is_some_and(|start| start.residual != Run::NO_RESIDUAL)
}

/// The indices of the samples with the least and with the greatest residual. Ties go to the earliest.
fn extremes(samples: &[Sample]) -> [usize; 2] {
    let [mut lowest, mut highest] = [0; 2];
    for index in 1..samples.len() {
        if samples[index].residual < samples[lowest].residual {
            lowest = index;
        } else if samples[index].residual > samples[highest].residual {
            highest = index;
        }
    }
    [lowest, highest]
}

impl Chart {
    pub fn new(curves: &Curves, area: Rect) -> Self {
        let counts_evaluations = curves.view.text(&display::AXIS) == "evaluations";
        let length = |run: &Run| if counts_evaluations { run.evaluations } else { run.iterations() };
        let pinned = curves.pinned.iter().flat_map(|own| &own.runs);
        let longest = curves.runs().chain(pinned).map(length).max().unwrap_or(0).max(5) as f64;
        let spacing = if curves.view.flag(&display::LOG_AXIS) { Spacing::Count } else { Spacing::Linear };

        let traces = || curves.runs().filter(|run| has_curve(run)).map(|run| &run.trace);
        let residuals: Vec<_> =
            traces().flat_map(|trace| extremes(trace).map(|k| trace[k].residual)).collect();
        let residuals = || residuals.iter().copied();
        let first = traces().map(|trace| trace[0].residual).fold(0.0, f64::max);
        let tolerance = curves.tolerance;
        let floor = if tolerance > 0.0 { decades(tolerance) - UNDERSHOOT } else { -20.0 };
        let low = decades(residuals().fold(f64::MAX, f64::min)).max(floor).floor();
        let high = decades(residuals().fold(0.0, f64::max)).min(decades(first) + OVERSHOOT).max(floor).ceil();
        let (low, high) = if residuals().next().is_some() { (low, high) } else { (floor, 2.0) };
        let y = Axis::new(low.min(high - 2.0) - 0.25, high + 0.25, Spacing::Decades);

        let mut frame = Frame {
            rect: area,
            x: Axis::new(0.0, longest * if spacing == Spacing::Count { 1.2 } else { 1.03 }, spacing),
            y,
        };
        frame.rect = area.inside(axes::left_margin(&frame).max(40.0) + 14.0, 6.0, 14.0, 37.0);
        Self { area, frame, counts_evaluations }
    }

    fn count(&self, iteration: usize, sample: &Sample) -> f64 {
        (if self.counts_evaluations { sample.evaluations } else { iteration }) as f64
    }

    fn place(&self, iteration: usize, sample: &Sample) -> Point {
        [self.count(iteration, sample), decades(sample.residual)]
    }

    /// The last iteration of `run` at or before a `count` on the horizontal axis.
    pub fn iteration_at(&self, run: &Run, count: f64) -> usize {
        match self.counts_evaluations {
            true => run.trace.partition_point(|sample| sample.evaluations as f64 <= count).saturating_sub(1),
            false => (count as usize).min(run.iterations()),
        }
    }

    /// The run's curve up to iteration `until`. In each column of `width` pixels, only the extremes and the last sample
    /// are kept.
    fn curve(&self, frame: &Frame, run: &Run, until: usize, width: f64) -> Vec<Vec<Point>> {
        let (mut kept, mut first) = (Vec::new(), 0);
        while first <= until {
            let end = frame.x.fraction(self.count(first, &run.trace[first])) + width / frame.rect.width;
            let last = self.iteration_at(run, frame.x.value(end)).clamp(first, until);
            let [lowest, highest] = extremes(&run.trace[first..=last]).map(|index| first + index);
            kept.extend([lowest.min(highest), lowest.max(highest), last]);
            first = last + 1;
        }
        kept.dedup();
        ClippedPath::through(frame, kept.into_iter().map(|k| self.place(k, &run.trace[k]))).lines
    }

    fn whole_curves(&self, frame: &Frame, runs: &[Run]) -> Vec<Vec<Point>> {
        let drawn = runs.iter().filter(|run| has_curve(run));
        drawn.flat_map(|run| self.curve(frame, run, run.iterations(), 2.0)).collect()
    }

    /// Draws the plot, with a vertical line at the count that the pointer is `hovering` over.
    pub fn draw(&self, picture: &mut Picture, curves: &Curves, hovering: Option<f64>) {
        let Curves { theme, cursor, tolerance, .. } = *curves;
        axes::draw(picture, &self.frame, Sides::BOTH, theme);
        let across = if self.counts_evaluations { "evaluations of F" } else { "iterations" };
        axes::name(picture, &self.frame, self.area.x, [across, "‖F‖"], theme);

        let frame = &self.frame.local();
        let (mut inset, mut heads) = (Picture::default(), Picture::default());
        let level = frame.pixel([0.0, decades(tolerance)])[1];
        inset.stroke(vec![vec![[0.0, level], [frame.rect.width, level]]], theme.rule.pen(1.0).dashed());
        let paused_at = Some(cursor).filter(|&cursor| {
            curves.runs().any(|run| cursor < run.iterations() as f64) && !self.counts_evaluations
        });
        for (count, colour) in [(paused_at, theme.muted), (hovering, theme.rule)] {
            if let Some(x) = count.map(|count| frame.pixel([count, 0.0])[0]) {
                inset.stroke(vec![vec![[x, 0.0], [x, frame.rect.height]]], colour.pen(1.0));
            }
        }

        for PinnedRuns { appearance, runs, .. } in curves.pinned {
            inset.stroke(self.whole_curves(frame, runs), ghost_pen(*appearance, theme));
        }
        let weight = if curves.runs().count() > 2 * curves.methods.len() { 0.55 } else { 0.85 };
        for track @ Track { appearance, runs, emphasis, .. } in back_to_front(&curves.methods) {
            let pen = track.pen(theme.pen(appearance, weight * emphasis.weight()), theme);
            let ahead = track.pen(theme.colour(appearance).pen(1.0), theme);
            let column = if track.has_many_runs() { 8.0 } else { 2.0 };
            let mut reached_pixels = Vec::new();
            for run in runs.iter().filter(|run| has_curve(run)) {
                let reached = (cursor as usize).min(run.iterations());
                if reached < run.iterations() {
                    inset.stroke(self.curve(frame, run, run.iterations(), column), ahead.faded(0.25));
                }
                inset.stroke(self.curve(frame, run, reached, column), pen.faded(emphasis.opacity()));
                let [count, height] = self.place(reached, &run.trace[reached]);
                let [x, y] = frame.pixel([count, height.clamp(frame.y.low, frame.y.high)]);
                reached_pixels.push([x, y.max(6.0).min(frame.rect.height - 6.0)]);
            }
            track.mark_heads(&mut heads, reached_pixels, 2.0 + 2.6 * weight, theme);
        }
        inset.shapes.append(&mut heads.shapes);
        if let Some(captions) = curves.captions.as_ref().filter(|_| curves.runs().count() <= MOST_NAMED_RUNS)
        {
            let whole = |track: &Track| {
                let lines = self.whole_curves(frame, track.runs);
                (track.appearance, ClippedPath { lines, ..ClippedPath::default() })
            };
            let paths: Vec<_> = curves.methods.iter().map(whole).collect();
            captions.write(&mut inset, frame, &paths, tolerance, theme);
        }
        picture.inset(self.frame.rect, inset);
    }
}
