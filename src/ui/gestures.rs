//! The pointer, the wheel and the keys on a picture of the plane. They move the starting points, and pan and zoom.

use super::State;
use super::plane::{ZOOM_STEP, add_start, move_start, move_window, remove_start, start_pixel, zoom};
use super::state::Gesture;
use crate::html::Event;
use crate::linalg::{Point, Vector};
use crate::scene::controls::Control;
use crate::scene::display;
use crate::view::SceneEditor;

/// A press that moves less than this many pixels is a click.
const LONGEST_CLICK: f64 = 5.0;
/// A press within this many pixels of a start takes hold of the start.
const GRIP_RADIUS: f64 = 16.0;
/// A pointer within this many pixels of a path highlights the path's method.
const PATH_REACH: f64 = 7.0;

/// The method whose path is under the pointer, unless the pointer is on a start.
fn pointed_at(state: &State, event: &Event) -> Option<usize> {
    hit_test(state, event.position).filter(|(_, start)| start.is_none())?;
    let reach = if event.pointer.is_touch { 1.5 * PATH_REACH } else { PATH_REACH };
    state.live().view().method_near(state.plot_input(), state.screen.frames(), event.position, reach)
}

/// Ends the highlight when a mouse leaves. A finger leaves as soon as it is lifted, so its highlight stays until the
/// next press.
pub fn leave(state: &mut State, event: &Event) {
    state.interaction.highlighted.take_if(|_| !event.pointer.is_touch);
}

