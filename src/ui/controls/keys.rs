//! The list of keyboard shortcuts.

use crate::html::{EventKind, Icon, Node, element, icon_button};
use crate::ui::State;

/// The shortcuts and their meanings, grouped by where they work.
const KEYS: [(&str, &[(&str, &str)]); 4] = [
    (
        "In Present",
        &[
            ("Space", "play or pause"),
            ("← →", "one iteration, or ten with Shift"),
            ("Home, End", "the first or the last"),
            ("PageDown, PageUp", "through a tour"),
            ("Esc", "leave"),
        ],
    ),
    ("Anywhere", &[("Ctrl or ⌘ Z", "undo, or redo with Shift"), ("?", "this list")]),
    ("On the picture", &[("Arrows", "pan or turn"), ("+ − 0", "zoom in, zoom out, or reset the view")]),
    ("On a start", &[("Arrows", "move it"), ("A, Delete, Enter", "add, remove, or pick the next")]),
];

pub fn list() -> Node<State> {
    let row =
        |&(keys, meaning): &(&str, &str)| [element("dt", "").text(keys), element("dd", "").text(meaning)];
    let group = |(place, keys): (&str, &[(&str, &str)])| {
        [element("b", "").text(place), element("dl", "").children(keys.iter().flat_map(row))]
    };
    let close = icon_button(Icon::CLOSE, "Close")
        .on(EventKind::Click, |state: &mut State, _| state.interface.shows_keys = false);
    element("div", "keys")
        .with("role", "dialog")
        .with("aria-label", "Keys")
        .child(close)
        .children(KEYS.into_iter().flat_map(group))
}
