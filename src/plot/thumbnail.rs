//! A portrait that is small enough for a gallery. It has only the backdrop and the paths.

use super::{Frame, Picture, Projected, Rect, Theme, backdrop, paths};
use crate::linalg::Point;
use crate::scene::{Job, Plan, Scene, Work, display};

pub const SIZE: Point = [120.0, 80.0];

/// Runs a `scene`, which must be quick to run, and draws it.
pub fn draw(scene: &Scene, theme: &Theme) -> Option<Picture> {
    let mut job = Job::new(Plan::new(scene, scene.model().ok()?).ok()?);
    job.finish();
    let (plan, projected, rect) = (&job.plan, Projected::of(&job), Rect::sized(SIZE));
    let frame = Frame::around(rect, projected.window(&scene.view, &plan.model, rect));
    let mut picture = backdrop::draw(&plan.model, &frame, &display::without_usual_flow(&scene.view), theme);
    let track = |method| paths::Track::new(plan.appearance(method), projected.runs_of(method));
    let tracks: Vec<_> = (0..plan.methods.len()).map(track).collect();
    picture.shapes.append(&mut paths::draw(&frame, &tracks, f64::INFINITY, theme).shapes);
    Some(picture)
}
