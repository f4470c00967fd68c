//! The buttons that act on the whole figure.

use crate::html::{EventKind, Icon, Node, action, button, dropdown, element, icon_button, when};
use crate::scene::controls::{Control, Controls};
use crate::ui::offers::{Offer, checkboxes, offers};
use crate::ui::{Request, State, undo};
use crate::view::SceneEditor;

fn request(button: Node<State>, request: Request) -> Node<State> {
    button.on(EventKind::Click, move |state: &mut State, _| state.interface.request = Some(request))
}

pub fn actions(state: &State, controls: &Controls) -> Node<State> {
    let [can_undo, can_redo] = [undo::can_undo(state), state.history.can_redo()];
    // Until there is something to undo or redo, both buttons are invisible but keep their space.
    let history = element("span", "history").flag("data-idle", !can_undo && !can_redo).children([
        action(icon_button(Icon::UNDO, "Undo"), can_undo, undo::undo),
        action(icon_button(Icon::REDO, "Redo"), can_redo, undo::redo),
    ]);
    let reset = button("Reset").on(EventKind::Click, |state: &mut State, _| undo::reset(state));
    let actions = element("div", "actions").children([
        when(controls.has(Control::UNDO), || history),
        when(controls.has(Control::RESET), || reset),
    ]);
    if state.interface.is_presenting {
        let leave = request(icon_button(Icon::CLOSE, "Leave Present"), Request::LeavePresent);
        let may_choose = state.interface.usual_controls(state.scene()).is_unchosen();
        return actions.children([when(may_choose, || chooser(state, controls)), keys_button(), leave]);
    }
    let present =
        request(button("Present").with("title", "Full screen, for a lecture"), Request::EnterPresent);
    let share = request(button("Share").with("aria-haspopup", "dialog"), Request::OpenShare);
    actions.children([
        when(controls.has(Control::PRESENT), || present),
        when(controls.has(Control::SHARE), || share),
    ])
}

fn keys_button() -> Node<State> {
    button("Keys")
        .on(EventKind::Click, |state: &mut State, _| state.interface.shows_keys = !state.interface.shows_keys)
}

/// A menu in which a lecturer picks the controls on show.
fn chooser(state: &State, controls: &Controls) -> Node<State> {
    let suits_a_lecture = |offer: &Offer| {
        [Control::PRESENT, Control::SHARE, Control::RECORD].iter().all(|control| control.word != offer.word)
            && (offer.is_on || !offer.of_one_method)
    };
    let offers = offers(state.scene(), &state.plan().model, controls);
    let list = checkboxes(offers, suits_a_lecture, |state: &mut State, words| {
        state.interface.choices.presented_controls = Some(words)
    });
    dropdown("Controls", list)
}
