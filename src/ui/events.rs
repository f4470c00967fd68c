//! What every event and every frame does to the state, whichever control it is for.

use super::{State, playback};
use crate::html::EventKind;
use crate::scene::Work;

/// Takes an event, which `dispatch` gives to its handler, saying whether it had one. Returns whether the page needs a frame.
pub fn handle(state: &mut State, kind: EventKind, dispatch: impl FnOnce(&mut State) -> bool) -> bool {
    match kind {
        EventKind::KeyDown => (state.by_keyboard, state.announcement.is_held_back) = (true, false),
        EventKind::PointerDown => (state.by_keyboard, state.announcement.is_held_back) = (false, true),
        EventKind::PointerUp | EventKind::PointerCancel | EventKind::Change => {
            (state.announcement.is_held_back, state.dropped_caption) = (false, None)
        }
        _ => {}
    }
    let before = (state.scene_revision, state.runs_revision, state.hover);
    let handled = dispatch(state);
    state.announcement.is_due |= state.runs_revision != before.1;
    match kind {
        // These come in streams, and mostly change nothing.
        EventKind::PointerMove | EventKind::Wheel => {
            before != (state.scene_revision, state.runs_revision, state.hover)
        }
        _ => handled || state.announcement.is_due,
    }
}

/// Moves on by one frame. Until the runs are done, `work` advances them; after that they play for so many `seconds`.
pub fn frame(state: &mut State, seconds: f64, work: impl FnOnce(&mut dyn Work)) {
    if state.live().is_done() {
        playback::play(state, seconds);
    }
    state.keep_time(seconds);
    if !state.live().is_done() {
        state.work(|live| work(live));
    }
    if state.announcement.is_due && !state.announcement.is_held_back && state.live().is_done() {
        let job = state.job();
        let sentence =
            |index| format!("{}: {}{}.", job.plan.label(index), job.summary(index), job.detail(index));
        state.announcement.text = (0..job.plan.methods.len()).map(sentence).collect::<Vec<_>>().join(" ");
        state.announcement.is_due = false;
    }
}
