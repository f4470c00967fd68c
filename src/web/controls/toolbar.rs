//! The row over the picture: which view, which backdrop, and which starts.

use super::parts::option;
use super::{button, select, view_choice};
use crate::number::pretty;
use crate::parameter::{Kind, Parameter, Value};
use crate::problem::quartic::TWELVE_STARTS;
use crate::scene::controls::Controls;
use crate::scene::view;
use crate::web::dom::{Input, Node, element, when};
use crate::web::state::State;

/// The modes that have a button. The others are in a menu, which keeps the first sight of the page simple.
const TABS: usize = 2;

pub fn toolbar(state: &State, controls: &Controls) -> Node {
    let (mode, plan) = (state.mode(), &state.job.plan);
    let (in_plane, several, views) =
        (plan.model.plane().is_some(), plan.starts.len() > 1, controls.has("views"));
    let has_backdrop = in_plane && matches!(mode, "portrait" | "compare" | "figure");
    let backdrop =
        || element("label", "caption").text("Backdrop ").child(view_choice(state, &view::BACKDROP));
    let (method, start) = view::focus(&state.scene.view, plan);
    let picks = view::has_focus(mode) && (views || controls.has("methods"));
    let method_menu = || pick(&view::METHOD, (0..plan.methods.len()).map(|index| plan.label(index)), method);
    let start_menu = || {
        pick(
            &view::START,
            plan.starts.iter().map(|start| format!("({}, {})", pretty(start[0], 3), pretty(start[1], 3))),
            start,
        )
    };
    let adds_starts = controls.has("starts")
        && views
        && (in_plane || several)
        && matches!(mode, "portrait" | "compare" | "convergence");
    element("div", "row toolbar")
        .child(when(views, || tabs(state)))
        .child(element("span", "spring"))
        .child(when(picks, method_menu))
        .child(when(picks && several && mode != "basins", start_menu))
        .child(when(views && has_backdrop, backdrop))
        .child(when(adds_starts, || starts(several)))
}

/// A menu that sets one of the view's indices.
fn pick(parameter: &'static Parameter, labels: impl Iterator<Item = String>, chosen: usize) -> Node {
    let options = labels.enumerate().map(|(index, label)| option(&index.to_string(), &label));
    let menu = select(parameter.label, &[], &chosen.to_string()).children(options);
    let menu = menu.on("change", |state: &mut State, input| {
        state.set_view(parameter, parameter.read(&input.value()).ok())
    });
    element("label", "caption").text(parameter.label).text(" ").child(menu)
}

fn tabs(state: &State) -> Node {
    let modes = if let Kind::Choice(modes) = view::MODE.kind { modes } else { &[] };
    let tab = |&(mode, label): &(&'static str, &str)| {
        button(label)
            .truth("aria-pressed", state.mode() == mode)
            .on("click", move |state: &mut State, _: &Input| choose(state, mode))
    };
    let in_menu = modes[TABS..].iter().any(|mode| mode.0 == state.mode());
    let item = |&(mode, label): &(&str, &str)| {
        option(mode, label)
            .flag("disabled", view::obstacle(mode, &state.scene, &state.job.plan.model).is_some())
    };
    let menu = select("More views", &[], if in_menu { state.mode() } else { "" })
        .flag("data-current", in_menu)
        .child(option("", "More views…").flag("disabled", true))
        .children(modes[TABS..].iter().map(item))
        .on("change", |state: &mut State, input| choose(state, &input.value()));
    element("div", "tabs")
        .with("role", "group")
        .with("aria-label", "View")
        .children(modes[..TABS].iter().map(tab))
        .child(menu)
}

/// Changes the view. The inspector takes up the timeline where it is; other views go to its end on leaving it.
fn choose(state: &mut State, mode: &str) {
    let paused = Some(state.cursor().floor()).filter(|&cursor| cursor < state.last_iteration());
    let (entering, leaving) = (mode == "step", state.mode() == "step");
    if entering {
        state.timeline.stop();
    }
    state.edit(&|scene| {
        if entering || leaving {
            scene.view.assign(&view::ITERATION, paused.filter(|_| entering).map(Value::Number))?;
        }
        scene.view.assign(&view::MODE, Some(Value::Text(mode.to_owned())).filter(|_| mode != "portrait"))
    });
}

fn starts(several: bool) -> Node {
    let (label, help) = if several {
        ("One start", "Keeps only the selected start")
    } else {
        ("Twelve starts", "The paper’s twelve starts")
    };
    button(label).with("title", help).on("click", move |state: &mut State, _| {
        // Scaled to the problem's home square, which on the quartic leaves them as they are.
        let ([x, y], half) = state.job.plan.model.home;
        let twelve =
            TWELVE_STARTS.iter().map(|start| vec![x + start[0] * half / 4.0, y + start[1] * half / 4.0]);
        if state.set_starts(if several {
            vec![state.job.plan.starts[state.selected].clone()]
        } else {
            twelve.collect()
        }) {
            state.selected = state.job.plan.starts.len() - 1;
        }
    })
}
