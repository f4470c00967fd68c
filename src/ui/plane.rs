//! Changes to a scene's starts and to its window (the part of the plane on show) that are given in pixels.

use super::State;
use crate::linalg::{Point, Vector, flip_y};
use crate::number::{rounded, significant};
use crate::parameter::{Rows, Value};
use crate::plot::{Frame, Projected};
use crate::scene::{STARTS, display};
use crate::view::SceneEditor;

/// The factor by which a button or a key zooms.
pub const ZOOM_STEP: f64 = 1.5;

/// The point nearest to `point` that `frame` shows.
fn kept_in_view(frame: &Frame, point: Point) -> Point {
    let (low, high) = frame.bounds();
    point.zip(&low, f64::max).zip(&high, f64::min)
}

/// Where a start is drawn, or the nearest point in the frame if it is out of view.
pub fn start_pixel(state: &State, frame: &Frame, index: usize) -> Point {
    let plan = state.plan();
    frame.pixel(kept_in_view(frame, plan.model.projection.of(&plan.starts[index])))
}

pub fn move_start(state: &mut State, index: usize, frame: &Frame, pixel: Point) {
    let starts = state.plan().starts.clone();
    // If the start has been removed in the middle of the drag, as by undo, the drag adds a start.
    match index < starts.len() {
        true => place_start(state, starts, index, frame, pixel),
        false => add_start(state, frame, pixel),
    }
}

/// Adds a start at `pixel`. With more than two variables, the coordinates that are not shown are copied from the
/// selected start.
pub fn add_start(state: &mut State, frame: &Frame, pixel: Point) {
    let (mut starts, index) = (state.plan().starts.clone(), state.plan().starts.len());
    starts.push(starts[state.interaction.selected_start].clone());
    place_start(state, starts, index, frame, pixel);
}

fn place_start(state: &mut State, mut starts: Rows, index: usize, frame: &Frame, pixel: Point) {
    let point = kept_in_view(frame, frame.data(pixel)).map(|coordinate| rounded(coordinate, frame.unit()));
    // A window that is not set follows a projection's paths, or a start outside the frame, and would then move under
    // the pointer. Rounding can put a start just outside.
    if is_fitted(state, frame) || !frame.shows(point) {
        set_window(state, window(state, frame));
    }
    for (axis, coordinate) in state.plan().model.projection.axes.into_iter().zip(point) {
        starts[index][axis] = coordinate;
    }
    if let Some(polygon) = &state.plan().model.polygon {
        let start = polygon.start_at(&starts[index].project([0, 1]));
        starts[index] = start.into_iter().map(|entry| significant(entry, 12)).collect();
    }
    state.set_starts(starts, index);
}

pub fn remove_start(state: &mut State, index: usize) {
    let mut starts = state.plan().starts.clone();
    if starts.len() > 1 {
        starts.remove(index);
        state.edit(&|scene| {
            display::shift_index(&mut scene.view, &display::START, index + 1, -1.0);
            scene.run_settings.set(&STARTS, Value::Matrix(starts.clone()))
        });
    }
}

/// Whether the window of `frame` has been fitted to the paths or the starts.
fn is_fitted(state: &State, frame: &Frame) -> bool {
    let (view, model) = (&state.scene().view, &state.plan().model);
    let is_enlarged =
        || Projected::of(state.job()).window(view, model, frame.rect) != display::window(view, model);
    display::given_window(view).is_none()
        && (model.is_projected() || (state.live().kind().plane_frame.is_some() && is_enlarged()))
}

/// The centre and half-width of the window. The scene's own window is preferred, since `frame` may have been drawn
/// before the last event.
fn window(state: &State, frame: &Frame) -> (Point, f64) {
    if is_fitted(state, frame) {
        frame.window()
    } else {
        display::window(&state.scene().view, &state.plan().model)
    }
}

pub fn set_window(state: &mut State, (centre, half): (Point, f64)) {
    let (centre, half) = display::clamp_window(centre, half);
    let window = vec![rounded(centre[0], half / 1e3), rounded(centre[1], half / 1e3), significant(half, 4)];
    state.set_display(&display::WINDOW, Some(Value::List(window)));
}

/// Magnifies the picture by `factor` about its middle.
pub fn zoom(state: &mut State, factor: f64) {
    if let Some(frame) = state.screen.frame(0) {
        move_window(state, &frame, factor, None, [0.0; 2]);
    }
}

/// Magnifies the picture by `factor` about a pixel, or else about the middle of `frame`, and then shifts the picture by
/// `shift` pixels.
pub fn move_window(state: &mut State, frame: &Frame, factor: f64, about: Option<Point>, shift: Point) {
    let ((centre, half), rect) = (window(state, frame), frame.rect);
    let unit = 2.0 * half / rect.width.min(rect.height);
    let offset =
        about.map_or([0.0; 2], |about| about.minus(&[rect.x + rect.width / 2.0, rect.y + rect.height / 2.0]));
    let centre =
        centre.add_scaled(unit, &flip_y(offset.add_scaled(-1.0 / factor, &offset.add_scaled(1.0, &shift))));
    set_window(state, (centre, half / factor));
}
