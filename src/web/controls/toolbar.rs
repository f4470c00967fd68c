//! The row over the picture: which view, which backdrop, and which starts.

use super::{button, view_choice};
use crate::parameter::{Kind, Value};
use crate::problem::quartic::TWELVE_STARTS;
use crate::scene::controls::Controls;
use crate::scene::view;
use crate::web::dom::{Input, Node, element, when};
use crate::web::state::State;

pub fn toolbar(state: &State, controls: &Controls) -> Node {
    let in_plane = state.job.plan.model.plane().is_some();
    let has_backdrop = in_plane && state.mode() != "convergence";
    let backdrop =
        || element("label", "caption").text("Backdrop ").child(view_choice(state, &view::BACKDROP));
    let several = state.job.plan.starts.len() > 1;
    element("div", "row toolbar")
        .child(when(controls.has("views"), || tabs(state)))
        .child(element("span", "spring"))
        .child(when(controls.has("views") && has_backdrop, backdrop))
        .child(when(controls.has("starts") && controls.has("views") && (in_plane || several), || {
            starts(several)
        }))
}

fn tabs(state: &State) -> Node {
    let modes = if let Kind::Choice(modes) = view::MODE.kind { modes } else { &[] };
    let tab = |&(mode, label): &(&'static str, &str)| {
        let choose = move |state: &mut State, _: &Input| {
            state.set_view(&view::MODE, Some(Value::Text(mode.to_owned())).filter(|_| mode != modes[0].0))
        };
        button(label).truth("aria-pressed", state.mode() == mode).on("click", choose)
    };
    element("div", "tabs").with("role", "group").with("aria-label", "View").children(modes.iter().map(tab))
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
