//! Moving through a tour, which is a list of scenes with captions, and recording a tour.

use std::sync::Arc;

use super::{Request, State};
use crate::error::Result;
use crate::scene::tour::check_step_count;
use crate::scene::{Scene, TourStep, display};
use crate::view::SceneEditor;

pub fn go_to(state: &mut State, index: usize) {
    if state.open(Ok(state.scene().at_step(index))) {
        return;
    }
    // The step is marked as current even though it cannot be shown, so that the reader can go on to the next step. The
    // error replaces the picture, which is still the previous step's.
    let error = state.edits.error.take().map(|error| error.inside(&format!("steps[{index}].scene")));
    change_steps(state, |_, _| Ok(Some(index)));
    state.edits.refusal = error;
}

/// The index of the step after the current step or, unless `forward` is set, before it.
pub fn neighbour(scene: &Scene, forward: bool) -> Option<usize> {
    let index = match (scene.current_step(), forward) {
        (None, true) => 0,
        (current, true) => current? + 1,
        (current, false) => current?.checked_sub(1)?,
    };
    (index < scene.steps.len()).then_some(index)
}

/// Goes to the next step or the previous step, if there is one.
pub fn turn(state: &mut State, forward: bool) {
    if let Some(index) = neighbour(state.scene(), forward) {
        go_to(state, index);
    }
}

/// Edits the tour. `change` is given the steps and the scene on show, and returns the index of the new current step.
fn change_steps(state: &mut State, change: impl Fn(&mut Vec<TourStep>, &Scene) -> Result<Option<usize>>) {
    state.edit(&|scene| {
        let mut steps = scene.steps.to_vec();
        let current = change(&mut steps, scene)?;
        check_step_count(steps.len())?;
        scene.steps = Arc::new(steps);
        scene.mark_step(current);
        Ok(())
    });
}

/// Records what is on show as a new step, after the current one.
pub fn add(state: &mut State) {
    change_steps(state, |steps, scene| {
        let index = scene.current_step().map_or(steps.len(), |current| current + 1);
        steps.insert(index, TourStep::new("", scene)?);
        Ok(Some(index))
    });
    state.interface.request = Some(Request::FocusCaption);
}

/// Records what is on show in place of the step with this `index`.
pub fn update(state: &mut State, index: usize) {
    change_steps(state, |steps, scene| {
        steps[index] = TourStep::new(&steps[index].caption, scene)?;
        Ok(Some(index))
    });
}

pub fn set_caption(state: &mut State, index: usize, caption: &str) {
    change_steps(state, |steps, _| {
        steps[index] = TourStep::new(caption, &steps[index].scene)?;
        Ok(Some(index))
    });
}

pub fn swap(state: &mut State, index: usize, other: usize) {
    change_steps(state, |steps, _| {
        steps.swap(index, other);
        Ok(Some(other))
    });
}

/// Removes the step with this `index`, and shows the one before it.
pub fn remove(state: &mut State, index: usize) {
    change_steps(state, |steps, _| {
        steps.remove(index);
        Ok(None)
    });
    if !state.scene().steps.is_empty() {
        go_to(state, index.saturating_sub(1));
    }
}

/// Closes the editor. It also goes to the first step, where readers will begin, unless that would lose an unrecorded
/// change.
pub fn finish_recording(state: &mut State) {
    state.interface.is_recording = false;
    if state.scene().is_as_recorded() {
        go_to(state, 0);
    }
}

/// Ends the built-in tour, and shows the opening scene.
pub fn finish(state: &mut State) {
    let mut scene = Scene::default();
    // The scene keeps its choice of controls, which was checked when it was set.
    scene.view.assign(&display::CONTROLS, state.scene().view.get(&display::CONTROLS).cloned()).ok();
    state.open(Ok(scene));
}

/// Removes the tour, and keeps the scene on show.
pub fn leave(state: &mut State) {
    change_steps(state, |steps, _| {
        steps.clear();
        Ok(None)
    });
    state.interface.is_recording = false;
}
