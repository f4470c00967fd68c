//! A small picture of the whole run, which shows where the inspector has zoomed in.

use crate::linalg::{Point, Vector};
use crate::plot::paths::{self, Track};
use crate::plot::{Frame, Label, Picture, PlotInput, Rect};
use crate::scene::display;

/// The least side of the box that marks the close-up, in pixels, so that the box stays visible at any zoom.
const SMALLEST_BOX: f64 = 7.0;

/// The square for the overview, in the corner of `close_up` that is furthest from the `marks`, which are pixels.
fn corner(close_up: Rect, marks: &[Point]) -> Rect {
    let half = (close_up.width.min(close_up.height) / 8.0).clamp(35.0, 60.0).round();
    let squares = close_up.grown(-half - 6.0).corners().map(|centre| Rect::square(centre, half));
    let clearance = |square: &Rect| {
        marks.iter().map(|&mark| square.nearest(mark).distance(&mark)).fold(f64::MAX, f64::min)
    };
    squares.into_iter().max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or_default()
}

/// Draws the overview in a corner of `close_up`, the inspector's main frame, away from the pixels of the step's `marks`.
pub fn draw(picture: &mut Picture, input: PlotInput, close_up: &Frame, marks: &[Point]) {
    let (PlotInput { scene, job, theme, cursor, .. }, (method, start)) = (input, input.focus());
    let ((centre, half), (middle, _)) = (display::window(&scene.view, &job.plan.model), close_up.window());
    // Use the portrait's window, enlarged if necessary to include the step.
    let [across, up] = middle.minus(&centre).map(f64::abs);
    let half = half.max(1.1 * across.max(up));
    let frame = Frame::around(corner(close_up.rect, marks), (centre, half));
    let track = [Track::new(job.plan.appearance(method), &job.runs_of(method)[start..=start])];
    let mut inset = paths::draw(&frame, &track, f64::INFINITY, theme);
    inset.fade(0.3);
    inset.shapes.append(&mut paths::draw(&frame, &track, cursor.floor(), theme).shapes);

    let [x, y] = frame.local().pixel(middle);
    let scale = close_up.unit() / frame.unit();
    let [width, height] = close_up.rect.size().map(|side| (scale * side).clamp(SMALLEST_BOX, 1e4));
    let shown = Rect { x: x - width / 2.0, y: y - height / 2.0, width, height };
    inset.path(vec![shown.corners().to_vec()], Some(theme.ink.faded(0.08)), Some(theme.ink.pen(1.2)));
    picture.path(vec![frame.rect.corners().to_vec()], Some(theme.paper), Some(theme.rule.pen(1.0)));
    picture.inset(frame.rect, inset);
    let caption = Label::centred(
        "whole run",
        [frame.rect.x + frame.rect.width / 2.0, frame.rect.bottom() - 9.0],
        theme.muted,
    );
    picture.label(caption);
}
