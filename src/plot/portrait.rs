//! The phase portrait: one panel with every method, or one panel for each.

use std::ops::Range;
use std::rc::Rc;

use super::axes::{self, Sides};
use super::key::{self, Key};
use super::{Align, Face, Frame, Label, Picture, PlotInput, Rect, Theme, backdrop, marks, paths};
use crate::analysis::{PointKind, Stationary, Verdict, stationary_points};
use crate::linalg::{Point, Vector, bounding_box};
use crate::parameter::Settings;
use crate::problem::Model;
use crate::scene::{Job, view};

/// Right of the key, where the page puts its zoom buttons.
const BUTTON_ROOM: f64 = 100.0;
const TITLE_HEIGHT: f64 = 36.0;

pub struct Panel {
    pub frame: Frame,
    sides: [bool; 2],
    methods: Range<usize>,
}

/// Where the parts of a portrait go.
pub struct Layout {
    area: Rect,
    pub panels: Vec<Panel>,
    compares: bool,
    key: Rect,
}

/// The window of a panel shaped like `rect` that holds every run, but for where diverging ones went.
pub fn fitted(job: &Job, rect: Rect) -> (Point, f64) {
    let (home, reach) = job.plan.model.home;
    let points = job.runs.iter().flat_map(|run| {
        let diverged = run.outcome.is_some_and(|outcome| outcome.verdict == Verdict::Diverged);
        let furthest = if diverged { 20.0 * reach.max(run.trace[0].point.distance(&home)) } else { f64::MAX };
        let points = run.trace.iter().map(|sample| sample.point);
        points.filter(move |point| point.distance(&home) <= furthest.min(view::FURTHEST))
    });
    let Some((low, high)) = bounding_box(points) else {
        return view::clamp_window(home, reach * view::MARGIN);
    };
    let [width, height] = high.minus(&low);
    let half = 0.5 * (width / rect.width).max(height / rect.height) * rect.width.min(rect.height);
    view::clamp_window(
        low.add_scaled(0.5, &high.minus(&low)),
        if half > 0.0 { half * view::MARGIN } else { reach },
    )
}

impl Layout {
    pub fn new(subject: PlotInput, area: Rect) -> Self {
        let plan = &subject.job.plan;
        let window = view::shown(subject.view, &plan.model);
        let count = plan.methods.len();
        let compares = subject.view.text(&view::MODE) == "compare" && count > 0;
        let key_height = key::ROW_HEIGHT
            * if area.width < 400.0 {
                3.0
            } else if area.width < 700.0 {
                2.0
            } else {
                1.0
            };
        let left = axes::left_margin(&Frame::around(area, window)).max(26.0) + 14.0;
        let plots = area.inside(left, 4.0, if compares { 0.0 } else { 6.0 }, 38.0 + key_height);
        let key = Rect {
            y: area.bottom() - key_height,
            height: key_height,
            ..area.inside(8.0, 0.0, BUTTON_ROOM, 0.0)
        };
        if !compares {
            let panel = Panel { frame: Frame::around(plots, window), sides: [true; 2], methods: 0..count };
            return Self { area, panels: vec![panel], compares, key };
        }

        let grid = |columns: usize| [columns, count.div_ceil(columns)];
        let rect = |index: usize, columns: usize| {
            plots.cell([index % columns, index / columns], grid(columns)).inside(
                0.0,
                TITLE_HEIGHT + 2.0,
                8.0,
                0.0,
            )
        };
        let side = |columns: &usize| rect(0, *columns).width.min(1.25 * rect(0, *columns).height) as usize;
        let columns = (1..=count).max_by_key(side).unwrap_or(1);
        let panel = |index: usize| Panel {
            frame: Frame::around(rect(index, columns), window),
            sides: [index.is_multiple_of(columns), index + columns >= grid(columns)[1] * columns],
            methods: index..index + 1,
        };
        Self { area, panels: (0..count).map(panel).collect(), compares, key }
    }

    /// Draws the backdrop, the axes and the key. Returns the stationary points in view.
    pub fn scenery(&self, picture: &mut Picture, subject: PlotInput) -> Vec<Stationary> {
        let PlotInput { job, view, theme, .. } = subject;
        let model = &job.plan.model;
        let first = &self.panels[0].frame;
        let backdrop = Rc::new(backdrop::draw(model, first, view, theme));
        for Panel { frame, sides: [left, bottom], .. } in &self.panels {
            picture.inset(frame.rect, backdrop.clone());
            axes::draw(picture, frame, Sides { left: *left, bottom: *bottom }, theme);
        }
        let (right, bottom) = self.panels.iter().fold((0.0, 0.0), |(right, bottom), Panel { frame, .. }| {
            (frame.rect.right().max(right), frame.rect.bottom().max(bottom))
        });
        let all = Rect { width: right - first.rect.x, height: bottom - first.rect.y, ..first.rect };
        axes::name(picture, &Frame { rect: all, ..*first }, self.area.x, model.projection.labels, theme);

        let (low, high) = first.bounds();
        let points = match (model.plane(), model.projection.solution) {
            (Some(field), _) => stationary_points(field, low, high),
            (None, solution) => {
                solution.map(|point| Stationary { point, kind: PointKind::Nash }).into_iter().collect()
            }
        };
        key(model, view, &points, theme).draw(picture, self.key, theme);
        points
    }

