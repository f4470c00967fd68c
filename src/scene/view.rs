//! The part of a scene that says how to show it. None of it changes a run.

use super::controls::Controls;
use super::{Plan, Scene};
use crate::error::Result;
use crate::parameter::{Kind, Parameter, Settings};
use crate::problem::Model;

pub static PARAMETERS: &[Parameter] =
    &[MODE, BACKDROP, FLOW, WINDOW, AXIS, LOG_AXIS, ITERATION, METHOD, START, TITLE, CAPTION, CONTROLS];

pub const MODE: Parameter = Parameter::choice(
    "mode",
    "View",
    &[
        ("portrait", "Portrait"),
        ("compare", "Compare"),
        ("convergence", "Convergence plot"),
        ("step", "Step inspector"),
        ("figure", "The paper’s figure"),
        ("basins", "Basin map"),
        ("regimes", "Regime map"),
    ],
    "What the picture shows.",
);
pub const BACKDROP: Parameter = Parameter::choice(
    "backdrop",
    "Backdrop",
    &[("value", "L"), ("residual", "‖F‖"), ("none", "None")],
    "The function whose contours lie behind the paths.",
);
pub const FLOW: Parameter = Parameter::flag("flow", "Flow lines", true, "Draws the flow of −F.");
pub const WINDOW: Parameter = Parameter::new(
    "window",
    "Window",
    Kind::List,
    "The centre and half the side of the square in view: x, y, r. The problem’s own if left out.",
);
pub const AXIS: Parameter = Parameter::choice(
    "axis",
    "Count",
    &[("iterations", "iterations"), ("evaluations", "evaluations of F")],
    "What the convergence plot counts along its horizontal axis.",
);
pub const LOG_AXIS: Parameter = Parameter::flag(
    "logAxis",
    "Logarithmic count",
    true,
    "Spreads out the first iterations in the convergence plot.",
);
pub const ITERATION: Parameter =
    Parameter::new("iteration", "Iteration", Kind::Whole(0, 1_000_000), "Pauses the timeline here.");
pub const METHOD: Parameter = Parameter::new(
    "method",
    "Method",
    Kind::Whole(0, 1000),
    "The index of the method that the inspector or a map is about.",
)
.or(0.0);
pub const START: Parameter = Parameter::new(
    "start",
    "Start",
    Kind::Whole(0, 1000),
    "The index of the start that the inspector or the regime map uses.",
)
.or(0.0);
pub const CAPTION: Parameter =
    Parameter::new("caption", "Caption", Kind::Text(400), "A line on what to look for.");
pub const TITLE: Parameter = Parameter::new("title", "Title", Kind::Text(200), "A heading over the figure.");
pub const CONTROLS: Parameter = Parameter::new(
    "controls",
    "Controls",
    Kind::Text(400),
    "What readers get, as in the element’s attribute.",
);

/// The furthest that a window may reach from the origin.
pub const FURTHEST: f64 = 1e12;

/// The least half-side of a window around `centre`, under which its ticks would be lost in rounding.
fn narrowest(centre: [f64; 2]) -> f64 {
    1e-9 * centre[0].abs().max(centre[1].abs()).max(1e-3)
}

/// The nearest window that is allowed.
pub fn clamp_window(centre: [f64; 2], half: f64) -> ([f64; 2], f64) {
    let centre = centre.map(|coordinate| coordinate.clamp(-FURTHEST, FURTHEST));
    (centre, half.max(2.0 * narrowest(centre)).min(FURTHEST))
}

/// The window's centre and half its side, if the view gives them.
fn window(view: &Settings) -> Option<([f64; 2], f64)> {
    if let [x, y, half] = view.list(&WINDOW)?[..] { Some(([x, y], half)) } else { None }
}

/// Room round a square, so that a start on its edge is not on the picture's.
pub const MARGIN: f64 = 1.15;

/// The square in view: its centre and half its side.
pub fn shown(view: &Settings, model: &Model) -> ([f64; 2], f64) {
    window(view).unwrap_or_else(|| clamp_window(model.home.0, model.home.1 * MARGIN))
}

/// Whether a mode is about one method.
pub fn has_focus(mode: &str) -> bool {
    matches!(mode, "step" | "basins" | "regimes")
}

/// The method and the start that the view is about. An index past the last means the last.
pub fn focus(view: &Settings, plan: &Plan) -> (usize, usize) {
    let index = |parameter, count: usize| (view.number(parameter) as usize).min(count.saturating_sub(1));
    (index(&METHOD, plan.methods.len()), index(&START, plan.starts.len()))
}

/// Why a scene, whose problem this is, cannot be shown in a mode.
pub fn obstacle(mode: &str, scene: &Scene, model: &Model) -> Option<&'static str> {
    match mode {
        "figure" if scene.problem.kind.key != "quartic" => Some("is for the quartic alone"),
        _ if has_focus(mode) && model.plane().is_none() => Some("needs a problem in the plane"),
        _ if has_focus(mode) && scene.methods.is_empty() => Some("needs a method"),
        _ => None,
    }
}

/// Refuses what the parameters' own ranges do not.
pub fn check(scene: &Scene, model: &Model) -> Result<()> {
    let (view, mode) = (&scene.view, scene.view.text(&MODE));
    if let Some(why) = obstacle(mode, scene, model) {
        return Err(MODE.error(format!("{mode} {why}")));
    }
    Controls::read(view.text(&CONTROLS))?;
    match (view.list(&WINDOW), window(view)) {
        (Some(_), None) => {
            Err(WINDOW.error("must be three numbers: the centre’s x and y, and half the side"))
        }
        (_, Some(([x, y], half)))
            if half < narrowest([x, y]) || x.abs().max(y.abs()).max(half) > FURTHEST =>
        {
            Err(WINDOW.error("must stay within 1e12, and be at least 1e-9 times as wide as it is far out"))
        }
        _ => Ok(()),
    }
}
