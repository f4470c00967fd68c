//! The typeset formula for L, and the field in which a user types a formula.

use super::field::filled;
use crate::html::{Event, EventKind, Node, element, math, text, when};
use crate::parameter::Value;
use crate::problem::formula::{self, FORMULA, PARAMETERS, retyping};
use crate::ui::State;
use crate::view::SceneEditor;

/// An error quotes this many characters on each side of the character at fault.
const CONTEXT: usize = 18;
/// The field grows to this many lines, and then scrolls.
const MOST_ROWS: usize = 6;

pub fn typeset(state: &State) -> Node<State> {
    let model = &state.plan().model;
    // A built-in formula has a `\quad` before its definitions, and the line may break there.
    let parts = model.formula.split(r"\quad").flat_map(|part| [text(" "), math(part)]).skip(1);
    let holder = element("div", "formula").children(parts);
    if !state.scene().problem.kind.is(&formula::KIND) {
        return holder;
    }
    // A long formula scrolls, and the keyboard must be able to scroll it.
    let holder = holder.with("tabindex", "0").with("role", "group").with("aria-label", "L, as understood");
    let [first, second] = model.projection.labels.map(|name| math(&name.markup()));
    let players = element("p", "players").child(first).text(" minimises, ").child(second).text(" maximises.");
    let waiting = when(state.edits.half_written.is_some(), || {
        element("span", "waiting").text(" Enter applies the edit.")
    });
    // A screen reader announces new text only in a live region that was already there, so the region stays even when
    // empty.
    let warnings = element("div", "warnings").with("aria-live", "polite");
    element("div", "understood")
        .child(holder)
        .child(players.child(waiting))
        .child(warnings.children(model.warnings.iter().map(|warning| element("p", "").text(warning))))
}

pub fn editor(state: &State) -> Node<State> {
    let [first, second] = state.plan().model.projection.labels;
    // An `input` element would join the lines of pasted code, and a comment would then hide all the lines after it.
    let field = element("textarea", "typed")
        .with("rows", &typed_text(state).split('\n').take(MOST_ROWS).count().to_string())
        .with("wrap", "off")
        .flag("data-live", true)
        .with("enterkeyhint", "done")
        .with("aria-label", &format!("Formula for L({first}, {second})"))
        .with("spellcheck", "false")
        .with("autocapitalize", "off");
    let field = filled(field, state, FORMULA.key, typed_text(state))
        .on(EventKind::Input, retype)
        .on(EventKind::FocusOut, |state: &mut State, _| commit(state))
        .on(EventKind::KeyDown, |state: &mut State, event| {
            if event.key == "Enter" {
                event.consume();
                commit(state);
            }
        });
    element("div", "editor").child(field).child(fault(state).unwrap_or_default())
}

/// The text in the formula's field.
fn typed_text(state: &State) -> &str {
    state.edits.unfinished_formula().unwrap_or(state.scene().problem.settings.text(&FORMULA))
}

/// Whether the error on show is about the formula. Such an error appears under the formula's field, and not at the foot
/// of the figure.
pub fn owns_error(state: &State) -> bool {
    state.edits.refused_text(FORMULA.key).is_some()
}

fn fault(state: &State) -> Option<Node<State>> {
    let (error, text) = (state.edits.error.as_ref()?, state.edits.refused_text(FORMULA.key)?);
    let piece = |from: usize, length: usize| {
        text.replace('\n', " ").chars().chain([' ']).skip(from).take(length).collect::<String>()
    };
    let excerpt = error.character.map(|at| {
        let mark = element("span", "culprit").text(&piece(at, 1));
        element("code", "")
            .text(&piece(at.saturating_sub(CONTEXT), at.min(CONTEXT)))
            .child(mark)
            .text(&piece(at + 1, CONTEXT))
    });
    let fault = element("p", "fault").with("role", "alert");
    Some(fault.child(excerpt.unwrap_or_default()).text(&error.to_string()))
}

/// Applies the typed formula at once, unless a word in it may be half written: "si" on the way to "sin" would be read
/// as s·i.
fn retype(state: &mut State, event: &Event) {
    let (text, model) = (&event.value, &state.plan().model);
    let with_values =
        model.formula_parameters.iter().chain(&state.edits.formula_values).map(|&(name, _)| name);
    let known: Vec<_> = with_values.chain(model.projection.labels).collect();
    let is_on_show = text == state.scene().problem.settings.text(&FORMULA);
    if !is_on_show && retyping::is_half_written(typed_text(state), text, &known) {
        state.edits.hold_formula(text);
    } else {
        apply(state, text);
    }
}

fn commit(state: &mut State) {
    if let Some(text) = state.edits.half_written.take() {
        apply(state, &text);
    }
}

/// Shows the formula `text`. Each of its parameters gets the value that it last had.
pub fn apply(state: &mut State, text: &str) {
    let old = state.scene().problem.settings.clone();
    let mut values = std::mem::take(&mut state.edits.formula_values);
    let shown = &state.plan().model.formula_parameters;
    values.retain(|(name, _)| shown.iter().all(|(own, _)| own != name));
    values.extend(
        old.table(&PARAMETERS).iter().filter_map(|(key, value)| Some((formula::name_of(key)?, *value))),
    );

    state.edits.discard();
    state.edit_field(FORMULA.key, text, |scene| {
        let settings = &mut scene.problem.settings;
        settings.set(&FORMULA, Value::Text(text.to_owned()))?;
        let kept = retyping::carried_over(old.text(&FORMULA), text, old.table(&PARAMETERS), &values)?;
        settings.assign(&PARAMETERS, Some(kept).filter(|kept| !kept.is_empty()).map(Value::Table))
    });
    state.edits.formula_values = values;
}
