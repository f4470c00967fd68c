//! The formula, typeset, and the field for typing one's own.

use super::field::filled;
use crate::html::{Event, EventKind, Node, element, math};
use crate::parameter::Value;
use crate::problem::formula::{self, FORMULA, PARAMETERS};
use crate::scene::display;
use crate::ui::State;
use crate::view::SceneEditor;

/// Characters shown on each side of the one at fault.
const CONTEXT: usize = 18;

pub fn typeset(state: &State) -> Node<State> {
    // A long formula scrolls, and the keyboard must be able to scroll it.
    let holder = element("div", "formula").child(math(&state.plan().model.formula));
    if state.scene().problem.kind.is(&formula::KIND) {
        holder.with("tabindex", "0").with("role", "group").with("aria-label", "L, as understood")
    } else {
        holder
    }
}

pub fn editor(state: &State) -> Node<State> {
    let field = element("input", "typed")
        .with("aria-label", "Formula for L(x, y)")
        .with("spellcheck", "false")
        .with("autocapitalize", "off");
    let field = filled(field, state, FORMULA.key, state.scene().problem.settings.text(&FORMULA))
        .on(EventKind::Input, retype);
    element("div", "editor").child(field).child(fault(state).unwrap_or_default())
}

/// Whether the error on show is the editor's, which shows it itself.
pub fn owns_error(state: &State) -> bool {
    state.refused.as_ref().is_some_and(|(field, _)| field == FORMULA.key)
}

fn fault(state: &State) -> Option<Node<State>> {
    let (error, (_, text)) = (state.error.as_ref()?, state.refused.as_ref().filter(|_| owns_error(state))?);
    let piece =
        |from: usize, length: usize| text.chars().chain([' ']).skip(from).take(length).collect::<String>();
    let excerpt = error.character.map(|at| {
        let mark = element("span", "culprit").text(&piece(at, 1));
        element("code", "")
            .text(&piece(at.saturating_sub(CONTEXT), at.min(CONTEXT)))
            .child(mark)
            .text(&piece(at + 1, CONTEXT))
    });
    Some(
        element("p", "fault")
            .with("role", "alert")
            .child(excerpt.unwrap_or_default())
            .text(&error.to_string()),
    )
}

/// Takes the typed formula, and keeps the values of the letters that are still in it.
fn retype(state: &mut State, event: &Event) {
    let text = &event.value;
    state.draft = None;
    let known = state.plan().model.letters.clone();
    state.edit_field(FORMULA.key, text, &|scene| {
        let settings = &mut scene.problem.settings;
        settings.set(&FORMULA, Value::Text(text.clone()))?;
        let letters = formula::letters(text)?;
        let kept: Vec<_> = known
            .iter()
            .filter(|(letter, _)| letters.contains(letter))
            .map(|(letter, value)| (letter.to_string(), *value))
            .collect();
        scene.view.clear(&display::CAPTION);
        settings.assign(&PARAMETERS, Some(kept).filter(|kept| !kept.is_empty()).map(Value::Table))
    });
}
