//! A field that keeps the text typed into it when the text is refused.

use crate::html::Node;
use crate::ui::State;

/// Gives the field called `name` its `value`. If the field's text was refused, it keeps that text and is marked as
/// invalid.
pub fn filled(field: Node<State>, state: &State, name: &str, value: &str) -> Node<State> {
    let refused = state.edits.refused_text(name);
    field.with("value", refused.unwrap_or(value)).boolean("aria-invalid", refused.is_some())
}
