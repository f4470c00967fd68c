//! The element's controls, as a function of its state.

mod formula;
mod inspector;
mod legend;
mod parameters;
mod parts;
mod problem;
mod sliders;
mod toolbar;
mod transport;

pub use legend::announcement;
pub use parts::{Icon, button, icon_button, select, swatch, view_choice};

use super::dom::{Node, element, when};
use super::state::State;
use super::{chart, stage};
use crate::scene::view;

const FIGURE_NOTE: &str = "The paper’s five methods from its twelve starts, at four interactions. Choose a panel to open it by itself.";

/// Everything inside the element.
pub fn page(state: &State, announcement: &str) -> Node {
    let controls = state.controls();
    let title = state.scene.view.text(&view::TITLE);
    let (caption, is_figure) = (state.scene.view.text(&view::CAPTION), state.mode() == "figure");
    let inspected = (state.mode() == "step").then(|| inspector::inspector(state)).flatten();
    let main = element("div", "main")
        .child(toolbar::toolbar(state, &controls))
        .child(element("div", "workspace").child(stage::stage(state)).child(inspected.unwrap_or_default()))
        .child(when(state.has_timeline(), || transport::transport(state)));
    let side = element("div", "side")
        .child(problem::problem(state, &controls))
        .child(when(!caption.is_empty(), || element("p", "blurb").text(caption)))
        .child(sliders::sliders(state, &controls))
        .child(if is_figure {
            element("p", "note").text(FIGURE_NOTE)
        } else {
            legend::legend(state, &controls)
        })
        .child(when(controls.has("convergence") && state.mode() != "convergence" && !is_figure, || {
            chart::section(state)
        }));
    element("div", "scope")
        .with("data-theme", if state.theme.dark { "dark" } else { "light" })
        .with("data-mode", state.mode())
        .with("data-lm-suppress-shortcuts", "true")
        .truth("aria-busy", !state.job.is_done())
        .child(when(!title.is_empty(), || element("p", "title").text(title)))
        .child(element("div", "columns").child(main).child(side))
        .child(when(controls.has("advanced"), || parameters::panel(state)))
        .child(error(state))
        .child(element("p", "unseen").with("role", "status").text(announcement))
}

fn error(state: &State) -> Node {
    let Some(error) = state.error.as_ref().filter(|_| !formula::owns_error(state)) else {
        return Node::default();
    };
    let dismiss = icon_button(Icon::CLOSE, "Dismiss").on("click", |state: &mut State, _| {
        (state.error, state.draft, state.refused) = (None, None, None);
    });
    let message = element("span", "").with("role", "alert").text(&error.to_string());
    element("div", "error").child(message).child(dismiss)
}