    /// Draws the paths, their starts, and the stationary `points` over them.
    pub fn runs(&self, picture: &mut Picture, subject: PlotInput, points: &[Stationary]) {
        let PlotInput { job, theme, cursor, .. } = subject;
        let starts: Vec<_> =
            job.plan.starts.iter().map(|start| job.plan.model.projection.of(start)).collect();
        for Panel { frame, methods, .. } in &self.panels {
            let runs: Vec<_> =
                methods.clone().map(|i| (job.plan.methods[i].kind.look, job.runs_of(i))).collect();
            let mut inset = paths::draw(frame, &runs, cursor, theme);
            landmarks(&mut inset, &frame.local(), &starts, points, theme);
            picture.inset(frame.rect, inset);
            if self.compares {
                let Rect { x, y, width, .. } = frame.rect;
                let name = Label::shortened(&job.plan.label(methods.start), (width - 14.0) / 1.1);
                marks::markers(picture, runs[0].0, &[[x + 5.0, y - 24.0]], 4.2, theme);
                picture
                    .label(Label { face: Face::Bold, ..Label::new(name, [x + 15.0, y - 24.0], theme.ink) });
                let verdict = job.summary(methods.start);
                let verdict =
                    if Label::width(&verdict) > width { verdict.replace("limit ", "") } else { verdict };
                picture.label(Label::new(Label::shortened(&verdict, width + 8.0), [x, y - 9.0], theme.muted));
            }
        }
        if job.plan.model.plane().is_none() && job.plan.model.polygon.is_none() && !self.compares {
            let rect = self.panels[0].frame.rect;
            let [across, up] = job.plan.model.projection.labels;
            let text = format!("Projection onto {across} and {up}, of {} variables", job.plan.model.size());
            let at = [rect.x + rect.width / 2.0, rect.bottom() - 12.0];
            picture.label(
                Label::new(Label::shortened(&text, rect.width), at, theme.muted).aligned(Align::Middle),
            );
        }
    }
}

/// Marks the starts and the stationary points that `frame` shows.
pub(super) fn landmarks(
    picture: &mut Picture,
    frame: &Frame,
    starts: &[Point],
    points: &[Stationary],
    theme: &Theme,
) {
    let radius = (frame.rect.width.min(frame.rect.height) / 60.0).clamp(3.0, 6.5);
    for &start in starts.iter().filter(|&&start| frame.shows(start)) {
        marks::start(picture, frame.pixel(start), radius, theme);
    }
    for point in points.iter().filter(|point| frame.shows(point.point)) {
        marks::stationary(picture, point.kind, frame.pixel(point.point), radius.clamp(4.0, 5.5), theme);
    }
}

fn key<'a>(model: &Model, settings: &'a Settings, points: &[Stationary], theme: &'a Theme) -> Key<'a> {
    let mut key = Key::default();
    key.add(12.0, "start", |picture, at| marks::start(picture, at, 5.0, theme));
    for kind in [PointKind::Nash, PointKind::Minimax, PointKind::Other, PointKind::Degenerate] {
        if points.iter().any(|point| point.kind == kind) {
            let meaning = if model.plane().is_some() { kind.label() } else { "solution" };
            key.add(12.0, meaning, move |picture, at| marks::stationary(picture, kind, at, 5.0, theme));
        }
    }
    if model.plane().is_some() && settings.flag(&view::FLOW) {
        key.add(16.0, "flow of −F", |picture, [x, y]| {
            let arrow = vec![vec![[x - 8.0, y], [x + 8.0, y]], marks::chevron([x + 8.0, y], [1.0, 0.0], 4.0)];
            picture.stroke(arrow, theme.muted.pen(1.0));
        });
    }
    let (shown, name) = match (settings.text(&view::BACKDROP), &model.polygon) {
        (_, Some(_)) => ("value", "barrier"),
        (shown, None) => (shown, if shown == "value" { "L" } else { "‖F‖" }),
    };
    if model.polygon.is_some() || (model.plane().is_some() && shown != "none") {
        key.add(40.0, format!("{name}, low to high"), move |picture, [x, y]| {
            let bar = Rect { x: x - 20.0, y: y - 5.0, width: 40.0, height: 10.0 };
            picture.fill(bar.inside(-1.0, -1.0, -1.0, -1.0), theme.rule);
            (0..5).for_each(|i| {
                picture.fill(bar.cell([i, 0], [5, 1]), backdrop::tint(shown, i as f64 / 4.0, theme))
            });
        });
    }
    key
}
