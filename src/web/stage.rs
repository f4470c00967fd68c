//! The main picture on the page: its two canvases, and the handles that lie over them.

use super::chart;
use super::controls::{Icon, icon_button};
use super::dom::{Input, Node, element, when};
use super::state::State;
use crate::linalg::Point;
use crate::number::{pretty, significant};
use crate::plot::{Frame, Rect, map, portrait};
use crate::scene::map::Over;
use crate::scene::{FIGURE_INTERACTIONS, Job, Scene, Study};

/// Starts past this many can still be dragged by mouse, but have no handle for a finger.
const MOST_HANDLES: usize = 50;

pub fn stage(state: &State) -> Node {
    let still = |label: &str| {
        let picture = element("canvas", "runs").with("role", "img").with("aria-label", label);
        element("div", "still").child(element("canvas", "scenery").with("aria-hidden", "true")).child(picture)
    };
    let content = match (state.mode(), &state.job.study) {
        ("convergence", _) => chart::plot(state),
        ("step", _) => still("One step, taken apart. The text beside it gives its numbers."),
        ("figure", Study::Figure(jobs)) => {
            still("The paper’s figure. Each panel is a button.").child(panels(state, jobs))
        }
        ("regimes", Study::Map(_)) => {
            still(&description(state)).flag("data-picks", true).on("click", go_to_regime)
        }
        _ => return portrait(state),
    };
    element("div", "stage").child(content)
}

/// A button over each panel of the paper's figure.
fn panels(state: &State, jobs: &[Job]) -> Node {
    let methods = jobs[0].plan.methods.len();
    let panel = |(index, frame): (usize, &Frame)| {
        let (job, interaction, method) =
            (&jobs[index / methods], FIGURE_INTERACTIONS[index / methods], index % methods);
        let Rect { x, y, width, height } = frame.rect;
        element("button", "panel")
            .with("style", &format!("{};width:{width}px;height:{height}px", at([x, y])))
            .with(
                "aria-label",
                &format!(
                    "{} at A = {interaction}: {}. Open it.",
                    job.plan.label(method),
                    job.summary(method)
                ),
            )
            .on("click", move |state: &mut State, _| {
                let column = state.scene.figure_column(interaction);
                state.open(
                    column.map(|scene| Scene { methods: vec![scene.methods[method].clone()], ..scene }),
                );
            })
    };
    element("div", "").children(state.frames.iter().take(methods * jobs.len()).enumerate().map(panel))
}

/// Sets the two dials to the place that was clicked.
fn go_to_regime(state: &mut State, input: &Input) {
    let (Study::Map(map), Some(frame)) = (&state.job.study, state.frames.first()) else { return };
    if let Over::Dials(sweeps) = map.over
        && frame.rect.contains(input.position())
    {
        let settings: Vec<_> = sweeps
            .into_iter()
            .zip(frame.data(input.position()))
            .filter_map(|(sweep, at)| Some((sweep?, at)))
            .collect();
        state.edit(&|scene| {
            settings
                .iter()
                .try_for_each(|(sweep, at)| sweep.dial.set(scene, Some(significant(sweep.value(*at), 3))))
        });
    }
}

/// A picture of the plane, with starts to move and a window to move.
fn portrait(state: &State) -> Node {
    let controls = state.controls();
    let (movable, zooms) = (controls.has("starts"), controls.has("zoom"));
    let picture = element("canvas", "runs").with("role", "img").with("aria-label", &description(state));
    let picture = match zooms {
        true => picture
            .with("tabindex", "0")
            .with("aria-description", "Arrow keys pan, plus and minus zoom, and 0 goes home."),
        false => picture,
    };
    let surface = element("div", "surface")
        .flag("data-pans", zooms)
        .flag("data-adds", movable)
        .flag("data-prevent-swipe", zooms || movable)
        .child(element("canvas", "scenery").with("aria-hidden", "true"))
        .child(picture.on("keydown", State::key_on_portrait))
        .child(when(movable, || handles(state)))
        .on("pointerdown", State::press)
        .on("pointermove", State::drag)
        .on("pointerup", State::release)
        .on("pointercancel", State::release)
        .on("dblclick", State::double_click)
        .on("wheel", State::wheel);
    element("div", "stage").child(surface).child(when(zooms, zoom_buttons))
}

fn description(state: &State) -> String {
    if let Study::Map(map) = &state.job.study {
        let fractions = if map.is_done() {
            map::fractions(map).into_iter().map(|fraction| fraction.1).collect()
        } else {
            Vec::new()
        };
        return format!("Map of {}. {}", state.mode(), fractions.join("; "));
    }
    let plan = &state.job.plan;
    let names: Vec<_> = (0..plan.methods.len()).map(|index| plan.label(index)).collect();
    format!("Phase portrait with the paths of {}. The legend gives their verdicts.", names.join(", "))
}

/// A CSS position.
pub fn at([x, y]: Point) -> String {
    format!("left:{x:.1}px;top:{y:.1}px")
}

/// One stop for the keyboard, on the selected start, and a grip for a finger on each of the others.
fn handles(state: &State) -> Node {
    let Some(frame) = state.frames.first() else { return Node::default() };
    let plan = &state.job.plan;
    let point = plan.model.projection.of(&plan.starts[state.selected]);
    let place = format!("({}, {})", pretty(point[0], 6), pretty(point[1], 6));
    let help = "Arrow keys move it, Enter picks the next, A adds one and Delete removes it.";
    let handle = element("button", "handle")
        .with("style", &at(state.start_pixel(frame, state.selected)))
        .with("aria-label", &format!("Start {} of {}, at {place}", state.selected + 1, plan.starts.len()))
        .with("title", &format!("Drag the start, or click elsewhere to add one. {help}"))
        .flag("data-outside", !frame.shows(point))
        .on("keydown", State::key_on_start);
    let starts =
        (0..plan.starts.len()).flat_map(|index| state.frames.iter().map(move |frame| (frame, index)));
    let grip = |(frame, index)| element("span", "grip").with("style", &at(state.start_pixel(frame, index)));
    element("div", "").child(element("div", "").children(starts.take(MOST_HANDLES).map(grip))).child(handle)
}

fn zoom_buttons() -> Node {
    let zoom = |icon, label, factor: f64| {
        icon_button(icon, label).on("click", move |state: &mut State, _| {
            if let Some(frame) = state.frames.first().copied() {
                state.move_window(&frame, factor, None, [0.0; 2]);
            }
        })
    };
    let fit = icon_button(Icon::FIT, "Fit the paths").on("click", |state: &mut State, _| {
        if let Some(frame) = state.frames.first() {
            state.set_window(portrait::fitted(&state.job, frame.rect));
        }
    });
    element("div", "zoom").children([
        zoom(Icon::MINUS, "Zoom out", 1.0 / 1.5),
        zoom(Icon::PLUS, "Zoom in", 1.5),
        fit,
    ])
}
