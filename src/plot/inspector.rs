//! One step, taken apart on a portrait that is zoomed to fit it.

use super::axes::{self, Sides};
use super::clip::ClippedPath;
use super::{Frame, Label, Pen, Picture, PlotInput, Rect, backdrop, marks, paths, portrait};
use crate::analysis::{EstimateError, Inspection, Stationary, stationary_points};
use crate::linalg::{Point, Vector, bounding_box};
use crate::method::Mark;
use crate::number::{pair, pretty};
use crate::scene::view;

/// A mark further off than this many lengths of the step is left out of view, and only pointed to.
const FURTHEST_MARK: f64 = 20.0;

/// The step that a view in step mode is on.
pub fn inspection(subject: PlotInput) -> Option<Inspection> {
    let (method, start) = view::focus(subject.view, &subject.job.plan);
    Some(subject.job.plan.replay(method, start)?.inspect(subject.cursor as usize))
}

/// The step's numbers, each with its symbol.
pub fn values(step: &Inspection) -> Vec<(&'static str, String)> {
    let mut values = vec![("z", pair(step.from.z)), ("F(z)", pair(step.from.f))];
    values.extend(step.report.values.iter().cloned());
    if let Ok(to) = &step.to {
        values.push(("z⁺", pair(to.z)));
        values.push(("‖F‖", format!("{} → {}", pretty(step.from.residual, 4), pretty(to.residual, 4))));
    }
    values
}

/// What happened in the step, or why there is none.
pub fn story(step: &Inspection) -> String {
    step.to
        .as_ref()
        .map_or_else(|why| format!("There is no step: {why}."), |_| step.report.explanation.clone())
}

/// A misfit in words. Rounding alone is no asymmetry.
pub fn misfit_in_words(EstimateError { relative: error, asymmetry }: EstimateError) -> String {
    let percent = |fraction: f64| {
        if fraction < 1e-9 { "0".to_owned() } else { format!("{}%", pretty(100.0 * fraction, 2)) }
    };
    format!("error {}, distance from J-symmetry {}", percent(error), percent(asymmetry))
}

pub struct Layout {
    area: Rect,
    pub frame: Frame,
    step: Inspection,
}

impl Layout {
    pub fn new(subject: PlotInput, area: Rect) -> Option<Self> {
        let step = inspection(subject)?;
        let (from, to) = (step.from.z, step.to.as_ref().map_or(step.from.z, |to| to.z));
        let mut points = vec![from, to];
        for mark in &step.report.marks {
            match *mark {
                Mark::Point(point, _) | Mark::Rejected(point, _) | Mark::Arrow(_, point, _) => {
                    points.push(point)
                }
                Mark::Circle(centre, radius) => {
                    points.extend([-radius, radius].map(|reach| centre.add_scaled(reach, &[1.0; 2])))
                }
            }
        }
        points.retain(Vector::is_finite);
        // A null step has no length of its own, so its nearest trial stands in.
        let nearest = points
            .iter()
            .map(|point| point.distance(&from))
            .filter(|&distance| distance > 0.0)
            .fold(f64::MAX, f64::min);
        let length = if to == from { nearest } else { to.distance(&from) };
        points.retain(|point| point.distance(&from) <= FURTHEST_MARK * length);
        let (low, high) = bounding_box(points).unwrap_or((from, from));
        let [width, height] = high.minus(&low);
        let window = view::clamp_window(
            low.scaled(0.5).add_scaled(0.5, &high),
            Some(0.72 * width.max(height)).filter(|&half| half > 0.0).unwrap_or(1.0),
        );
        let left = axes::left_margin(&Frame::around(area, window)).max(52.0) + 14.0;
        Some(Self { area, frame: Frame::around(area.inside(left, 4.0, 8.0, 38.0), window), step })
    }

    pub fn scenery(&self, picture: &mut Picture, subject: PlotInput) -> Vec<Stationary> {
        let PlotInput { job, view, theme, .. } = subject;
        picture.inset(self.frame.rect, backdrop::draw(&job.plan.model, &self.frame, view, theme));
        axes::draw(picture, &self.frame, Sides::BOTH, theme);
        axes::name(picture, &self.frame, self.area.x, ["x", "y"], theme);
        let (low, high) = self.frame.bounds();
        job.plan.model.plane().map(|field| stationary_points(field, low, high)).unwrap_or_default()
    }

