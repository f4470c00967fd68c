//! The keyboard shortcuts of the whole figure, as opposed to those of one control.

use super::{Request, State, playback, tour, undo};
use crate::html::Event;
use crate::view::Playback;

/// With Shift held, an arrow key moves by this many iterations.
const LONG_STRIDE: f64 = 10.0;

/// Acts on a key and consumes it, if it is a shortcut. Outside Present, only undo, redo and the list of keys have
/// shortcuts, so that the host page keeps its own keys.
pub fn press(state: &mut State, event: &Event) {
    let can_change = !state.controls().is_none();
    let (presents, plays) = (
        state.interface.is_presenting,
        state.interface.is_presenting && state.live().kind().playback != Playback::None,
    );
    let stride = if event.shift { LONG_STRIDE } else { 1.0 };
    match (event.key.as_str(), event.shortcut.as_str()) {
        (_, "z") if can_change && !event.shift => undo::undo(state),
        (_, "y" | "z") if can_change => undo::redo(state),
        ("?", _) => state.interface.shows_keys = !state.interface.shows_keys,
        ("Escape", _) if state.interface.shows_keys => state.interface.shows_keys = false,
        ("Escape", _) if presents => state.interface.request = Some(Request::LeavePresent),
        ("PageDown" | "PageUp", _) if presents => tour::turn(state, event.key == "PageDown"),
        (" ", _) if plays => playback::play_or_pause(state),
        ("ArrowRight" | "ArrowUp", _) if plays => playback::step_by(state, stride),
        ("ArrowLeft" | "ArrowDown", _) if plays => playback::step_by(state, -stride),
        ("Home", _) if plays => playback::seek(state, 0.0),
        ("End", _) if plays => playback::seek(state, f64::INFINITY),
        _ => return,
    }
    event.consume();
}
