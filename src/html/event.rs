//! An event, as a plain value.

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
    Wheel,
}

impl EventKind {
    /// Its name in the DOM.
    pub fn name(self) -> &'static str {
        match self {
            Self::Click => "click",
            Self::DoubleClick => "dblclick",
            Self::Input => "input",
            Self::Change => "change",
            Self::FocusIn => "focusin",
            Self::FocusOut => "focusout",
            Self::KeyDown => "keydown",
            Self::PointerDown => "pointerdown",
            Self::PointerMove => "pointermove",
            Self::PointerUp => "pointerup",
            Self::PointerCancel => "pointercancel",
            Self::PointerLeave => "pointerleave",
            Self::Wheel => "wheel",
        }
    }
}

/// A mouse, a pen or a finger.
#[derive(Clone, Copy, Default)]
pub struct Pointer {
    pub id: i32,
    pub is_touch: bool,
    /// False for a second finger.
    pub is_primary: bool,
    /// Whether the event is about the main button, as a touch is.
    pub is_main_button: bool,
    /// Whether the main button, and no other, is held.
    pub is_pressed: bool,
}

/// What a handler is told. Whatever does not apply to the kind of event is empty, false or zero.
#[derive(Default)]
pub struct Event {
    /// What the field or the menu now holds.
    pub value: String,
    pub checked: bool,
    /// Whether a number field holds text that is no number, which it reports as empty.
    pub is_unreadable: bool,
    /// The key, unless it is part of a shortcut, which is the browser's or the host's.
    pub key: String,
    /// The key, in lower case, if it is pressed with Ctrl or ⌘.
    pub shortcut: String,
    /// Whether the key has been held down since an earlier event.
    pub is_repeat: bool,
    /// Whether the key is pressed in a field for text.
    pub is_typing: bool,
    pub shift: bool,
    /// Whether Ctrl or ⌘ is held over a wheel, which is also how a trackpad reports a pinch.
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
    /// Keeps the event from the browser and from the host page.
    pub fn consume(&self) {
        self.consumed.set(true);
    }

    /// Has this pointer's later events sent to the same element, wherever it goes.
    pub fn capture_pointer(&self) {
        self.captures_pointer.set(true);
    }

    /// The direction of an arrow key, in pixels.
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