    pub fn draw(&self, picture: &mut Picture, subject: PlotInput, points: &[Stationary]) {
        let PlotInput { job, theme, .. } = subject;
        let (method, start) = view::focus(subject.view, &job.plan);
        let (look, frame) = (job.plan.methods[method].kind.look, &self.frame.local());
        let mut inset = paths::draw(
            frame,
            &[(look, &job.runs_of(method)[start..=start])],
            self.step.iteration as f64,
            theme,
        );
        inset.fade(0.4);
        portrait::landmarks(&mut inset, frame, &[], points, theme);

        let mut notes = Notes { frame, picture: inset, wanted: Vec::new() };
        let (from, thin) = (self.step.from.z, theme.ink.pen(1.2));
        // Points claim room for their labels before arrows do.
        let is_arrow = |mark: &&Mark| matches!(mark, Mark::Arrow(..));
        let marks = || self.step.report.marks.iter();
        for mark in marks().filter(|mark| !is_arrow(mark)).chain(marks().filter(is_arrow)) {
            match mark {
                Mark::Arrow(from, to, label) => notes.arrow(*from, *to, thin.dashed(), label),
                Mark::Circle(centre, radius) if *radius < 1e4 * frame.unit() => {
                    notes.picture.path(
                        vec![marks::circle(frame.pixel(*centre), radius / frame.unit())],
                        Some(theme.colour(look).faded(0.08)),
                        Some(theme.colour(look).pen(1.0)),
                    );
                }
                Mark::Point(point, label) => notes.spot(*point, label, |picture, at| {
                    picture.path(vec![marks::circle(at, 4.0)], Some(theme.paper), Some(thin))
                }),
                Mark::Rejected(point, label) => notes.spot(*point, label, |picture, at| {
                    picture.stroke(
                        [1.0, -1.0]
                            .map(|sign| {
                                vec![at.add_scaled(4.0, &[-1.0, sign]), at.add_scaled(4.0, &[1.0, -sign])]
                            })
                            .to_vec(),
                        theme.ink.pen(1.8),
                    );
                }),
                Mark::Circle(..) => {}
            }
        }
        let others = std::mem::take(&mut notes.wanted);
        let to = self.step.to.as_ref().ok().map(|to| to.z).filter(|to| *to != from && to.is_finite());
        if let Some(to) = to {
            notes.arrow(from, to, theme.colour(look).pen(3.0), "");
            notes.spot(to, "z⁺", |picture, at| {
                picture.path(vec![marks::circle(at, 2.5)], Some(theme.ink), None)
            });
        }
        notes.spot(from, if to.is_some() { "z" } else { "z = z⁺" }, |picture, at| {
            marks::markers(picture, look, &[at], 5.5, theme)
        });
        notes.wanted.extend(others);
        picture.inset(self.frame.rect, notes.labelled(subject));
    }
}

/// A drawing whose labels are placed last, where they cover no other.
struct Notes<'a> {
    frame: &'a Frame,
    picture: Picture,
    wanted: Vec<(Point, String)>,
}

impl Notes<'_> {
    fn spot(&mut self, point: Point, label: &str, symbol: impl Fn(&mut Picture, Point)) {
        if self.frame.shows(point) {
            symbol(&mut self.picture, self.frame.pixel(point));
            self.wanted.push((self.frame.pixel(point), label.to_owned()));
        }
    }

    fn arrow(&mut self, from: Point, to: Point, pen: Pen, label: &str) {
        let mut visible = ClippedPath::default();
        visible.follow(self.frame, &mut [from, to].into_iter());
        if let Some(&[tail, tip]) = visible.lines.first().map(Vec::as_slice).filter(|_| visible.length > 0.0)
        {
            let head = marks::chevron(
                tip,
                tip.minus(&tail).scaled(1.0 / visible.length),
                (5.0 + 2.5 * pen.width).min(visible.length),
            );
            self.picture.stroke(visible.lines, pen);
            self.picture.stroke(vec![head], Pen { dashed: false, ..pen });
            self.wanted.extend(
                (!label.is_empty()).then(|| (tail.add_scaled(0.6, &tip.minus(&tail)), label.to_owned())),
            );
        }
    }

    fn labelled(mut self, subject: PlotInput) -> Picture {
        let mut taken: Vec<_> = self
            .wanted
            .iter()
            .map(|&([x, y], _)| Rect { x: x - 4.0, y: y - 4.0, width: 8.0, height: 8.0 })
            .collect();
        for ([x, y], text) in self.wanted {
            let width = Label::width(&text) + 6.0;
            let corners = [
                [9.0, -21.0],
                [9.0, 5.0],
                [-9.0 - width, -21.0],
                [-9.0 - width, 5.0],
                [11.0, -8.0],
                [-11.0 - width, -8.0],
                [9.0, 23.0],
                [-9.0 - width, 23.0],
                [9.0, -39.0],
            ];
            let apart = |a: &Rect, b: &Rect| {
                a.right() < b.x || b.right() < a.x || a.bottom() < b.y || b.bottom() < a.y
            };
            let free = |rect: &Rect| {
                rect.corners().iter().all(|&corner| self.frame.rect.contains(corner))
                    && taken.iter().all(|other| apart(rect, other))
            };
            if let Some(rect) = corners
                .map(|[dx, dy]| Rect { x: x + dx, y: y + dy, width, height: 16.0 })
                .into_iter()
                .find(free)
            {
                self.picture.fill(rect, subject.theme.paper.faded(0.75));
                self.picture.label(Label::new(text, [rect.x + 3.0, rect.y + 8.5], subject.theme.ink));
                taken.push(rect);
            }
        }
        self.picture
    }
}
