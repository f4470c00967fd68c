//! Undo, redo and Reset, and loading the scene that Reset returns to.

use super::state::{History, Snapshot};
use super::{State, tour};
use crate::error::Result;
use crate::scene::Scene;
use crate::view::SceneEditor;

pub fn can_undo(state: &State) -> bool {
    state.edits.has_unapplied_text() || state.history.can_undo()
}

/// Discards any text that the scene has not accepted. If there is none, undoes the last change.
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

/// Shows a scene from an attribute, a link or a file, as one step of the history. Reset then returns to that scene.
pub fn load(state: &mut State, scene: Result<Scene>) {
    if state.open(scene) {
        state.baseline = state.scene().clone();
        record_step(state);
    }
}

/// Like [`load`], for a scene that the reader made earlier or elsewhere. The scene that Reset returns to stays.
pub fn resume(state: &mut State, scene: Result<Scene>) {
    if state.open(scene) {
        record_step(state);
    }
}

fn record_step(state: &mut State) {
    state.history.end_stroke();
    state.history.record(state.snapshot());
    state.history.end_stroke();
}

/// Clears the history, so that undo stops at the scene on show.
pub fn forget(state: &mut State) {
    state.history = History::starting_at(state.snapshot());
}

/// Returns to the tour's current step, or else to the scene that was loaded. Any steps of a tour that have been
/// recorded since are kept.
pub fn reset(state: &mut State) {
    if let Some(index) = state.scene().current_step() {
        return tour::go_to(state, index);
    }
    let scene = state.baseline.clone();
    state.open(Ok(if state.scene().steps.is_empty() { scene } else { scene.in_tour_of(state.scene()) }));
}
