//! Everything inside the element.

use super::{chart, formula, legend, parameters, problem, sliders, stage, timeline, toolbar};
use crate::html::{Event, EventKind, Icon, Node, button, element, icon_button, when};
use crate::scene::controls::Control;
use crate::scene::presets::{Counterpart, Source};
use crate::scene::{Work, captions, display};
use crate::ui::State;
use crate::view::SceneEditor;

pub fn page(state: &State) -> Node<State> {
    let (input, kind) = (state.page_input(), state.live().kind());
    let controls = &input.controls;
    let title = state.scene().view.text(&display::TITLE);
    let aside = state.live().view().aside(&input).adapted(State::as_editor);
    let main = element("div", "main")
        .child(toolbar::toolbar(state, &input))
        .child(element("div", "workspace").child(stage::stage(state, &input)).child(aside))
        .child(when(state.has_timeline(), || timeline::timeline(state)));
    let side = element("div", "side")
        .child(problem::problem(state, controls))
        .child(caption(state))
        .child(sliders::sliders(state, controls))
        .child(match kind.instead_of_legend {
            Some(note) => element("p", "note").text(note),
            None => legend::legend(state, controls),
        })
        .child(when(controls.has(Control::CONVERGENCE), || chart::side_plot(state)));
    element("div", "scope")
        .with("data-theme", if state.theme.dark { "dark" } else { "light" })
        .with("data-mode", kind.key)
        .with("data-shape", kind.shape.name())
        .with("data-lm-suppress-shortcuts", "true")
        .boolean("aria-busy", !state.live().is_done())
        .child(when(!title.is_empty(), || element("p", "title").text(title)))
        .child(element("div", "columns").child(main).child(side))
        .child(when(controls.has(Control::ADVANCED), || parameters::panel(state)))
        .child(error(state))
        .child(element("p", "unseen").with("role", "status").text(&state.announcement.text))
}

/// The scene's caption. One from the gallery also credits its problem's source.
fn caption(state: &State) -> Node<State> {
    let own = state.scene().view.text(&display::CAPTION);
    let outdated = state.dropped_caption.filter(|_| own.is_empty());
    let text = outdated.map_or(own, |entry| entry.caption);
    let source = captions::entry_with(text).and_then(|entry| entry.source);
    let credit = source.map(|Source { citation, address }| {
        let link = element("a", "").with("href", address).with("target", "_blank").with("rel", "noopener");
        element("span", "credit").text(" Problem as in ").child(link.text(citation)).text(".")
    });
    when(!text.is_empty(), || {
        element("p", "blurb")
            .flag("data-outdated", outdated.is_some())
            .text(text)
            .children(credit)
            .children(cure(state, text))
    })
}

/// Under a gallery's `caption`, the button that goes from its failure to a cure, or back.
fn cure(state: &State, caption: &str) -> Option<Node<State>> {
    let controls = state.controls();
    let (label, preset) = match captions::entry_with(caption)?.counterpart? {
        Counterpart::Cure(preset) => ("Show a cure", preset),
        Counterpart::Failure(preset) => ("Show the failure", preset),
    };
    let open =
        move |state: &mut State, _: &Event| _ = state.open(problem::counterpart(state.scene(), preset));
    (controls.has(Control::METHODS) || controls.has(Control::PROBLEM))
        .then(|| button(label).on(EventKind::Click, open))
}

fn error(state: &State) -> Node<State> {
    let Some(error) = state.error.as_ref().filter(|_| !formula::owns_error(state)) else {
        return Node::default();
    };
    let dismiss = icon_button(Icon::CLOSE, "Dismiss").on(EventKind::Click, |state: &mut State, _| {
        (state.error, state.draft, state.refused) = (None, None, None);
    });
    let message = element("span", "").with("role", "alert").text(&error.to_string());
    element("div", "error").child(message).child(dismiss)
}
