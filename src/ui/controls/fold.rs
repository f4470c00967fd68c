//! A `details` element whose content is built only while it is open. The controls are built anew in every frame, so
//! large menus that are closed would slow a drag.

use crate::html::{EventKind, Node, element, when};
use crate::ui::State;

/// The `class` must be unique in the figure, since it also identifies the element.
pub fn fold(
    state: &State,
    class: &'static str,
    summary: Node<State>,
    content: impl FnOnce() -> Node<State>,
) -> Node<State> {
    let is_open = state.interface.open_folds.contains(&class);
    element("details", class).child(summary).child(when(is_open, content)).on(
        EventKind::Toggle,
        move |state: &mut State, event| {
            state.interface.open_folds.retain(|&other| other != class);
            state.interface.open_folds.extend(event.checked.then_some(class));
        },
    )
}