/// The index of the panel under `pixel`, and of the movable start that is there, if any.
fn hit_test(state: &State, pixel: Point) -> Option<(usize, Option<usize>)> {
    let panel = state.screen.frames().iter().position(|frame| frame.rect.grown(4.0).contains(pixel))?;
    let distance = |index: usize| start_pixel(state, &state.screen.frames()[panel], index).distance(&pixel);
    let nearest = (0..state.plan().starts.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    Some((panel, nearest.filter(|&index| distance(index) <= GRIP_RADIUS && state.starts_can_move())))
}

pub fn press(state: &mut State, event: &Event) {
    let pixel = event.position;
    let Some((panel, start)) = hit_test(state, pixel).filter(|_| event.pointer.is_main_button) else {
        return;
    };
    if event.pointer.is_primary {
        let dragged_start = start
            .map(|index| (index, start_pixel(state, &state.screen.frames()[panel], index).minus(&pixel)));
        state.interaction.gesture = Gesture { pointers: Vec::new(), panel, dragged_start, moved: false };
        state.interaction.selected_start = start.unwrap_or(state.interaction.selected_start);
    } else {
        (state.interaction.gesture.dragged_start, state.interaction.gesture.moved) = (None, true);
    }
    state.interaction.gesture.pointers.push((event.pointer.id, pixel));
    event.capture_pointer();
}

/// Whether a pointer that has `moved` by this many pixels since it was pressed is dragging the picture.
pub fn begins_drag(moved: Point, event: &Event) -> bool {
    let [across, down] = moved.map(f64::abs);
    // A finger that first moves up or down is scrolling the page, and the browser is about to cancel its events.
    across + down > LONGEST_CLICK && !(event.pointer.is_touch && down > across)
}

pub fn drag(state: &mut State, event: &Event) {
    let (id, pixel) = (event.pointer.id, event.position);
    if state.interaction.gesture.pointers.is_empty() {
        state.interaction.highlighted = pointed_at(state, event);
    }
    let gesture = &mut state.interaction.gesture;
    let Some(index) = gesture.pointers.iter().position(|pointer| pointer.0 == id) else { return };
    let before = gesture.pointers[index].1;
    let moved = pixel.minus(&before);
    gesture.moved |= if gesture.dragged_start.is_some() {
        moved[0].abs() + moved[1].abs() > 1.0
    } else {
        begins_drag(moved, event)
    };
    let Some(frame) = state.screen.frame(gesture.panel).filter(|_| gesture.moved) else { return };
    gesture.pointers[index].1 = pixel;
    let other = gesture.pointers.iter().find(|pointer| pointer.0 != id).map(|pointer| pointer.1);
    match (gesture.dragged_start, other) {
        (Some((start, offset)), _) => move_start(state, start, &frame, pixel.add_scaled(1.0, &offset)),
        _ if !state.controls().has(Control::ZOOM) => {}
        (None, None) => move_window(state, &frame, 1.0, None, pixel.minus(&before)),
        (None, Some(other)) => {
            let factor = pixel.distance(&other).max(GRIP_RADIUS) / before.distance(&other).max(GRIP_RADIUS);
            let between = before.add_scaled(0.5, &other.minus(&before));
            move_window(state, &frame, factor, Some(between), pixel.minus(&before).scaled(0.5));
        }
    }
}

/// Forgets the event's pointer. Returns its last position, if it was down.
fn forget(state: &mut State, event: &Event) -> Option<Point> {
    let index =
        state.interaction.gesture.pointers.iter().position(|pointer| pointer.0 == event.pointer.id)?;
    Some(state.interaction.gesture.pointers.remove(index).1)
}

/// A click where there is no start adds a start. A tap may be accidental, so it only offers to add one. A finger cannot
/// hover, so a tap on a path highlights the path instead.
pub fn release(state: &mut State, event: &Event) {
    let Some(pixel) = forget(state, event) else { return };
    let is_click = !state.interaction.gesture.moved && state.interaction.gesture.dragged_start.is_none();
    state.interaction.highlighted =
        if is_click && event.pointer.is_touch { pointed_at(state, event) } else { None };
    let adds = is_click && state.interaction.highlighted.is_none() && state.starts_can_move();
    let (panel, was_offered) =
        (state.interaction.gesture.panel, state.interaction.offered_start.take().is_some());
    match state.screen.frame(panel).filter(|_| adds) {
        Some(_) if event.pointer.is_touch => {
            state.interaction.offered_start = (!was_offered).then_some((panel, pixel))
        }
        Some(frame) => add_start(state, &frame, pixel),
        None => {}
    }
}

pub fn cancel(state: &mut State, event: &Event) {
    forget(state, event);
}

pub fn double_click(state: &mut State, event: &Event) {
    if let Some((_, Some(start))) = hit_test(state, event.position) {
        remove_start(state, start);
    }
}

/// Zooms only with Ctrl or ⌘ held. A plain wheel scrolls the page.
pub fn wheel(state: &mut State, event: &Event) {
    let wanted = event.control && state.controls().has(Control::ZOOM);
    if let Some((panel, _)) = hit_test(state, event.position).filter(|_| wanted) {
        event.consume();
        let (frame, factor) =
            (state.screen.frames()[panel], libm::exp(-event.scroll.clamp(-30.0, 30.0) / 120.0));
        move_window(state, &frame, factor, Some(event.position), [0.0; 2]);
    }
}

pub fn key_on_picture(state: &mut State, event: &Event) {
    let Some(frame) = state.screen.frame(0).filter(|_| state.controls().has(Control::ZOOM)) else {
        return;
    };
    match (event.key.as_str(), event.arrow()) {
        (_, Some(heading)) => move_window(state, &frame, 1.0, None, heading.scaled(-40.0)),
        ("+" | "=", _) => zoom(state, ZOOM_STEP),
        ("-", _) => zoom(state, 1.0 / ZOOM_STEP),
        ("0", _) => state.set_display(&display::WINDOW, None),
        _ => return,
    }
    event.consume();
}

pub fn key_on_start(state: &mut State, event: &Event) {
    let Some(frame) = state.screen.frame(0) else { return };
    let pixel = start_pixel(state, &frame, state.interaction.selected_start);
    // The stride is a power of ten in the problem's coordinates, and from 3 to 30 pixels on the screen.
    let stride = libm::exp10(libm::log10(30.0 * frame.unit()).floor()) / frame.unit();
    let stride = stride * if event.shift { 5.0 } else { 1.0 };
    match (event.key.as_str(), event.arrow()) {
        (_, Some(heading)) => {
            move_start(state, state.interaction.selected_start, &frame, pixel.add_scaled(stride, &heading))
        }
        ("Enter" | " ", _) => {
            state.interaction.selected_start =
                (state.interaction.selected_start + 1) % state.plan().starts.len()
        }
        ("a" | "A" | "Insert", _) => add_start(state, &frame, pixel.add_scaled(-3.0 * stride, &[1.0, 1.0])),
        ("Delete" | "Backspace", _) => remove_start(state, state.interaction.selected_start),
        _ => return,
    }
    event.consume();
}
