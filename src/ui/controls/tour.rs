//! The bar above the figure that has a tour's steps and caption, or the editor of tours.

use crate::html::{EventKind, Icon, Node, action, button, element, icon_button, when};
use crate::scene::controls::Control;
use crate::scene::tour::MOST_STEPS;
use crate::scene::{Scene, TourStep, link};
use crate::ui::{Request, State, tour};
use crate::view::SceneEditor;

fn may_record(state: &State) -> bool {
    !state.interface.is_presenting && state.controls().has(Control::RECORD)
}

/// The button that opens and closes the editor.
pub fn record_button(state: &State) -> Node<State> {
    let label = if state.scene().steps.is_empty() { "Make a tour" } else { "Edit the tour" };
    when(may_record(state), || {
        button(label).boolean("aria-expanded", state.interface.is_recording).on(
            EventKind::Click,
            |state: &mut State, _| {
                state.interface.is_recording = !state.interface.is_recording;
                state.interface.request = state.interface.is_recording.then_some(Request::FocusTour);
            },
        )
    })
}

pub fn bar(state: &State) -> Node<State> {
    let (scene, edits) = (state.scene(), state.interface.is_recording && may_record(state));
    let leave = icon_button(Icon::CLOSE, "Leave the tour")
        .on(EventKind::Click, |state: &mut State, _| tour::finish(state));
    // Finishing deletes the steps, so it is offered only for the built-in tour. An author's steps are deleted
    // in the editor.
    let can_finish = may_record(state) && !edits && link::has_the_named_tour(scene);
    when(edits || !scene.steps.is_empty(), || {
        element("div", "tour").with("role", "group").with("aria-label", "Tour").children([
            when(!scene.steps.is_empty(), || steps(scene, can_finish)),
            if edits { editor(scene) } else { captions(scene) },
            when(can_finish, || leave),
        ])
    })
}

fn steps(scene: &Scene, can_finish: bool) -> Node<State> {
    let step = |(index, step): (usize, &TourStep)| {
        let number = (index + 1).to_string();
        let button = element("button", "step")
            .with("aria-label", &format!("Step {number}"))
            .with("title", &step.caption);
        button
            .with("aria-current", if scene.current_step() == Some(index) { "step" } else { "false" })
            .text(&number)
            .on(EventKind::Click, move |state: &mut State, _| tour::go_to(state, index))
    };
    let next = match tour::neighbour(scene, true).is_some() {
        false if can_finish => action(button("Finish"), true, tour::finish),
        has_next => action(button("Next"), has_next, |state| tour::turn(state, true)),
    };
    element("div", "steps")
        .children(scene.steps.iter().enumerate().map(step))
        .child(next.flag("data-main", true))
}

/// The current caption. All the captions lie invisibly in the same place, so that the bar has the height of the longest
/// and the figure does not move from step to step.
fn captions(scene: &Scene) -> Node<State> {
    let current = scene.current_step();
    let unseen =
        |step: &TourStep| element("p", "room").with("aria-hidden", "true").with("data-text", &step.caption);
    let shown = element("p", "").with("aria-live", "polite");
    let shown = match current.map(|index| &scene.steps[index]) {
        Some(step) => shown.flag("data-changed", !step.scene.has_runs_of(scene)).text(&step.caption),
        None => shown.text("Choose a step, or Next."),
    };
    element("div", "captions").children(scene.steps.iter().map(unseen)).child(shown)
}

fn editor(scene: &Scene) -> Node<State> {
    let (current, count) = (scene.current_step(), scene.steps.len());
    let index = current.unwrap_or(0);
    let caption = element("textarea", "typed")
        .with("rows", "2")
        .with("maxlength", "400")
        .flag("data-live", true)
        .with("aria-label", "The step’s caption")
        .with("placeholder", &format!("What should readers notice in step {}?", index + 1))
        .with("value", current.map_or("", |index| &scene.steps[index].caption))
        .on(EventKind::Input, move |state: &mut State, event| tour::set_caption(state, index, &event.value));
    let hint = element("p", "note")
        .text("Set up the figure, add it as a step, and write its caption. Share carries the tour.");
    let [earlier, later] = [false, true].map(|forward| {
        let other = current.and(tour::neighbour(scene, forward));
        let label = if forward { "Move later" } else { "Move earlier" };
        action(button(label), other.is_some(), move |state| tour::swap(state, index, other.unwrap_or(index)))
    });
    let is_changed = current.is_some() && !scene.is_as_recorded();
    let buttons = element("div", "row").children([
        action(button("Add as a step"), count < MOST_STEPS, tour::add),
        action(button("Update the step"), is_changed, move |state| tour::update(state, index)),
        earlier,
        later,
        action(button("Delete the step"), current.is_some(), move |state| tour::remove(state, index)),
        action(button("Delete the tour"), count > 0, tour::leave),
        action(button("Done"), true, tour::finish_recording),
    ]);
    element("div", "recorder").child(if current.is_some() { caption } else { hint }).child(buttons)
}
