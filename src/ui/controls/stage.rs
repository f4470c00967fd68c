//! The stage, which holds the main picture: its two canvases, and the handles of the starts on top of them.

use super::chart;
use crate::html::{EventKind, Icon, Node, element, icon_button, position, when};
use crate::number::pretty;
use crate::plot::window_fitting_runs;
use crate::scene::controls::{Control, Controls};
use crate::scene::display;
use crate::ui::plane::{ZOOM_STEP, set_window, start_pixel, zoom};
use crate::ui::{State, gestures, turning};
use crate::view::controls::{layers, with_keys};
use crate::view::{PageInput, SceneEditor, Stage};

/// Only this many starts get a handle for a finger. The rest can still be dragged with a mouse.
const MOST_HANDLES: usize = 50;

pub fn stage(state: &State, input: &PageInput) -> Node<State> {
    let stage = element("div", "stage");
    match state.live().view().stage(input) {
        Stage::Plane { description } => stage
            .child(plane(state, &input.controls, &description))
            .child(when(input.controls.has(Control::ZOOM), zoom_buttons)),
        Stage::Turnable { description, turn } => stage
            .child(turnable(&input.controls, &description, turn))
            .child(when(input.controls.has(Control::ZOOM), zoom_buttons)),
        Stage::Own(node) => stage.child(node.adapted(State::as_editor)),
        Stage::Convergence => stage.child(chart::plot(state)),
    }
}

/// A picture of the plane, in which the user can move the starts, pan and zoom.
fn plane(state: &State, controls: &Controls, description: &str) -> Node<State> {
    let (movable, zooms) = (state.starts_can_move(), controls.has(Control::ZOOM));
    let [scenery, picture] = layers(description);
    let picture = match zooms {
        true => with_keys(picture, "Arrow keys pan, plus and minus zoom, and 0 goes home."),
        false => picture,
    };
    element("div", "surface")
        .flag("data-pans", zooms)
        .flag("data-adds", movable)
        .flag("data-prevent-swipe", zooms || movable)
        .child(scenery)
        .child(picture.on(EventKind::KeyDown, gestures::key_on_picture))
        .child(when(movable, || handles(state)))
        .on(EventKind::PointerDown, gestures::press)
        .on(EventKind::PointerMove, gestures::drag)
        .on(EventKind::PointerUp, gestures::release)
        .on(EventKind::PointerCancel, gestures::cancel)
        .on(EventKind::PointerLeave, gestures::leave)
        .on(EventKind::DoubleClick, gestures::double_click)
        .on(EventKind::Wheel, gestures::wheel)
}

/// A three-dimensional picture, which the user can rotate unless the figure has no controls.
fn turnable(controls: &Controls, description: &str, turn: turning::Turn) -> Node<State> {
    let [scenery, picture] = layers(description);
    let holder = element("div", "surface").child(scenery);
    if controls.is_none() {
        return holder.child(picture);
    }
    let zooming = if controls.has(Control::ZOOM) { " plus and minus zoom," } else { "" };
    let picture = with_keys(picture, &format!("Arrow keys turn it,{zooming} and 0 goes home."));
    holder
        .flag("data-pans", true)
        .flag("data-prevent-swipe", true)
        .child(picture.on(EventKind::KeyDown, move |state, event| turning::key(state, event, turn)))
        .on(EventKind::PointerDown, turning::press)
        .on(EventKind::PointerMove, move |state, event| turning::drag(state, event, turn))
        .on(EventKind::PointerUp, gestures::cancel)
        .on(EventKind::PointerCancel, gestures::cancel)
}

/// A button on the selected start, for the keyboard, and a handle for a finger on each start in each panel.
fn handles(state: &State) -> Node<State> {
    let Some(frame) = state.screen.frames().first() else { return Node::default() };
    let plan = state.plan();
    let point = plan.model.projection.of(&plan.starts[state.interaction.selected_start]);
    let place = format!("({}, {})", pretty(point[0], 6), pretty(point[1], 6));
    let help = "Arrow keys move it, Enter picks the next, A adds one and Delete removes it.";
    let handle = element("button", "handle")
        .with("style", &position(start_pixel(state, frame, state.interaction.selected_start)))
        .with(
            "aria-label",
            &format!("Start {} of {}, at {place}", state.interaction.selected_start + 1, plan.starts.len()),
        )
        .with("title", &format!("Drag the start, or click elsewhere to add one. {help}"))
        .flag("data-outside", !frame.shows(point))
        .on(EventKind::KeyDown, gestures::key_on_start);
    let starts = (0..plan.starts.len().min(MOST_HANDLES))
        .flat_map(|index| state.screen.frames().iter().map(move |frame| (frame, index)));
    let grip =
        |(frame, index)| element("span", "grip").with("style", &position(start_pixel(state, frame, index)));
    element("div", "").child(element("div", "").children(starts.map(grip))).child(handle)
}

fn zoom_buttons() -> Node<State> {
    let button = |icon, label, factor| {
        icon_button(icon, label).on(EventKind::Click, move |state, _| zoom(state, factor))
    };
    let fit = icon_button(Icon::FIT, "Fit the paths").on(EventKind::Click, |state: &mut State, _| {
        if state.plan().model.is_projected() {
            // A projection fits its paths by itself when the scene sets no window.
            state.set_display(&display::WINDOW, None);
        } else if let Some(frame) = state.screen.frames().first() {
            set_window(state, window_fitting_runs(state.job(), frame.rect));
        }
    });
    element("div", "zoom").children([
        button(Icon::MINUS, "Zoom out", 1.0 / ZOOM_STEP),
        button(Icon::PLUS, "Zoom in", ZOOM_STEP),
        fit,
    ])
}
