//! Which of the browser's events the script listens for, and their conversion into plain values for the handlers.

use wasm_bindgen::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use crate::html::EventKind::{self, *};
use crate::html::{Event, Pointer};
use crate::linalg::Point;

/// Kinds of event, each with its name in the DOM.
pub type EventNames = &'static [(EventKind, &'static str)];

/// The events that the Share panel and the Experiments page handle.
pub const FORM_EVENTS: EventNames = &[(Click, "click"), (Input, "input"), (Change, "change")];

/// The events that a figure handles.
pub const FIGURE_EVENTS: EventNames = &[
    (Click, "click"),
    (DoubleClick, "dblclick"),
    (Input, "input"),
    (Change, "change"),
    (FocusIn, "focusin"),
    (FocusOut, "focusout"),
    (KeyDown, "keydown"),
    (PointerDown, "pointerdown"),
    (PointerMove, "pointermove"),
    (PointerUp, "pointerup"),
    (PointerCancel, "pointercancel"),
    (PointerLeave, "pointerleave"),
    (Toggle, "toggle"),
    (Wheel, "wheel"),
];

/// The events to listen for on the Share panel and on the Experiments page.
#[wasm_bindgen(js_name = formEvents)]
pub fn form_events() -> Vec<String> {
    FORM_EVENTS.iter().map(|&(_, name)| name.to_owned()).collect()
}

/// The events to listen for on a whole figure. The wheel is listened for only on elements with `data-wheel`.
#[wasm_bindgen(js_name = figureEvents)]
pub fn figure_events() -> Vec<String> {
    FIGURE_EVENTS.iter().filter(|(kind, _)| *kind != Wheel).map(|&(_, name)| name.to_owned()).collect()
}

pub fn property(element: &Element, name: &str) -> JsValue {
    js_sys::Reflect::get(element, &name.into()).unwrap_or_default()
}

/// Runs a `handler` of this `element` on the browser's `event`, and then consumes the event or captures its pointer if
/// the handler has asked for that.
pub fn deliver(kind: EventKind, event: &web_sys::Event, element: &Element, handler: impl FnOnce(&Event)) {
    let plain = read(kind, event, element);
    handler(&plain);
    if plain.consumed.get() {
        event.prevent_default();
        event.stop_propagation();
    }
    if plain.captures_pointer.get() {
        element.set_pointer_capture(plain.pointer.id).ok();
    }
}

/// The `event` as a plain value, with its position in the pixels of this `element`.
pub fn read(kind: EventKind, event: &web_sys::Event, element: &Element) -> Event {
    let mut plain = Event::default();
    match kind {
        Input | Change => {
            plain.value = property(element, "value").as_string().unwrap_or_default();
            plain.checked = property(element, "checked").is_truthy();
            plain.is_unreadable =
                property(property(element, "validity").unchecked_ref(), "badInput").is_truthy();
        }
        Toggle => plain.checked = property(element, "open").is_truthy(),
        FocusIn | FocusOut => {}
        KeyDown => {
            let event: &KeyboardEvent = event.unchecked_ref();
            match (event.ctrl_key() || event.meta_key(), event.alt_key()) {
                (false, false) => plain.key = event.key(),
                (true, false) => plain.shortcut = event.key().to_ascii_lowercase(),
                _ => {}
            }
            (plain.shift, plain.is_repeat) = (event.shift_key(), event.repeat());
            plain.is_typing = element.matches(".typed").unwrap_or(false);
        }
        Click | DoubleClick => plain.position = position(event.unchecked_ref(), element),
        PointerDown | PointerMove | PointerUp | PointerCancel | PointerLeave => {
            let event: &PointerEvent = event.unchecked_ref();
            plain.position = position(event, element);
            plain.pointer = Pointer {
                id: event.pointer_id(),
                is_touch: event.pointer_type() == "touch",
                is_primary: event.is_primary(),
                is_main_button: event.button() == 0,
                is_pressed: event.buttons() == 1,
            };
        }
        Wheel => {
            let event: &WheelEvent = event.unchecked_ref();
            let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 16.0 };
            plain.position = position(event, element);
            (plain.scroll, plain.control) = (event.delta_y() * unit, event.ctrl_key() || event.meta_key());
        }
    }
    plain
}

/// The pointer's position in the element's own CSS pixels, whatever scaling the host page applies.
fn position(event: &MouseEvent, element: &Element) -> Point {
    let bounds = element.get_bounding_client_rect();
    let scale = f64::from(element.client_width().max(1)) / bounds.width().max(1.0);
    [(f64::from(event.client_x()) - bounds.x()) * scale, (f64::from(event.client_y()) - bounds.y()) * scale]
}
