//! Draws the two panels that share the parameter's axis: the factors, and the costs of the runs.

use super::landmarks::{self, Sample};
use super::study::Study;
use super::words;
use crate::analysis::Verdict;
use crate::linalg::Point;
use crate::number::{count, near_one};
use crate::plot::callouts::{self, Callout, Placer};
use crate::plot::{Axis, ClippedPath, Face, Frame, Label, Picture, PlotInput, Rect, Spacing, marks};
use crate::scene::chart::Cost;

/// The axis of factors reaches at least this far above 1, as a share of how far it reaches below 1.
const HEADROOM: f64 = 0.3;
/// The axis reaches at most this many times as far below 1 as the deepest minimum does.
const MOST_DEPTHS: f64 = 2.0;
/// The axis is at least this long, so that rounding error never looks like a slope.
const SHORTEST_AXIS: f64 = 1e-6;
const MARK_RADIUS: f64 = 3.6;

/// An axis that shows 1 and every minimum. It also shows half of each curve, unless that would flatten the minima.
pub fn factor_axis(study: &Study) -> Axis {
    let (mut low, mut high, mut highest_least) = (1.0_f64, 1.0_f64, 1.0_f64);
    for (_, curve) in &study.factors {
        let on_grid = curve.samples.iter().filter(|sample| sample.is_on_grid());
        let mut factors: Vec<_> = on_grid.filter_map(|sample| sample.factor).collect();
        factors.sort_by(f64::total_cmp);
        let least =
            curve.samples.iter().filter_map(|sample| sample.factor).reduce(f64::min).unwrap_or(1.0).min(1e12);
        let median = factors.get(factors.len() / 2).copied().unwrap_or(1.0);
        (low, high, highest_least) =
            (low.min(least), high.max(median.min(2.0 * least.max(1.0))), highest_least.max(least));
    }
    let minima = study
        .factors
        .iter()
        .filter(|(_, curve)| curve.is_done())
        .flat_map(|(_, curve)| landmarks::least(&curve.samples));
    if let Some(depth) =
        minima.map(|(_, factor)| 1.0 - factor).reduce(f64::max).filter(|&depth| depth > SHORTEST_AXIS)
    {
        (low, high) = (low.max(1.0 - MOST_DEPTHS * depth), high.min(highest_least + depth));
    }
    let high = if high - low < SHORTEST_AXIS { 2.0 } else { high.max(1.0 + HEADROOM * (1.0 - low)) };
    let margin = 0.12 * (high - low);
    Axis::new((low - margin).max(-0.02), high + margin, Spacing::Linear)
}

pub fn cost_axis(study: &Study, unit: Cost) -> Axis {
    let trials = || study.costs.iter().flat_map(|(_, curve)| &curve.samples);
    let decades = || trials().filter_map(|trial| trial.cost_to_converge(unit)).map(decades);
    let (low, high) =
        (decades().reduce(f64::min).unwrap_or(1.0).floor(), decades().fold(0.0, f64::max).ceil());
    Axis::new(low - 0.1, high.max(low + 1.0) + 0.1, Spacing::Decades)
}

fn decades(cost: usize) -> f64 {
    libm::log10(cost.max(1) as f64)
}

/// A panel that is being drawn, with the text that is still to be placed on it.
struct Panel<'a> {
    input: PlotInput<'a>,
    study: &'a Study,
    frame: &'a Frame,
    picture: Picture,
    placer: Placer,
    names: Vec<Callout>,
    landmarks: Vec<Callout>,
}

impl<'a> Panel<'a> {
    /// A panel with a vertical line at each method's current value of the parameter.
    fn new(input: PlotInput<'a>, study: &'a Study, frame: &'a Frame) -> Self {
        let (mut picture, mut placer, sweep) =
            (Picture::default(), Placer::new(frame.rect.size()), study.swept.sweep);
        let mut values = sweep.binding.values(input.scene, &input.job.plan);
        values.dedup();
        for x in values
            .into_iter()
            .map(|value| frame.pixel([sweep.coordinate(value), 0.0])[0])
            .filter(|x| x.is_finite())
        {
            picture.stroke(vec![vec![[x, 0.0], [x, frame.rect.height]]], input.theme.muted.pen(1.0));
            placer.keep_clear(Rect { x, ..Rect::sized([0.0, frame.rect.height]) });
            picture.path(vec![marks::chevron([x, 7.0], [0.0, 1.0], 7.0)], Some(input.theme.ink), None);
        }
        Self { input, study, frame, picture, placer, names: Vec::new(), landmarks: Vec::new() }
    }

    fn place(&self, fraction: f64, height: f64) -> Point {
        [self.frame.x.value(fraction), height]
    }

    /// Draws a method's curve through these fractions and heights. The curve has a gap where there is no height.
    fn curve(&mut self, method: usize, points: &[(f64, Option<f64>)]) {
        let (track, theme, mut path) = (self.input.track(method), self.input.theme, ClippedPath::default());
        for piece in points.split(|point| point.1.is_none()) {
            let places = piece.iter().filter_map(|&(fraction, height)| Some(self.place(fraction, height?)));
            match piece {
                [_] => self.picture.dots(
                    places.map(|at| self.frame.pixel(at)).collect(),
                    1.8,
                    theme.colour(track.appearance),
                ),
                _ => path.follow(self.frame, places),
            }
        }
        self.placer.avoid(&path, method);
        let name =
            (self.input.job.plan.steady_label(method), Face::Bold, theme.text_colour(track.appearance));
        self.names.push(Callout {
            lines: vec![name],
            anchors: callouts::anchors_along(&path),
            method: Some(method),
        });
        let pen = theme.pen(track.appearance, 0.9 * track.emphasis.weight());
        self.picture.stroke(path.lines, pen.faded(track.emphasis.opacity()));
    }

