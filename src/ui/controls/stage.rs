//! The stage, which holds the main picture: its two canvases, and the handles of the starts on top of them.

use super::chart;
use crate::html::{EventKind, Icon, Node, button, element, icon_button, position, when, with_icon};
use crate::number::pretty;
use crate::plot::window_fitting_runs;
use crate::scene::controls::{Control, Controls};
use crate::scene::display;
use crate::ui::plane::{ZOOM_STEP, add_start, set_window, start_pixel, zoom};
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
            .child(start_offer(state).unwrap_or_default())
            .child(zoom_buttons(&input.controls)),
        Stage::Turnable { description, turn } => {
            stage.child(turnable(&input.controls, &description, turn)).child(zoom_buttons(&input.controls))
        }
        Stage::Own(node) => stage.child(node.adapted(State::as_editor)),
        Stage::Convergence => stage.child(chart::plot(state)),
    }
}

/// A picture of the plane, in which the user can move the starts, pan and zoom.
fn plane(state: &State, controls: &Controls, description: &str) -> Node<State> {
    let (movable, zooms) = (state.starts_can_move(), controls.has(Control::ZOOM));
    let [scenery, picture] = layers(description);
    let picture = match zooms {
        true => with_keys(picture, "Arrow keys pan, plus and minus zoom, and 0 resets the view."),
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
    let picture = with_keys(picture, &format!("Arrow keys turn it,{zooming} and 0 resets the view."));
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

/// The button that adds a start where a finger has tapped.
fn start_offer(state: &State) -> Option<Node<State>> {
    let (panel, pixel) = state.interaction.offered_start?;
    let frame = state.screen.frame(panel)?;
    let add = button("Add a start here")
        .on(EventKind::Click, move |state: &mut State, _| add_start(state, &frame, pixel));
    let offer = element("span", "offer").with("style", &position(pixel));
    Some(offer.flag("data-left", pixel[0] > frame.rect.x + frame.rect.width / 2.0).child(add))
}

fn zoom_buttons(controls: &Controls) -> Node<State> {
    if !controls.has(Control::ZOOM) {
        return Node::default();
    }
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
    let buttons =
        [button(Icon::MINUS, "Zoom out", 1.0 / ZOOM_STEP), button(Icon::PLUS, "Zoom in", ZOOM_STEP), fit];
    match controls.is_compact() {
        true => element("details", "zoom dropdown strip")
            .child(with_icon(element("summary", "icon"), Icon::ZOOM, "Zoom"))
            .child(element("div", "").children(buttons)),
        false => element("div", "zoom").children(buttons),
    }
}
