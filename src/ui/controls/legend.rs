//! The legend, which is also the method switch and the table of verdicts.

use crate::analysis::Verdict;
use crate::html::{EventKind, Node, element, swatch, when};
use crate::scene::controls::{Control, Controls};
use crate::ui::State;
use crate::ui::methods::{Row, rows, switch_off, switch_on};
use crate::view::SceneEditor;

/// What the dagger after a method's name means.
pub const DAGGER_NOTE: &str = "† Not one of the paper’s five methods";

pub fn legend(state: &State, controls: &Controls) -> Node<State> {
    let rows = rows(state, controls).into_iter().map(|row| entry(state, row, controls));
    let notes = notes(state).into_iter().map(|note| element("p", "note").text(&note));
    element("div", "")
        .child(element("ul", "legend").with("aria-label", "Methods and verdicts").children(rows))
        .children(notes)
}

fn entry(state: &State, Row { method, index }: Row, controls: &Controls) -> Node<State> {
    let (switches, shows_dagger) = (controls.has(Control::METHODS), controls.has(Control::ADVANCED));
    let kind = method.kind;
    let label = index.map_or(kind.label.to_owned(), |index| state.plan().label(index));
    let switch = element("input", "").with("type", "checkbox").boolean("checked", index.is_some());
    let switch = switch.on(EventKind::Change, move |state: &mut State, _| match index {
        Some(index) => switch_off(state, index),
        None => switch_on(state, method.clone()),
    });
    let name = element(if switches { "label" } else { "span" }, "method")
        .with("title", kind.help)
        .child(when(switches, || switch))
        .child(swatch(kind.look, state.theme))
        .child(element("span", "").text(&label))
        .child(when(!kind.in_paper && shows_dagger, || {
            element("sup", "").with("title", DAGGER_NOTE).with("aria-hidden", "true").text("†")
        }));
    let (verdict, detail) =
        index.map(|index| (state.job().summary(index), state.job().detail(index))).unwrap_or_default();
    let verdict = element("span", "verdict").text(&verdict).child(element("span", "detail").text(&detail));
    element("li", "").flag("data-off", index.is_none()).child(name).child(verdict)
}

/// Sentences too long for a row.
fn notes(state: &State) -> Vec<String> {
    let job = state.job();
    let mut notes: Vec<_> = job.plan.caveat().into_iter().collect();
    for index in 0..job.plan.methods.len() {
        let mut outcomes = job.runs_of(index).iter().filter_map(|run| run.outcome);
        if let Some(message) = outcomes
            .find(|outcome| matches!(outcome.verdict, Verdict::Breakdown | Verdict::Escaped))
            .and_then(|outcome| outcome.message)
        {
            notes.push(format!("{}: {message}.", job.plan.label(index)));
        }
    }
    notes
}
