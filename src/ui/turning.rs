//! The pointer and the keys on a three-dimensional picture, which they rotate.

use super::plane::{ZOOM_STEP, move_window};
use super::state::Gesture;
use super::{State, gestures};
use crate::html::Event;
use crate::linalg::{Point, Vector};
use crate::scene::controls::Control;
use crate::scene::display;
use crate::view::{Editor, SceneEditor};

/// See [`crate::view::Stage::Turnable`].
pub type Turn = fn(&mut Editor, Option<Point>);

/// An arrow key rotates the picture as far as a drag of this many pixels.
const KEY_DRAG: f64 = 16.0;

pub fn press(state: &mut State, event: &Event) {
    if event.pointer.is_primary && event.pointer.is_main_button {
        state.interaction.gesture =
            Gesture { pointers: vec![(event.pointer.id, event.position)], ..Gesture::default() };
        event.capture_pointer();
    }
}

pub fn drag(state: &mut State, event: &Event, turn: Turn) {
    let gesture = &mut state.interaction.gesture;
    let Some((_, before)) = gesture.pointers.iter_mut().find(|pointer| pointer.0 == event.pointer.id) else {
        return;
    };
    let moved = event.position.minus(before);
    gesture.moved |= gestures::begins_drag(moved, event);
    if gesture.moved {
        *before = event.position;
        turn(state, Some(moved));
    }
}

pub fn key(state: &mut State, event: &Event, turn: Turn) {
    let frame = state.screen.frame(0).filter(|_| state.controls().has(Control::ZOOM));
    match (event.key.as_str(), event.arrow(), frame) {
        (_, Some(heading), _) => {
            turn(state, Some(heading.scaled(KEY_DRAG * if event.shift { 5.0 } else { 1.0 })))
        }
        ("+" | "=", _, Some(frame)) => move_window(state, &frame, ZOOM_STEP, None, [0.0; 2]),
        ("-", _, Some(frame)) => move_window(state, &frame, 1.0 / ZOOM_STEP, None, [0.0; 2]),
        ("0", ..) => {
            turn(state, None);
            if frame.is_some() {
                state.set_display(&display::WINDOW, None);
            }
        }
        _ => return,
    }
    event.consume();
}
