//! Which methods are on offer, and switching them on and off.

use super::State;
use crate::method::KINDS;
use crate::scene::controls::{Control, Controls};
use crate::scene::{ChosenMethod, SliderBinding, display};
use crate::view::SceneEditor;

/// The method that every reader knows, and so the one to compare with.
const PLAINEST: &str = "gda";

/// A method on offer: a row of the legend.
pub struct Row {
    pub method: ChosenMethod,
    /// The method's index in the scene, if it is switched on.
    pub index: Option<usize>,
}

/// The scene's methods and, where there are switches, the ones that are off, in a fixed order.
pub fn rows(state: &State, controls: &Controls) -> Vec<Row> {
    let mut rows = Vec::new();
    for kind in KINDS {
        let first = rows.len();
        let on = state.scene().methods.iter().enumerate().map(|(index, method)| (method, Some(index)));
        let off = state.disabled_methods.iter().map(|method| (method, None));
        let own = on.chain(off).filter(|(method, _)| method.kind.is(kind));
        rows.extend(own.map(|(method, index)| Row { method: method.clone(), index }));
        // Where the reader may change the problem, the usual methods and the plainest are on offer too.
        if rows.len() == first
            && controls.has(Control::METHODS)
            && controls.has(Control::PROBLEM)
            && (state.scene().problem.kind.methods.contains(&kind.key) || kind.key == PLAINEST)
        {
            rows.push(Row { method: ChosenMethod::new(kind), index: None });
        }
    }
    rows
}

/// Takes the method with this index out of the scene, and keeps its settings.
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

/// Adds a method of a kind that may be on offer already. One that was switched off comes back, with its settings.
pub fn add(state: &mut State, method: ChosenMethod) {
    let disabled = state.disabled_methods.iter().find(|disabled| disabled.kind.is(method.kind));
    switch_on(state, disabled.cloned().unwrap_or(method));
}

/// Adds a method in its place in the legend. Unless there is another of its kind, it follows the sliders as they are now.
pub fn switch_on(state: &mut State, disabled: ChosenMethod) {
    let mut scene = state.scene().clone();
    let mut method = disabled.clone();
    let has_twin = scene
        .methods
        .iter()
        .chain(&state.disabled_methods)
        .filter(|other| other.kind.is(method.kind))
        .count()
        > 1;
    for binding in SliderBinding::of_methods([&disabled]).into_iter().filter(|_| !has_twin) {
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
