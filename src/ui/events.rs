//! What every event and every frame does to the state, whichever control is involved.

use super::{State, playback};
use crate::html::{Event, EventKind};
use crate::scene::Work;

/// Handles an `event`, and records any change for undo. `dispatch` runs the event's handler, and returns whether there
/// was one. Returns whether the page needs a frame.
pub fn handle(
    state: &mut State,
    kind: EventKind,
    event: &Event,
    dispatch: impl FnOnce(&mut State) -> bool,
) -> bool {
    let visible =
        |state: &State| (state.runs().revisions, state.interaction.hover, state.interaction.highlighted);
    let (before, revisions) = (visible(state), state.runs().revisions);
    state.history.note(kind, event);
    state.interaction.note(kind);
    let handled = dispatch(state);
    if state.runs().revisions.scene != revisions.scene {
        state.history.record(state.snapshot());
    }
    if matches!(kind, EventKind::Change | EventKind::Click) {
        state.history.end_stroke();
    }
    state.announcement.is_due |= state.runs().revisions.runs != revisions.runs;
    match kind {
        // These events are frequent, and most of them change nothing.
        EventKind::PointerMove | EventKind::Wheel => before != visible(state),
        _ => handled || state.announcement.is_due || before != visible(state),
    }
}

/// Moves on by one frame, which comes `seconds` after the last. `work` is given whatever is next to be computed. The
/// timeline plays only once the runs are done.
pub fn frame(state: &mut State, seconds: f64, work: impl FnOnce(&mut dyn Work)) {
    if state.live().is_done() {
        playback::play(state, seconds);
    }
    state.follow_timeline(seconds);
    state.work_on_next(work);
    state.announce();
}
