//! The convergence plot on the page: its canvas, the values under the pointer, and seeking by a click.

use wasm_bindgen::JsCast;
use web_sys::PointerEvent;

use super::controls::{swatch, view_choice};
use super::dom::{Input, Node, element, when};
use super::state::State;
use crate::number::{count, pretty};
use crate::plot::estimates;
use crate::scene::view;

/// Where the pointer is along the horizontal axis.
#[derive(Clone, Copy, PartialEq)]
pub struct Hover {
    pub count: f64,
}

/// The plot with its heading, for the side of the page.
pub fn section(state: &State) -> Node {
    if estimates::histories(state.subject()).is_some() {
        let label =
            "Each quasi-Newton estimate’s error and its distance from J-symmetry, over the iterations.";
        let canvas = element("canvas", "estimates").with("role", "img").with("aria-label", label);
        return element("div", "convergence").child(element("div", "chart").child(canvas));
    }
    let heading =
        element("label", "caption").text("Residual ‖F‖ against ").child(view_choice(state, &view::AXIS));
    element("div", "convergence").child(heading).child(plot(state))
}

pub fn plot(state: &State) -> Node {
    let label = "Convergence plot: ‖F‖ on a logarithmic scale for each run. The legend gives their verdicts.";
    element("div", "chart")
        .child(element("canvas", "curves").with("role", "img").with("aria-label", label))
        .child(readout(state).unwrap_or_default())
        .on("pointerdown", point)
        .on("pointermove", point)
        .on("pointerleave", |state: &mut State, _| state.hover = None)
}

fn point(state: &mut State, input: &Input) {
    let pixel = input.position();
    let Some(chart) = state.chart else { return };
    state.hover =
        chart.frame.rect.contains(pixel).then(|| Hover { count: chart.frame.data(pixel)[0].round() });
    let event: &PointerEvent = input.event.unchecked_ref();
    // A finger here may only be scrolling by, so it reads values and leaves the timeline alone.
    let seeks = event.buttons() == 1 && event.pointer_type() != "touch" && state.has_timeline();
    if let Some(hover) = state.hover.filter(|_| seeks) {
        let reached = state.job.runs.iter().map(|run| chart.iteration_at(run, hover.count)).max();
        state.seek(reached.unwrap_or(0) as f64);
    }
}

fn readout(state: &State) -> Option<Node> {
    let (hover, chart, plan) = (state.hover?, state.chart?, &state.job.plan);
    let row = |method: usize| {
        let run = &state.job.runs_of(method)[state.selected];
        let residual = run.trace.get(chart.iteration_at(run, hover.count))?.residual;
        let ended =
            hover.count > if chart.counts_evaluations { run.evaluations } else { run.iterations() } as f64;
        let name = element("span", "")
            .child(swatch(plan.methods[method].kind.look, state.theme))
            .text(&plan.label(method));
        Some(
            element("div", "")
                .child(name)
                .child(element("span", "").flag("data-ended", ended).text(&pretty(residual, 3))),
        )
    };
    let counted = if chart.counts_evaluations { "evaluation" } else { "iteration" };
    let heading =
        element("b", "")
            .text(&format!("‖F‖ at {counted} {}", count(hover.count as usize)))
            .child(when(plan.starts.len() > 1, || {
                element("span", "").text(&format!(", start {}", state.selected + 1))
            }));
    let x = chart.frame.pixel([hover.count, 0.0])[0];
    let readout = element("div", "readout")
        .with("style", &format!("--x:{x:.0}px"))
        .flag("data-left", chart.frame.x.fraction(hover.count) > 0.45);
    Some(readout.child(heading).children((0..plan.methods.len()).filter_map(row)))
}
