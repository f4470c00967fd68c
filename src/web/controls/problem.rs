//! The choice of problem, and its formula.

use super::{button, select};
use crate::error::Result;
use crate::parameter::Value;
use crate::problem::KINDS;
use crate::scene::controls::Controls;
use crate::scene::{Method, SEED, Scene, view};
use crate::web::dom::{Node, element, when};
use crate::web::math::math;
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
    let formula = || element("div", "formula").child(math(&state.job.plan.model.formula));
    element("div", "problem").child(row).child(when(controls.has("formula"), formula))
}

fn new_seed(state: &mut State, _: &crate::web::dom::Input) {
    state.edit(&|scene| scene.rules.set(&SEED, Value::Number((scene.seed() % 1_000_000_000 + 1) as f64)));
}

fn menu(state: &State) -> Node {
    let options: Vec<_> = KINDS.iter().map(|kind| (kind.key, kind.label)).collect();
    select("Problem", &options, state.scene.problem.kind.key).on("change", |state: &mut State, input| {
        state.open(example(&state.scene, &input.value()));
    })
}

/// The example of a kind of problem, with the methods that `current` shows. Their settings suited the old problem.
fn example(current: &Scene, key: &str) -> Result<Scene> {
    let settings = KINDS.iter().find(|kind| kind.key == key).map_or("", |kind| kind.example);
    let mut scene = Scene::from_link(&format!("problem={key}&{settings}&v=1"))?;
    scene.methods = current.methods.iter().map(|method| Method::new(method.kind)).collect();
    scene.methods.dedup();
    for kept in [&view::MODE, &view::CONTROLS] {
        scene.view.assign(kept, current.view.get(kept).cloned())?;
    }
    Ok(scene)
}
