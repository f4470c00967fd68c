//! A browser event, copied into a plain value so that handlers can be tested without a browser.

use std::cell::Cell;

use crate::linalg::Point;

/// The events that a control can handle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EventKind {
    Click,
    DoubleClick,
    Input,
    Change,
    FocusIn,
    FocusOut,
    KeyDown,
    PointerDown,
    PointerMove,
    PointerUp,
    PointerCancel,
    PointerLeave,
    /// A `details` element has opened or closed.
    Toggle,
    Wheel,
}

/// A mouse, a pen or a finger.
#[derive(Clone, Copy, Default)]
pub struct Pointer {
    pub id: i32,
    pub is_touch: bool,
    /// False for every finger after the first in a multi-touch gesture.
    pub is_primary: bool,
    /// Whether the event concerns the main mouse button. A touch counts as the main button.
    pub is_main_button: bool,
    /// Whether the main button, and no other, is held.
    pub is_pressed: bool,
}

/// The event that a handler receives. A field that does not apply to the kind of event is empty, false or zero.
#[derive(Default)]
pub struct Event {
    /// The current value of the input field or the menu.
    pub value: String,
    /// Whether the checkbox is ticked, or the `details` element is open.
    pub checked: bool,
    /// Whether a number field holds text that is not a number. The browser then reports an empty `value`.
    pub is_unreadable: bool,
    /// The key that was pressed. It is empty for a shortcut, since shortcuts belong to the browser or the host page.
    pub key: String,
    /// The key, in lower case, if it is pressed with Ctrl or ⌘.
    pub shortcut: String,
    /// Whether the key has been held down since an earlier event.
    pub is_repeat: bool,
    /// Whether the focus is in a text field.
    pub is_typing: bool,
    pub shift: bool,
    /// Whether Ctrl or ⌘ is held while the wheel turns. Browsers report a pinch on a trackpad in the same way.
    pub control: bool,
    /// How far a wheel has turned down, in pixels.
    pub scroll: f64,
    /// Where the pointer is, in the pixels of the element that has the handler.
    pub position: Point,
    pub pointer: Pointer,
    /// Set by [`Event::consume`].
    pub consumed: Cell<bool>,
    /// Set by [`Event::capture_pointer`].
    pub captures_pointer: Cell<bool>,
}

impl Event {
    /// Stops the browser's default action, and hides the event from the host page.
    pub fn consume(&self) {
        self.consumed.set(true);
    }

    /// Sends this pointer's later events to the same element, even after the pointer has left it.
    pub fn capture_pointer(&self) {
        self.captures_pointer.set(true);
    }

    /// The unit direction of an arrow key on the screen, where y points down.
    pub fn arrow(&self) -> Option<Point> {
        match self.key.as_str() {
            "ArrowLeft" => Some([-1.0, 0.0]),
            "ArrowRight" => Some([1.0, 0.0]),
            "ArrowUp" => Some([0.0, -1.0]),
            "ArrowDown" => Some([0.0, 1.0]),
            _ => None,
        }
    }
}
