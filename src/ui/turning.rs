//! The pointer and the keys on a three-dimensional picture, which they rotate.

use super::state::Gesture;
use super::{State, gestures};
use crate::html::Event;
use crate::linalg::{Point, Vector};
use crate::view::Editor;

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
    if let Some(heading) = event.arrow() {
        turn(state, Some(heading.scaled(KEY_DRAG * if event.shift { 5.0 } else { 1.0 })));
        return event.consume();
    }
    if event.key == "0" {
        turn(state, None);
        event.consume();
    }
    // The keys that zoom, and that restore the window, are those of a flat picture.
    gestures::key_on_picture(state, event);
}
