//! A field that keeps what was typed into it when that is refused.

use crate::html::Node;
use crate::ui::State;

/// Gives the field called `name` its `value`, or the text that was refused, marked as such.
pub fn filled(field: Node<State>, state: &State, name: &str, value: &str) -> Node<State> {
    let refused = state.edits.refused_text(name);
    field.with("value", refused.unwrap_or(value)).boolean("aria-invalid", refused.is_some())
}
