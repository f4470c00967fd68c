//! The parameters that say how a scene is shown. None of them changes a run.

use super::chart;
use super::controls::Controls;
use crate::error::{ErrorKind, Result};
use crate::parameter::{Kind, Parameter, Settings, Value};
use crate::problem::Model;

/// The parameters that every view accepts. `modes` has the key and the label of each view, with the default first.
pub fn common_parameters(modes: &'static [(&'static str, &'static str)]) -> Vec<Parameter> {
    let mode = Parameter::choice("mode", "View", modes, "What the picture shows.");
    let own = [
        mode, BACKDROP, FLOW, WINDOW, ITERATION, METHOD, START, TITLE, CAPTION, CONTROLS, NULLCLINES,
        AVERAGE, VERDICTS, SLIDER_MIN, SLIDER_MAX, AT_STEP,
    ];
    [&own, chart::PARAMETERS].concat()
}

/// The parameter that names the view.
pub fn mode(view: &Settings) -> &'static Parameter {
    &view.parameters()[0]
}

pub const BACKDROP: Parameter = Parameter::choice(
    "backdrop",
    "Backdrop",
    &[("value", "L"), ("residual", "‖F‖"), ("none", "None")],
    "The function whose contours lie behind the paths.",
);
pub const FLOW: Parameter = Parameter::flag("flow", "Flow lines", true, "Draws the flow of −F.");
pub const NULLCLINES: Parameter = Parameter::flag(
    "nullclines",
    "Nullclines",
    false,
    "Draws the curves on which one player’s partial derivative is zero.",
);
pub const AVERAGE: Parameter =
    Parameter::flag("average", "Running average", false, "Draws the mean of each path’s iterates so far.");
pub const VERDICTS: Parameter = Parameter::flag(
    "verdicts",
    "Show verdicts",
    true,
    "If false, verdicts and kinds of point are hidden until the reader presses Reveal.",
);
pub const WINDOW: Parameter = Parameter::new(
    "window",
    "Window",
    Kind::List,
    "The centre and half the side of the square in view: x, y, r. The problem’s own if left out.",
);
pub const ITERATION: Parameter =
    Parameter::new("iteration", "Iteration", Kind::Whole(0, 1_000_000), "Pauses the timeline here.");
pub const METHOD: Parameter = Parameter::new(
    "method",
    "Method",
    Kind::Whole(0, 1000),
    "The index of the method that a swarm, or a view of one method, is about. The view chooses if it is left out.",
);
pub const START: Parameter = Parameter::new(
    "start",
    "Start",
    Kind::Whole(0, 1000),
    "The index of the start that a view of one start is about.",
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
pub const SLIDER_MIN: Parameter =
    Parameter::new("sliderMin", "Least", Kind::Table, "Where sliders begin, by their names.");
pub const SLIDER_MAX: Parameter =
    Parameter::new("sliderMax", "Greatest", Kind::Table, "Where sliders end, by their names.");
pub const AT_STEP: Parameter = Parameter::new(
    "atStep",
    "Step",
    Kind::Whole(1, 1000),
    "The number, from 1, of the tour’s step whose caption is on show.",
);

/// The function whose contours lie behind the paths.
#[derive(Clone, Copy, PartialEq)]
pub enum Backdrop {
    Value,
    Residual,
}

/// The view's [`BACKDROP`], or `None` if it has none.
pub fn backdrop(view: &Settings) -> Option<Backdrop> {
    match view.text(&BACKDROP) {
        "value" => Some(Backdrop::Value),
        "residual" => Some(Backdrop::Residual),
        _ => None,
    }
}

/// The controls that the scene offers its readers.
pub fn controls(view: &Settings) -> Controls {
    Controls::read(view.text(&CONTROLS)).unwrap_or_default()
}

/// The furthest that a window may reach from the origin.
pub const FURTHEST: f64 = 1e12;

/// The least half-side of a window around `centre`. In a narrower window, rounding would merge the axis ticks.
fn narrowest(centre: [f64; 2]) -> f64 {
    1e-9 * centre[0].abs().max(centre[1].abs()).max(1e-3)
}

/// The nearest window that is allowed.
pub fn clamp_window(centre: [f64; 2], half: f64) -> ([f64; 2], f64) {
    let centre = centre.map(|coordinate| coordinate.clamp(-FURTHEST, FURTHEST));
    (centre, half.max(2.0 * narrowest(centre)).min(FURTHEST))
}

/// The window's centre and half its side, if the view gives them.
pub fn given_window(view: &Settings) -> Option<([f64; 2], f64)> {
    if let [x, y, half] = view.list(&WINDOW)?[..] { Some(([x, y], half)) } else { None }
}

/// The default window is this much larger than the home square, so that a start on the square's edge is fully visible.
pub const MARGIN: f64 = 1.15;

/// The square in view: its centre and half its side.
pub fn window(view: &Settings, model: &Model) -> ([f64; 2], f64) {
    given_window(view).unwrap_or_else(|| clamp_window(model.home.0, model.home.1 * MARGIN))
}

/// Checks the controls and the window, which the parameters' own ranges cannot do.
pub fn check(view: &Settings) -> Result<()> {
    Controls::read(view.text(&CONTROLS))?;
    match (view.list(&WINDOW), given_window(view)) {
        (Some(_), None) => Err(WINDOW
            .error("must be three numbers: the centre’s x and y, and half the side")
            .of_kind(ErrorKind::Shape)),
        (_, Some(([x, y], half)))
            if half < narrowest([x, y]) || x.abs().max(y.abs()).max(half) > FURTHEST =>
        {
            Err(WINDOW.error("must stay within 1e12, and be at least 1e-9 times as wide as it is far out"))
        }
        _ => Ok(()),
    }
}

/// A copy of `view` in which flow lines are off by default, for panels that are too small for them.
pub fn without_usual_flow(view: &Settings) -> Settings {
    let mut used = view.clone();
    used.fill(FLOW.key, || Value::Flag(false));
    used
}

/// Keeps [`METHOD`] or [`START`] pointing at the same method or start after an insertion or a removal. If the stored index
/// is at least `from`, then `by` is added to it.
pub fn shift_index(view: &mut Settings, parameter: &'static Parameter, from: usize, by: f64) {
    if let Some(&Value::Number(index)) = view.get(parameter)
        && index >= from as f64
    {
        view.set(parameter, Value::Number(index + by)).ok();
    }
}
