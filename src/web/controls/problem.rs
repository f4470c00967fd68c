//! The choice of problem, and its formula.

use super::parts::option;
use super::{button, formula, select};
use crate::error::Result;
use crate::parameter::Value;
use crate::problem::KINDS;
use crate::scene::controls::Controls;
use crate::scene::presets::PRESETS;
use crate::scene::{SEED, Scene, view};
use crate::web::dom::{Node, element, when};
use crate::web::state::State;

pub fn problem(state: &State, controls: &Controls) -> Node {
    let row = element("div", "row").child(when(controls.has("problem"), || menu(state))).child(when(
        (controls.has("problem") || controls.has("parameters"))
            && state.scene.problem.kind.key == "random-quadratic",
        || {
            button("New seed")
                .with("title", &format!("Draws another problem. This is seed {}.", state.scene.seed()))
                .on("click", new_seed)
        },
    ));
    let reset = button("Reset").on("click", |state: &mut State, _| {
        state.open(Ok(state.baseline.clone()));
    });
    let row = row.child(element("span", "spring")).child(when(controls.has("reset"), || reset));
    let share = button("Share")
        .with("aria-haspopup", "dialog")
        .on("click", |state: &mut State, _| state.wants_share = true);
    let row = row.child(when(controls.has("share"), || share));
    let edits = controls.has("problem") && state.scene.problem.kind.key == "formula";
    element("div", "problem")
        .child(row)
        .child(when(edits, || formula::editor(state)))
        .child(when(controls.has("formula"), || formula::typeset(state)))
}

fn new_seed(state: &mut State, _: &crate::web::dom::Input) {
    state.edit(&|scene| {
        scene.run_settings.set(&SEED, Value::Number((scene.seed() % 1_000_000_000 + 1) as f64))
    });
}

fn menu(state: &State) -> Node {
    let options: Vec<_> = KINDS.iter().map(|kind| (kind.key, kind.label)).collect();
    let value = |name: &str| format!("preset:{name}");
    let shown = PRESETS.iter().find(|preset| preset.is_shown_by(&state.scene));
    let gallery = PRESETS
        .iter()
        .filter(|preset| !preset.label.is_empty())
        .map(|preset| option(&value(preset.name), preset.label));
    let menu = select(
        "Problem",
        &options,
        &shown.map_or(state.scene.problem.kind.key.to_owned(), |preset| value(preset.name)),
    );
    menu.child(element("optgroup", "").with("label", "Gallery").children(gallery)).on(
        "change",
        |state: &mut State, input| {
            state.open(chosen(&state.scene, &input.value()));
        },
    )
}

/// The scene for a choice in the menu, in the view that `current` has, if that suits it.
fn chosen(current: &Scene, choice: &str) -> Result<Scene> {
    let mut scene = match KINDS.iter().find(|kind| kind.key == choice) {
        Some(kind) => Scene::from_link(&format!("problem={choice}&{}&v=1", kind.example))?,
        None => Scene::preset(choice.trim_start_matches("preset:"))?,
    };
    scene.view.assign(&view::CONTROLS, current.view.get(&view::CONTROLS).cloned())?;
    let mode = current.view.text(&view::MODE);
    if scene.model().is_ok_and(|model| view::obstacle(mode, &scene, &model).is_none()) {
        scene.view.assign(&view::MODE, current.view.get(&view::MODE).cloned())?;
    }
    Ok(scene)
}
