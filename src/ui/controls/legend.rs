//! The legend, which is also the method switch and the table of verdicts.

use crate::analysis::Verdict;
use crate::html::{EventKind, Node, element, swatch, when};
use crate::method::KINDS;
use crate::scene::controls::Controls;
use crate::scene::{Method, SliderBinding};
use crate::ui::State;
use crate::view::SceneEditor;

/// What the dagger after a method's name means.
pub const DAGGER_NOTE: &str = "† Not one of the paper’s five methods";

pub struct Row {
    pub method: Method,
    /// The method's index in the scene, if it is switched on.
    index: Option<usize>,
}

/// The scene's methods and, where there are switches, the ones that are off, in a fixed order.
pub fn rows(state: &State, controls: &Controls) -> Vec<Row> {
    let mut rows = Vec::new();
    for kind in KINDS {
        let first = rows.len();
        let on = state.scene().methods.iter().enumerate().map(|(index, method)| (method, Some(index)));
        let off = state.disabled_methods.iter().map(|method| (method, None));
        let own = on.chain(off).filter(|(method, _)| method.kind.is(kind));
        rows.extend(own.map(|(method, index)| Row { method: method.clone(), index }));
        // Where the reader may change the problem, the usual methods are on offer too.
        if rows.len() == first
            && controls.has("methods")
            && controls.has("problem")
            && state.scene().problem.kind.methods.contains(&kind.key)
        {
            rows.push(Row { method: Method::new(kind), index: None });
        }
    }
    rows
}

pub fn legend(state: &State, controls: &Controls) -> Node<State> {
    let rows = rows(state, controls).into_iter().map(|row| entry(state, row, controls));
    let notes = notes(state).into_iter().map(|note| element("p", "note").text(&note));
    element("div", "")
        .child(element("ul", "legend").with("aria-label", "Methods and verdicts").children(rows))
        .children(notes)
}

fn entry(state: &State, Row { method, index }: Row, controls: &Controls) -> Node<State> {
    let (switches, shows_dagger) = (controls.has("methods"), controls.has("advanced"));
    let kind = method.kind;
    let label = index.map_or(kind.label.to_owned(), |index| state.plan().label(index));
    let switch = element("input", "").with("type", "checkbox").truth("checked", index.is_some());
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

fn switch_off(state: &mut State, index: usize) {
    let mut scene = state.scene().clone();
    if index < scene.methods.len() {
        state.disabled_methods.push(scene.methods.remove(index));
        state.show(Ok(scene));
    }
}

/// Adds a method in its place in the legend. Unless there is another of its kind, it follows the sliders as they are now.
pub fn switch_on(state: &mut State, disabled: Method) {
    let mut scene = state.scene().clone();
    let mut method = disabled.clone();
    let has_twin = scene
        .methods
        .iter()
        .chain(&state.disabled_methods)
        .filter(|other| other.kind.is(method.kind))
        .count()
        > 1;
    for binding in SliderBinding::of_methods([&disabled]).into_iter().filter(|_| !has_twin) {
        if let Some(other) = scene.methods.iter().find(|other| binding.applies_to(other)) {
            method.settings.assign(binding.parameter, other.settings.get(binding.parameter).cloned()).ok();
        }
    }
    let rank = |method: &Method| KINDS.iter().position(|kind| kind.is(method.kind));
    let place = scene.methods.iter().take_while(|other| rank(other) <= rank(&method)).count();
    scene.methods.insert(place, method);
    if state.show(Ok(scene))
        && let Some(index) = state.disabled_methods.iter().position(|other| *other == disabled)
    {
        state.disabled_methods.remove(index);
    }
}
