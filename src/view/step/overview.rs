//! A small picture of the whole run, which shows where the inspector has zoomed in.

use crate::linalg::Vector;
use crate::plot::paths::{self, Track};
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::display;

/// The least side of the box that marks the close-up, in pixels, so that the box stays visible at any zoom.
const SMALLEST_BOX: f64 = 7.0;

/// Draws the overview at the left of `strip`, with a caption beside it. `close_up` is the inspector's main frame.
pub fn draw(picture: &mut Picture, input: PlotInput, close_up: &Frame, strip: Rect) {
    let (PlotInput { scene, job, theme, cursor, .. }, (method, start)) = (input, input.focus());
    let ((centre, half), (middle, _)) = (display::window(&scene.view, &job.plan.model), close_up.window());
    // Use the portrait's window, enlarged if necessary to include the step.
    let [across, up] = middle.minus(&centre).map(f64::abs);
    let half = half.max(1.1 * across.max(up));
    let frame = Frame::around(Rect { width: strip.height, ..strip }, (centre, half));
    let track = [Track::new(job.plan.methods[method].kind.appearance, &job.runs_of(method)[start..=start])];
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

    let beside = strip.inside(strip.height + 10.0, 0.0, 0.0, 0.0);
    let is_roomy = beside.width >= 150.0;
    let words =
        if is_roomy { "The whole run. The picture below shows what is in the box." } else { "The whole run" };
    picture.paragraph(words, beside, theme.muted);
}
