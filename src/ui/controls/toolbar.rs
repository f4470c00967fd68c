//! The row over the picture: the choice of view, and that view's own controls.

use super::gallery::{card, gallery, sketch};
use crate::html::{EventKind, Node, action, button, element, when};
use crate::parameter::Value;
use crate::scene::controls::Control;
use crate::scene::display;
use crate::ui::State;
use crate::view::{self, KINDS, PageInput, Playback, SceneEditor, ViewKind};

pub fn toolbar(state: &State, input: &PageInput) -> Node<State> {
    let own = state.live().kind().toolbar.iter().map(|control| control(input).adapted(State::as_editor));
    element("div", "row toolbar")
        .child(when(input.controls.has(Control::VIEWS), || views(state)))
        .child(element("span", "spring"))
        .child(when(!state.pins().runs.is_empty(), || unpin_button(state, input)))
        .children(own)
        .child(state.live().view().own_controls(input).adapted(State::as_editor))
}

/// The gallery of views. A view that cannot show the scene says what it lacks.
fn views(state: &State) -> Node<State> {
    let current = view::kind_of(state.scene());
    let entry = |&kind: &&'static ViewKind| {
        let lack = kind.unmet_need(state.scene(), &state.plan().model).map(|why| format!("This view {why}."));
        let card = card(
            kind.key,
            sketch(kind.sketch, state.screen.theme),
            kind.label,
            lack.as_deref().unwrap_or(kind.about),
            kind.is(current),
        );
        action(card, lack.is_none(), move |state| choose(state, kind))
    };
    gallery(state, "dropdown picker views", ["View", current.label], || KINDS.iter().map(entry).collect())
}

/// The button that removes the pinned paths. It names a setting in which they differ from the current paths.
fn unpin_button(state: &State, input: &PageInput) -> Node<State> {
    let setting = state.pins().changed_setting(state.live(), &input.controls);
    button(&format!("Unpin {}", setting.unwrap_or("the paths"))).flag("data-unpins", true).on(
        EventKind::Click,
        |state: &mut State, _| {
            state.unpin_paths();
        },
    )
}

/// Changes the view. A view of single steps opens at the iteration on show, and leaving such a view goes to the end of
/// the timeline.
fn choose(state: &mut State, kind: &ViewKind) {
    let paused = Some(state.cursor().floor()).filter(|&cursor| cursor < state.last_iteration());
    let [entering, leaving] = [kind, state.live().kind()].map(|kind| kind.playback == Playback::Steps);
    if entering {
        state.timeline.stop();
    }
    state.edit(&|scene| {
        if entering || leaving {
            scene.view.assign(&display::ITERATION, paused.filter(|_| entering).map(Value::Number))?;
        }
        let mode = (!kind.is(KINDS[0])).then(|| Value::Text(kind.key.to_owned()));
        scene.view.assign(display::mode(&scene.view), mode)
    });
}
