//! The "Add a method" menu at the foot of the legend, which lists every method by family.

use super::fold::fold;
use crate::html::{EventKind, Node, element, swatch, when};
use crate::method::{Family, KINDS, MethodKind};
use crate::scene::ChosenMethod;
use crate::scene::controls::{Control, Controls};
use crate::ui::State;
use crate::ui::methods::add;

/// The menu is shown with the panel of parameters, or if the reader can both switch methods and choose the problem.
pub fn families(state: &State, controls: &Controls) -> Node<State> {
    let is_offered =
        controls.has(Control::ADVANCED) || (controls.has(Control::METHODS) && controls.has(Control::PROBLEM));
    when(is_offered, || {
        let list = || element("div", "families").children(Family::ALL.map(|own| family(state, own)));
        fold(state, "dropdown adder", element("summary", "").text("Add a method"), list)
    })
}

fn family(state: &State, family: Family) -> Node<State> {
    let entry = |&kind: &&'static MethodKind| {
        let name = element("b", "").child(swatch(kind.appearance, state.screen.theme)).text(kind.label);
        element("button", "")
            .with("aria-label", &format!("Add {}", kind.label))
            .with("aria-description", kind.help)
            .child(name)
            .child(element("span", "").text(kind.help))
            .on(EventKind::Click, move |state: &mut State, _| add(state, ChosenMethod::new(kind)))
    };
    element("div", "")
        .with("role", "group")
        .with("aria-label", family.name)
        .child(element("p", "").child(element("b", "").text(family.name)).text(&format!(". {}", family.idea)))
        .children(KINDS.iter().filter(|kind| kind.family == family).map(entry))
}
