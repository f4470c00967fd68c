//! Which methods the legend lists, and switching them on and off.

use super::State;
use crate::method::KINDS;
use crate::scene::controls::{Control, Controls};
use crate::scene::{ChosenMethod, SliderBinding, display};
use crate::view::SceneEditor;

/// Gradient descent-ascent is the method that every reader knows, so it is always offered for comparison.
const BASELINE_METHOD: &str = "gda";

/// A row of the legend.
pub struct Row {
    pub method: ChosenMethod,
    /// The method's index in the scene, if it is switched on.
    pub index: Option<usize>,
}

/// The scene's methods and those that are switched off, in the order of [`KINDS`].
pub fn rows(state: &State, controls: &Controls) -> Vec<Row> {
    let mut rows = Vec::new();
    for kind in KINDS {
        let first = rows.len();
        let on = state.scene().methods.iter().enumerate().map(|(index, method)| (method, Some(index)));
        let off = state.disabled_methods.iter().map(|method| (method, None));
        let own = on.chain(off).filter(|(method, _)| method.kind.is(kind));
        rows.extend(own.map(|(method, index)| Row { method: method.clone(), index }));
        // A reader who may change the problem is also offered the problem's usual methods, and the baseline.
        if rows.len() == first
            && controls.has(Control::METHODS)
            && controls.has(Control::PROBLEM)
            && (state.scene().problem.kind.methods.contains(&kind.key) || kind.key == BASELINE_METHOD)
        {
            rows.push(Row { method: ChosenMethod::new(kind), index: None });
        }
    }
    rows
}

/// Removes the method with this index from the scene, and remembers its settings.
pub fn switch_off(state: &mut State, index: usize) {
    let mut scene = state.scene().clone();
    if index < scene.methods.len() {
        let method = scene.methods.remove(index);
        display::shift_index(&mut scene.view, &display::METHOD, index + 1, -1.0);
        if state.show(Ok(scene)) {
            state.disabled_methods.push(method);
        }
    }
}

/// Adds a method. If a method of the same kind was switched off, that method comes back instead, with its settings.
pub fn add(state: &mut State, method: ChosenMethod) {
    let disabled = state.disabled_methods.iter().find(|disabled| disabled.kind.is(method.kind));
    switch_on(state, disabled.cloned().unwrap_or(method));
}

/// Inserts a method at its place in the legend. It takes the current values of the shared sliders, unless the legend
/// has another method of its kind, from which its settings are meant to differ.
pub fn switch_on(state: &mut State, disabled: ChosenMethod) {
    let mut scene = state.scene().clone();
    let mut method = disabled.clone();
    let listed = scene.methods.iter().chain(&state.disabled_methods);
    let has_another_of_its_kind = listed.filter(|other| other.kind.is(method.kind)).count() > 1;
    for binding in SliderBinding::of_methods([&disabled]).into_iter().filter(|_| !has_another_of_its_kind) {
        if let Some(other) = scene.methods.iter().find(|other| binding.applies_to(other)) {
            method.settings.assign(binding.parameter, other.settings.get(binding.parameter).cloned()).ok();
        }
    }
    let rank = |method: &ChosenMethod| KINDS.iter().position(|kind| kind.is(method.kind));
    let place = scene.methods.iter().take_while(|other| rank(other) <= rank(&method)).count();
    if place < scene.methods.len() {
        display::shift_index(&mut scene.view, &display::METHOD, place, 1.0);
    }
    scene.methods.insert(place, method);
    if state.show(Ok(scene))
        && let Some(index) = state.disabled_methods.iter().position(|other| *other == disabled)
    {
        state.disabled_methods.remove(index);
    }
}
