//! Going back: undo, redo and Reset, and the opening of a scene that Reset returns to.

use super::history::{History, Snapshot};
use super::{State, tour};
use crate::error::Result;
use crate::scene::Scene;
use crate::view::SceneEditor;

/// Whether a field holds text that the scene has not taken.
fn has_untaken_text(state: &State) -> bool {
    state.refused.is_some() || state.typing.half_written.is_some()
}

pub fn can_undo(state: &State) -> bool {
    has_untaken_text(state) || state.history.can_undo()
}

/// Takes back an edit that waits, or else the last change.
pub fn undo(state: &mut State) {
    let snapshot = if has_untaken_text(state) { Some(state.snapshot()) } else { state.history.go_back() };
    restore(state, snapshot);
}

pub fn redo(state: &mut State) {
    let snapshot = state.history.go_forward();
    restore(state, snapshot);
}

fn restore(state: &mut State, snapshot: Option<Snapshot>) {
    if let Some(Snapshot { scene, baseline, disabled_methods }) = snapshot {
        state.error = state.take(scene).err();
        (state.baseline, state.disabled_methods) = (baseline, disabled_methods);
    }
}

/// Shows a scene from outside, as one step of its own. Reset then returns to it.
pub fn load(state: &mut State, scene: Result<Scene>) {
    if state.open(scene) {
        state.baseline = state.scene().clone();
        state.history.end_stroke();
        state.history.record(state.snapshot());
        state.history.end_stroke();
    }
}

/// Has undo stop at what is now on show.
pub fn forget(state: &mut State) {
    state.history = History::starting_at(state.snapshot());
}

/// Returns to the tour's current step, or else to what was opened. Steps that have been recorded since are kept.
pub fn reset(state: &mut State) {
    if let Some(index) = state.scene().current_step() {
        return tour::go_to(state, index);
    }
    let scene = state.baseline.clone();
    state.open(Ok(if state.scene().steps.is_empty() { scene } else { scene.in_tour_of(state.scene()) }));
}
