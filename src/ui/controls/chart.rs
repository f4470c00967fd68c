//! The convergence plot on the page: its canvas, the values under the pointer, and clicking to go to an iteration.

use crate::analysis::Run;
use crate::html::{Event, EventKind, Node, element, swatch, when};
use crate::number::{count, pretty};
use crate::scene::display;
use crate::ui::{State, playback};
use crate::view::{SceneEditor, SidePlot, controls};

/// The small plot under the legend. It is the convergence plot, unless the view has a plot of its own or wants none.
pub fn side_plot(state: &State) -> Node<State> {
    let section = element("div", "convergence");
    match state.live().view().side_plot(state.plot_input()) {
        SidePlot::None => Node::default(),
        SidePlot::Convergence => {
            let menu = || controls::choice(state.scene(), &display::AXIS).adapted(State::as_editor);
            let caption = match state.controls().is_compact() {
                true => element("p", "caption").text("Residual ‖F‖, which is zero at a stationary point"),
                false => element("label", "caption").text("Residual ‖F‖ against ").child(menu()),
            };
            section.child(caption).child(plot(state))
        }
        SidePlot::Own { class, description, .. } => section.child(canvas(class, description)),
    }
}

fn canvas(class: &'static str, description: &str) -> Node<State> {
    element("div", "chart")
        .child(element("canvas", class).with("role", "img").with("aria-label", description))
}

pub fn plot(state: &State) -> Node<State> {
    let label = "Convergence plot: ‖F‖ on a logarithmic scale for each run.";
    canvas("curves", label)
        .child(readout(state).unwrap_or_default())
        .on(EventKind::PointerDown, point)
        .on(EventKind::PointerMove, point)
        .on(EventKind::PointerLeave, |state: &mut State, _| state.interaction.hover = None)
}

fn point(state: &mut State, event: &Event) {
    let pixel = event.position;
    let Some(chart) = state.screen.drawn.chart else { return };
    state.interaction.hover = chart.frame.rect.contains(pixel).then(|| chart.frame.data(pixel)[0].round());
    // A finger may only be scrolling past, so it reads values but does not move the timeline.
    let seeks = event.pointer.is_pressed && !event.pointer.is_touch && state.has_timeline();
    if let Some(hover) = state.interaction.hover.filter(|_| seeks) {
        let reached = state.job().runs.iter().map(|run| chart.iteration_at(run, hover)).max();
        playback::seek(state, reached.unwrap_or(0) as f64);
    }
}

fn readout(state: &State) -> Option<Node<State>> {
    let (hover, chart, plan) = (state.interaction.hover?, state.screen.drawn.chart?, state.plan());
    let row = |method: usize| {
        let run = &state.job().runs_of(method)[state.interaction.selected_start];
        let residual = run.trace.get(chart.iteration_at(run, hover))?.residual;
        let ended = hover > if chart.counts_evaluations { run.evaluations } else { run.iterations() } as f64;
        let value = match residual {
            Run::NO_RESIDUAL => "not finite".to_owned(),
            _ if ended && run.outcome.is_none() => "…".to_owned(),
            _ => pretty(residual, 3),
        };
        let name = element("span", "")
            .child(swatch(plan.appearance(method), state.screen.theme))
            .text(&plan.label(method));
        Some(element("div", "").child(name).child(element("span", "").flag("data-ended", ended).text(&value)))
    };
    let counted = if chart.counts_evaluations { "evaluation" } else { "iteration" };
    let heading = element("b", "")
        .text(&format!("‖F‖ at {counted} {}", count(hover as usize)))
        .child(when(plan.starts.len() > 1, || {
            element("span", "").text(&format!(", start {}", state.interaction.selected_start + 1))
        }));
    let x = chart.frame.pixel([hover, 0.0])[0];
    let readout = element("div", "readout")
        .with("style", &format!("--x:{x:.0}px"))
        .flag("data-left", chart.frame.x.fraction(hover) > 0.45);
    Some(readout.child(heading).children((0..plan.methods.len()).filter_map(row)))
}
