//! The row over the picture: the choice of view, and that view's own controls.

use crate::html::{EventKind, Node, button, element, option, select, when};
use crate::parameter::Value;
use crate::scene::controls::Control;
use crate::scene::display;
use crate::ui::State;
use crate::view::{KINDS, PageInput, Playback, SceneEditor, ViewKind};

/// This many views have a button. The others are in a menu, so that the page looks simple at first sight.
const TABS: usize = 2;

pub fn toolbar(state: &State, input: &PageInput) -> Node<State> {
    let own = state.live().kind().toolbar.iter().map(|control| control(input).adapted(State::as_editor));
    element("div", "row toolbar")
        .child(when(input.controls.has(Control::VIEWS), || tabs(state)))
        .child(element("span", "spring"))
        .children(own)
        .child(state.live().view().own_controls(input).adapted(State::as_editor))
}

fn tabs(state: &State) -> Node<State> {
    let (current, (with_tab, in_menu)) = (state.live().kind(), KINDS.split_at(TABS));
    let tab = |&kind: &&'static ViewKind| {
        let tab = button(kind.label).boolean("aria-pressed", kind.is(current));
        tab.on(EventKind::Click, move |state, _| choose(state, kind))
    };
    let item = |kind: &&ViewKind| {
        option(kind.key, kind.label)
            .flag("disabled", kind.unmet_need(state.scene(), &state.plan().model).is_some())
    };
    let is_in_menu = in_menu.iter().any(|kind| kind.is(current));
    let menu = select("More views", &[], if is_in_menu { current.key } else { "" })
        .flag("data-current", is_in_menu)
        .child(option("", "More views…").flag("disabled", true))
        .children(in_menu.iter().map(item))
        .on(EventKind::Change, |state, event| {
            if let Some(kind) = KINDS.iter().find(|kind| kind.key == event.value) {
                choose(state, kind);
            }
        });
    element("div", "tabs")
        .with("role", "group")
        .with("aria-label", "View")
        .children(with_tab.iter().map(tab))
        .child(menu)
}

/// Changes the view. A view of single steps opens at the iteration on show, and leaving such a view goes to the end of
/// the timeline.
fn choose(state: &mut State, kind: &ViewKind) {
    let paused = Some(state.cursor().floor()).filter(|&cursor| cursor < state.last_iteration());
    let [entering, leaving] = [kind, state.live().kind()].map(|kind| kind.playback == Playback::Steps);
    if entering {
        state.timeline.stop();
    }
    let opening_method = (kind.opening_method)(state.job()).map(|method| Value::Number(method as f64));
    state.edit(&|scene| {
        if scene.view.get(&display::METHOD).is_none() {
            scene.view.assign(&display::METHOD, opening_method.clone())?;
        }
        if entering || leaving {
            scene.view.assign(&display::ITERATION, paused.filter(|_| entering).map(Value::Number))?;
        }
        let mode = (!kind.is(KINDS[0])).then(|| Value::Text(kind.key.to_owned()));
        scene.view.assign(display::mode(&scene.view), mode)
    });
}
