//! The buttons that act on the whole figure.

use crate::html::{EventKind, Icon, Node, action, button, element, icon_button, when};
use crate::scene::controls::{Control, Controls};
use crate::ui::choices::{Offer, checkboxes, offers};
use crate::ui::{Request, State};
use crate::view::SceneEditor;

fn request(button: Node<State>, request: Request) -> Node<State> {
    button.on(EventKind::Click, move |state: &mut State, _| state.request = Some(request))
}

pub fn actions(state: &State, controls: &Controls) -> Node<State> {
    let travel = |icon, label, can: bool, back: bool| {
        when(controls.has(Control::UNDO), || {
            action(icon_button(icon, label), can, move |state: &mut State| state.travel(back))
        })
    };
    let reset = button("Reset").on(EventKind::Click, |state: &mut State, _| state.reset());
    let actions = element("div", "actions").children([
        travel(Icon::UNDO, "Undo", state.history.can_undo(), true),
        travel(Icon::REDO, "Redo", state.history.can_redo(), false),
        when(controls.has(Control::RESET), || reset),
    ]);
    if state.is_presenting {
        let leave = request(icon_button(Icon::CLOSE, "Leave Present"), Request::Leave);
        let may_choose = state.own_controls().is_unchosen();
        return actions.children([when(may_choose, || chooser(state, controls)), keys_button(), leave]);
    }
    let present = request(button("Present").with("title", "Full screen, for a lecture"), Request::Present);
    let share = request(button("Share").with("aria-haspopup", "dialog"), Request::Share);
    actions.children([
        when(controls.has(Control::PRESENT), || present),
        when(controls.has(Control::SHARE), || share),
    ])
}

pub fn keys_button() -> Node<State> {
    button("Keys").on(EventKind::Click, |state: &mut State, _| state.shows_keys = !state.shows_keys)
}

/// Lets a lecturer pick the controls on show.
fn chooser(state: &State, controls: &Controls) -> Node<State> {
    let suits_a_lecture = |offer: &Offer| {
        [Control::PRESENT, Control::SHARE, Control::RECORD].iter().all(|control| control.word != offer.word)
    };
    // The same choice goes into a shared link, which must still lead to Present.
    let mut offers = offers(state.scene(), &state.plan().model, controls);
    offers.iter_mut().for_each(|offer| offer.is_on |= offer.word == Control::PRESENT.word);
    let list =
        checkboxes(offers, suits_a_lecture, |state: &mut State, words| state.choices.controls = Some(words));
    element("details", "dropdown layers").child(element("summary", "button").text("Controls")).child(list)
}
