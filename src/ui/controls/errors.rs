//! The messages that say why an edit or a scene was refused.

use super::formula;
use crate::error::{Error, ErrorKind};
use crate::html::{EventKind, Icon, Node, element, icon_button};
use crate::ui::State;

fn message(error: &Error) -> Node<State> {
    let lacks_file = (error.kind(), error.field()) == (ErrorKind::Missing, "problem.file");
    let hint = if lacks_file { ". The Experiments page takes dropped files" } else { "" };
    element("span", "").with("role", "alert").text(&format!("{error}{hint}"))
}

/// The error below a figure that still shows its last good scene.
pub fn at_foot(state: &State) -> Node<State> {
    let Some(error) = state.edits.error.as_ref().filter(|_| !formula::owns_error(state)) else {
        return Node::default();
    };
    let dismiss = icon_button(Icon::CLOSE, "Dismiss").on(EventKind::Click, |state: &mut State, _| {
        state.edits.dismiss_error();
    });
    element("div", "error").child(message(error)).child(dismiss)
}

/// What a reader sees when the figure has no scene of its author's to show.
pub fn in_place_of_picture(error: &Error) -> Node<State> {
    element("div", "refusal")
        .child(element("p", "").text("This figure cannot be shown, because there is a mistake in its scene."))
        .child(element("p", "").child(message(error)))
}
