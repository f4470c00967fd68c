//! Draws one step on a portrait that is zoomed to fit it.

use std::rc::Rc;

use super::overview;
use crate::analysis::{Inspection, Stationary};
use crate::linalg::{Point, Vector, bounding_box};
use crate::method::Mark;
use crate::plot::axes::{self, Sides};
use crate::plot::paths::Track;
use crate::plot::{Annotations, Frame, Label, Picture, PlotInput, Rect, backdrop, marks, paths, plane};
use crate::scene::display;
use crate::view::common::Layout;

/// The window excludes any mark that is further away than this multiple of the step's length.
const FURTHEST_MARK: f64 = 20.0;

/// The window that holds a step and its marks.
fn window(step: &Inspection) -> (Point, f64) {
    let (from, to) = (step.from.z, step.to.as_ref().map_or(step.from.z, |to| to.z));
    let mut points = vec![from, to];
    for mark in &step.report.marks {
        match *mark {
            Mark::Point(point, _) | Mark::Rejected(point, _) | Mark::Arrow(_, point, _) => points.push(point),
            Mark::Circle(centre, radius) => {
                points.extend([-radius, radius].map(|reach| centre.add_scaled(reach, &[1.0; 2])))
            }
        }
    }
    points.retain(Vector::is_finite);
    // A step of length zero is given the scale of its nearest trial point.
    let distances = points.iter().map(|point| point.distance(&from));
    let nearest = distances.filter(|&distance| distance > 0.0).fold(f64::MAX, f64::min);
    let length = if to == from { nearest } else { to.distance(&from) };
    points.retain(|point| point.distance(&from) <= FURTHEST_MARK * length);
    let (low, high) = bounding_box(points).unwrap_or((from, from));
    let [width, height] = high.minus(&low);
    display::clamp_window(
        low.scaled(0.5).add_scaled(0.5, &high),
        Some(0.72 * width.max(height)).filter(|&half| half > 0.0).unwrap_or(1.0),
    )
}

pub struct StepLayout<'a> {
    input: PlotInput<'a>,
    step: Rc<Inspection>,
    area: Rect,
    frame: Frame,
}

impl<'a> StepLayout<'a> {
    pub fn new(input: PlotInput<'a>, step: Rc<Inspection>, area: Rect) -> Self {
        let window = window(&step);
        let left = axes::left_margin(&Frame::around(area, window)).max(52.0) + 14.0;
        let frame = Frame::around(area.inside(left, 7.0, 8.0, 38.0), window);
        Self { input, step, area, frame }
    }
}

impl Layout for StepLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        vec![self.frame]
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let PlotInput { scene, job, theme, .. } = self.input;
        picture.inset(self.frame.rect, backdrop::draw(&job.plan.model, &self.frame, &scene.view, theme));
        axes::draw(picture, &self.frame, Sides::BOTH, theme);
        axes::name(picture, &self.frame, self.area.x, job.plan.model.projection.names(), theme);
        let roots = self.input.roots_in(&self.frame);
        if let Some(caveat) = roots.caveat() {
            let band = Rect { height: 20.0, ..self.frame.rect.inside(1.0, 1.0, 1.0, 0.0) };
            picture.fill(band, theme.paper.faded(0.85));
            let at = [band.x + band.width / 2.0, band.y + 10.0];
            picture.label(Label::centred(format!("({caveat})"), at, theme.muted));
        }
        roots.points
    }

    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]) {
        let PlotInput { job, theme, .. } = self.input;
        let (method, start) = self.input.focus();
        let (appearance, frame) = (job.plan.appearance(method), &self.frame.local());
        let track = Track::new(appearance, &job.runs_of(method)[start..=start]);
        let mut inset = paths::draw(frame, &[track], self.step.iteration as f64, theme);
        inset.fade(0.4);
        plane::mark_points(&mut inset, frame, &[], points, self.input);

        let mut notes = Annotations { frame, picture: inset, labels: Vec::new() };
        let (from, thin) = (self.step.from.z, theme.ink.pen(1.2));
        // Add the points before the arrows, so that their labels get the better positions.
        let is_arrow = |mark: &&Mark| matches!(mark, Mark::Arrow(..));
        let marks = || self.step.report.marks.iter();
        for mark in marks().filter(|mark| !is_arrow(mark)).chain(marks().filter(is_arrow)) {
            match mark {
                Mark::Arrow(from, to, label) => notes.arrow(*from, *to, thin.dashed(), label),
                Mark::Circle(centre, radius) if *radius < 1e4 * frame.unit() => {
                    notes.picture.path(
                        vec![marks::circle(frame.pixel(*centre), radius / frame.unit())],
                        Some(theme.colour(appearance).faded(0.08)),
                        Some(theme.colour(appearance).pen(1.0)),
                    );
                }
                Mark::Point(point, label) => notes.point(*point, label, |picture, at| {
                    picture.path(vec![marks::circle(at, 4.0)], Some(theme.paper), Some(thin))
                }),
                Mark::Rejected(point, label) => notes.point(*point, label, |picture, at| {
                    let diagonal = |sign: f64| {
                        vec![at.add_scaled(4.0, &[-1.0, sign]), at.add_scaled(4.0, &[1.0, -sign])]
                    };
                    picture.stroke(vec![diagonal(1.0), diagonal(-1.0)], theme.ink.pen(1.8));
                }),
                Mark::Circle(..) => {}
            }
        }
        // The labels of z and z⁺ matter most, so they are placed first.
        let others = std::mem::take(&mut notes.labels);
        let to = self.step.to.as_ref().ok().map(|to| to.z).filter(|to| *to != from && to.is_finite());
        if let Some(to) = to {
            notes.arrow(from, to, theme.colour(appearance).pen(3.0), "");
            notes.point(to, "z⁺", |picture, at| {
                picture.path(vec![marks::circle(at, 2.5)], Some(theme.ink), None)
            });
        }
        let is_null = self.step.to.as_ref().is_ok_and(|to| to.z == from);
        notes.point(from, if is_null { "z = z⁺" } else { "z" }, |picture, at| {
            marks::markers(picture, appearance, &[at], 5.5, theme)
        });
        notes.labels.extend(others);
        let corner = [self.frame.rect.x, self.frame.rect.y];
        let labelled: Vec<_> = notes.labels.iter().map(|(at, _)| at.add_scaled(1.0, &corner)).collect();
        picture.inset(self.frame.rect, notes.labelled(theme));
        overview::draw(picture, self.input, &self.frame, &labelled);
    }
}
