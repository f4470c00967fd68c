//! Going back: undo, redo and Reset, and the opening of a scene that Reset returns to.

use super::state::{History, Snapshot};
use super::{State, tour};
use crate::error::Result;
use crate::scene::Scene;
use crate::view::SceneEditor;

pub fn can_undo(state: &State) -> bool {
    state.edits.has_unapplied_text() || state.history.can_undo()
}

/// Takes back an edit that waits, or else the last change.
pub fn undo(state: &mut State) {
    let snapshot =
        if state.edits.has_unapplied_text() { Some(state.snapshot()) } else { state.history.go_back() };
    restore(state, snapshot);
}

pub fn redo(state: &mut State) {
    let snapshot = state.history.go_forward();
    restore(state, snapshot);
}

fn restore(state: &mut State, snapshot: Option<Snapshot>) {
    if let Some(Snapshot { scene, baseline, disabled_methods }) = snapshot {
        state.show_unaltered(Ok(scene));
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
