//! ‖F‖ on a logarithmic scale, against iterations or evaluations of F.

use super::axes::{self, Sides};
use super::clip::Visible;
use super::{Axis, Frame, Picture, Rect, Spacing, Subject, marks};
use crate::analysis::{Run, Sample};
use crate::linalg::Point;
use crate::scene::view;

/// Decades shown above the largest starting ‖F‖ and below the tolerance. What goes further leaves the plot.
const OVERSHOOT: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Chart {
    area: Rect,
    pub frame: Frame,
    pub counts_evaluations: bool,
}

fn decades(residual: f64) -> f64 {
    libm::log10(residual).max(-330.0)
}

impl Chart {
    pub fn new(subject: Subject, area: Rect) -> Self {
        let runs = &subject.job.runs;
        let counts_evaluations = subject.view.text(&view::AXIS) == "evaluations";
        let length = |run: &Run| if counts_evaluations { run.evaluations } else { run.iterations() };
        let longest = runs.iter().map(length).max().unwrap_or(0).max(5) as f64;
        let spacing = if subject.view.flag(&view::LOG_AXIS) { Spacing::Count } else { Spacing::Linear };

        let residuals = || runs.iter().flat_map(|run| &run.trace).map(|sample| sample.residual);
        let first =
            runs.iter().filter_map(|run| run.trace.first()).map(|sample| sample.residual).fold(0.0, f64::max);
        let tolerance = subject.job.plan.rules.tolerance;
        let floor = if tolerance > 0.0 { decades(tolerance) - OVERSHOOT / 2.0 } else { -20.0 };
        let low = decades(residuals().fold(f64::MAX, f64::min)).max(floor).floor();
        let high = decades(residuals().fold(0.0, f64::max)).min(decades(first) + OVERSHOOT).max(floor).ceil();
        let y = Axis::new(low.min(high - 2.0) - 0.25, high + 0.25, Spacing::Decades);

        let mut frame = Frame {
            rect: area,
            x: Axis::new(0.0, longest * if spacing == Spacing::Count { 1.2 } else { 1.03 }, spacing),
            y,
        };
        frame.rect = area.inside(axes::left_margin(&frame).max(40.0) + 14.0, 6.0, 14.0, 37.0);
        Self { area, frame, counts_evaluations }
    }

    fn place(&self, iteration: usize, sample: &Sample) -> Point {
        [
            if self.counts_evaluations { sample.evaluations } else { iteration } as f64,
            decades(sample.residual),
        ]
    }

    /// The last iteration of `run` at or before a `count` on the horizontal axis.
    pub fn iteration_at(&self, run: &Run, count: f64) -> usize {
        match self.counts_evaluations {
            true => run.trace.partition_point(|sample| sample.evaluations as f64 <= count).saturating_sub(1),
            false => (count as usize).min(run.iterations()),
        }
    }

    /// The run's curve up to an iteration. Of the samples in one column of pixels it keeps the extremes.
    fn curve(&self, frame: &Frame, run: &Run, until: usize) -> Vec<Vec<Point>> {
        let (mut kept, mut first) = (Vec::new(), 0);
        while first <= until {
            let column = frame.pixel(self.place(first, &run.trace[first]))[0];
            let last = self.iteration_at(run, frame.data([column + 2.0, 0.0])[0]).clamp(first, until);
            let residual = |k: usize| run.trace[k].residual;
            let extreme = |sign: f64| {
                (first..=last)
                    .fold(first, |best, k| if sign * residual(k) > sign * residual(best) { k } else { best })
            };
            let (lowest, highest) = (extreme(-1.0), extreme(1.0));
            kept.extend([lowest.min(highest), lowest.max(highest), last]);
            first = last + 1;
        }
        kept.dedup();
        let mut visible = Visible::default();
        visible.follow(frame, &mut kept.into_iter().map(|k| self.place(k, &run.trace[k])));
        visible.lines
    }

    /// Draws the plot, with a hairline at the count that the pointer is `hovering` over.
    pub fn draw(&self, picture: &mut Picture, subject: Subject, hovering: Option<f64>) {
        let Subject { job, theme, cursor, .. } = subject;
        axes::draw(picture, &self.frame, Sides::BOTH, theme);
        let across = if self.counts_evaluations { "evaluations of F" } else { "iterations" };
        axes::name(picture, &self.frame, self.area.x, [across, "‖F‖"], theme);

        let frame = &self.frame.local();
        let (mut inset, mut heads) = (Picture::default(), Picture::default());
        let level = frame.pixel([0.0, decades(job.plan.rules.tolerance)])[1];
        inset.stroke(vec![vec![[0.0, level], [frame.rect.width, level]]], theme.rule.pen(1.0).dashed());
        let paused_at =
            Some(cursor).filter(|&cursor| cursor < job.longest() as f64 && !self.counts_evaluations);
        for (count, colour) in [(paused_at, theme.muted), (hovering, theme.rule)] {
            if let Some(x) = count.map(|count| frame.pixel([count, 0.0])[0]) {
                inset.stroke(vec![vec![[x, 0.0], [x, frame.rect.height]]], colour.pen(1.0));
            }
        }

        let weight = if job.plan.starts.len() > 2 { 0.55 } else { 0.85 };
        for (index, method) in job.plan.methods.iter().enumerate() {
            for run in job.runs_of(index).iter().filter(|run| !run.trace.is_empty()) {
                let reached = (cursor as usize).min(run.iterations());
                if reached < run.iterations() {
                    let ahead = theme.colour(method.kind.look).faded(0.25).pen(1.0);
                    inset.stroke(self.curve(frame, run, run.iterations()), ahead);
                }
                inset.stroke(self.curve(frame, run, reached), theme.pen(method.kind.look, weight));
                let [count, height] = self.place(reached, &run.trace[reached]);
                let [x, y] = frame.pixel([count, height.clamp(frame.y.low, frame.y.high)]);
                let head = [x, y.max(3.0).min(frame.rect.height - 3.0)];
                marks::markers(&mut heads, method.kind.look, &[head], 2.0 + 2.6 * weight, theme);
            }
        }
        inset.shapes.append(&mut heads.shapes);
        picture.inset(self.frame.rect, inset);
    }
}
