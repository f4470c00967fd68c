//! What every event and every frame does to the state, whichever control it is for.

use super::{State, playback};
use crate::html::{Event, EventKind};
use crate::scene::Work;

/// Takes an `event`, which `dispatch` gives to its handler, saying whether it had one. Returns whether the page needs a frame.
pub fn handle(
    state: &mut State,
    kind: EventKind,
    event: &Event,
    dispatch: impl FnOnce(&mut State) -> bool,
) -> bool {
    let seen = |state: &State| (state.scene_revision, state.runs_revision, state.hover, state.lifted);
    let before = seen(state);
    state.history.note(kind, event);
    match kind {
        EventKind::KeyDown => (state.by_keyboard, state.is_pointer_down) = (true, false),
        EventKind::PointerDown => {
            (state.by_keyboard, state.is_pointer_down, state.lifted) = (false, true, None)
        }
        EventKind::PointerUp | EventKind::PointerCancel | EventKind::Change => {
            (state.is_pointer_down, state.dropped_caption) = (false, None)
        }
        _ => {}
    }
    let handled = dispatch(state);
    if state.scene_revision != before.0 {
        state.history.record(state.snapshot());
    }
    if matches!(kind, EventKind::Change | EventKind::Click) {
        state.history.end_stroke();
    }
    state.announcement.is_due |= state.runs_revision != before.1;
    match kind {
        // These come in streams, and mostly change nothing.
        EventKind::PointerMove | EventKind::Wheel => before != seen(state),
        _ => handled || state.announcement.is_due || before != seen(state),
    }
}

/// Moves on by one frame. Until the runs are done, `work` advances them; after that they play for so many `seconds`.
pub fn frame(state: &mut State, seconds: f64, work: impl FnOnce(&mut dyn Work)) {
    if state.live().is_done() {
        playback::play(state, seconds);
    }
    state.keep_time(seconds);
    let is_regime_track_due = state.is_regime_track_due();
    if let Some(track) = state.regime_track.as_mut().filter(|_| is_regime_track_due) {
        work(track);
    } else if !state.live().is_done() && !state.live_mut().awaits_workers() {
        state.work(|live| work(live));
    }
    if state.announcement.is_due && !state.is_pointer_down && state.live().is_done() {
        let job = state.job();
        let sentence =
            |index| format!("{}: {}{}.", job.plan.label(index), job.summary(index), job.detail(index));
        let shown = if state.live().kind().instead_of_legend.is_none() { job.plan.methods.len() } else { 0 };
        state.announcement.text = (0..shown).map(sentence).collect::<Vec<_>>().join(" ");
        state.announcement.is_due = false;
    }
}