    /// Rings a place on a method's curve, and writes `text` beside it.
    fn landmark(&mut self, method: usize, place: Point, text: String) {
        let (appearance, theme, pixel) =
            (self.input.job.plan.appearance(method), self.input.theme, self.frame.pixel(place));
        let ring = vec![marks::circle(pixel, MARK_RADIUS)];
        self.picture.path(ring, Some(theme.paper), Some(theme.colour(appearance).pen(1.6)));
        self.placer.keep_clear(Rect::square(pixel, MARK_RADIUS));
        let lines = vec![(text, Face::Plain, theme.text_colour(appearance))];
        self.landmarks.push(Callout { lines, anchors: vec![pixel], method: None });
    }

    /// Draws a method's marker at its current value of the parameter, and this `height`.
    fn current(&mut self, method: usize, height: Option<f64>) {
        let (PlotInput { scene, job, theme, .. }, sweep) = (self.input, self.study.swept.sweep);
        let place =
            height.map(|height| [sweep.coordinate(sweep.binding.value(scene, &job.plan, method)), height]);
        if let Some(pixel) =
            place.filter(|&place| self.frame.shows(place)).map(|place| self.frame.pixel(place))
        {
            marks::markers(&mut self.picture, job.plan.appearance(method), &[pixel], 4.6, theme);
            self.placer.keep_clear(Rect::square(pixel, 5.0));
        }
    }

    fn finished(mut self) -> Picture {
        for callout in self.landmarks.iter().chain(&self.names).filter(|_| !self.input.is_draft) {
            self.placer
                .place(callout)
                .inspect(|place| place.draw(&mut self.picture, callout, MARK_RADIUS, self.input.theme));
        }
        self.picture
    }
}

/// The panel of factors, in a `frame` whose corner is at the origin.
pub fn factors(input: PlotInput, study: &Study, frame: &Frame) -> Picture {
    let (mut panel, theme) = (Panel::new(input, study, frame), input.theme);
    let level = frame.pixel([0.0, 1.0])[1];
    panel.picture.fill(Rect::sized([frame.rect.width, level]), theme.rule.faded(0.16));
    panel.picture.stroke(vec![vec![[0.0, level], [frame.rect.width, level]]], theme.rule.pen(1.0));
    panel.placer.keep_clear(Rect { y: level, ..Rect::sized([frame.rect.width, 0.0]) });
    for (method, curve) in &study.factors {
        let point = |sample: &Sample| (sample.fraction, sample.factor.map(|factor| factor.min(1e300)));
        panel.curve(*method, &curve.samples.iter().map(point).collect::<Vec<_>>());
    }
    let corner = Rect { x: 6.0, y: 4.0, width: Label::width("repels"), height: 14.0 };
    if level > corner.bottom() && panel.picture.crossings(corner) == 0 {
        panel.picture.label(Label::new("repels", [corner.x, corner.y + 7.0], theme.muted));
        panel.placer.keep_clear(corner);
    }
    for (method, curve) in study.factors.iter().filter(|(_, curve)| curve.is_done()) {
        for (fraction, factor) in landmarks::least(&curve.samples) {
            let text = format!("{} at {}", near_one(factor), study.swept.shown(fraction));
            panel.landmark(*method, panel.place(fraction, factor), text);
        }
        for crossing in landmarks::crossings(&curve.samples) {
            panel.landmark(
                *method,
                panel.place(crossing.fraction, 1.0),
                study.swept.shown(crossing.fraction),
            );
        }
    }
    study.factors.iter().for_each(|&(method, _)| panel.current(method, study.current_factor(method)));
    if let Some(why) = words::why_no_factors(study) {
        panel.picture.explain_empty_plot(why, frame.rect, theme.ink);
    }
    panel.finished()
}

/// The panel of costs, in a `frame` whose corner is at the origin.
pub fn costs(input: PlotInput, study: &Study, frame: &Frame) -> Picture {
    let (mut panel, unit) = (Panel::new(input, study, frame), Cost::of(&input.scene.view));
    for (method, curve) in &study.costs {
        let points =
            curve.samples.iter().map(|trial| (trial.fraction, trial.cost_to_converge(unit).map(decades)));
        panel.curve(*method, &points.collect::<Vec<_>>());
    }
    for (method, curve) in &study.costs {
        // An end of the axis gets no ring. With several methods, their names need the room.
        if let Some((trial, cost)) = curve
            .cheapest(unit)
            .filter(|(trial, _)| curve.is_done() && study.costs.len() <= 2 && trial.fraction.fract() != 0.0)
        {
            let text = format!("{} at {}", count(cost), study.swept.roughly(trial.fraction));
            panel.landmark(*method, panel.place(trial.fraction, decades(cost)), text);
        }
        let run = &input.job.runs_of(*method)[input.focus().1];
        panel.current(*method, run.ended_as(Verdict::Converged).then(|| decades(unit.of_run(run))));
    }
    if study.costs.iter().all(|(_, curve)| curve.is_done() && curve.cheapest(unit).is_none()) {
        panel.picture.explain_empty_plot("No run converges in this range.", frame.rect, input.theme.ink);
    }
    panel.finished()
}
