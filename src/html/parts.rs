//! The small controls that the others are made of.

use super::{EventKind, Node, element};
use crate::linalg::Point;
use crate::method::Appearance;
use crate::plot::{Theme, marks};

/// An SVG path on a 16×16 grid.
#[derive(Clone, Copy)]
pub struct Icon(&'static str);

impl Icon {
    pub const PLAY: Self = Self("M5 3v10l8-5z");
    pub const PAUSE: Self = Self("M4.5 3v10h1.5V3zM10 3v10h1.5V3z");
    pub const FIRST: Self = Self("M4 3.5v9M12 4v8L7 8z");
    pub const LAST: Self = Self("M12 3.5v9M4 4v8l5-4z");
    pub const BACK: Self = Self("M10 4 6 8M6 8l4 4");
    pub const FORWARD: Self = Self("M6 4l4 4M10 8l-4 4");
    pub const PLUS: Self = Self("M8 3v10M3 8h10");
    pub const MINUS: Self = Self("M3 8h10");
    pub const FIT: Self = Self("M3 6V3M3 3h3M10 3h3M13 3v3M13 10v3M13 13h-3M6 13H3M3 13v-3");
    pub const UNDO: Self =
        Self("M6 3 3 6M3 6l3 3M3 6h7M10 6l2.3 1M12.3 7l.7 2.5M13 9.5l-.7 2.5M12.3 12 10 13M10 13H6");
    pub const REDO: Self =
        Self("M10 3l3 3M13 6l-3 3M13 6H6M6 6 3.7 7M3.7 7 3 9.5M3 9.5l.7 2.5M3.7 12 6 13M6 13h4");
    pub const ZOOM: Self = Self(
        "M10.5 10.5 14 14M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM7 2.6a4.4 4.4 0 0 1 0 8.8 4.4 4.4 0 0 1 0-8.8z",
    );
    pub const CLOSE: Self = Self("M4 4l8 8M12 4l-8 8");
}

pub fn button<S: ?Sized>(label: &str) -> Node<S> {
    element("button", "button").text(label)
}

pub fn icon_button<S: ?Sized>(icon: Icon, label: &str) -> Node<S> {
    with_icon(element("button", "icon"), icon, label)
}

/// Gives a `control` an icon, and a `label` for a screen reader and a tooltip.
pub fn with_icon<S: ?Sized>(control: Node<S>, icon: Icon, label: &str) -> Node<S> {
    let drawing = element("svg", "").with("viewBox", "0 0 16 16").with("aria-hidden", "true");
    control
        .with("aria-label", label)
        .with("title", label)
        .child(drawing.child(element("path", "").with("d", icon.0)))
}

/// A button that is greyed out and does nothing unless `can` is true. Unlike a `disabled` button, it keeps the
/// keyboard's focus.
pub fn action<S: ?Sized>(button: Node<S>, can: bool, act: impl Fn(&mut S) + 'static) -> Node<S> {
    button.boolean("aria-disabled", !can).on(EventKind::Click, move |state, _| {
        if can {
            act(state)
        }
    })
}

/// A button with this `label` that opens a `list` of controls on top of the figure.
pub fn dropdown<S: ?Sized>(label: &str, list: Node<S>) -> Node<S> {
    element("details", "dropdown menu").child(element("summary", "button").text(label)).child(list)
}

pub fn option<S: ?Sized>(value: &str, label: &str) -> Node<S> {
    element("option", "").with("value", value).text(label)
}

/// A menu of values and their labels.
pub fn select<S: ?Sized>(label: &str, options: &[(&str, &str)], chosen: &str) -> Node<S> {
    let menu = element("select", "").with("aria-label", label).with("value", chosen);
    menu.children(options.iter().map(|(value, label)| option(value, label)))
}

/// The sample in a legend: a short piece of a method's line, with its marker.
pub fn swatch<S: ?Sized>(appearance: Appearance, theme: &Theme) -> Node<S> {
    let pen = theme.pen(appearance, 1.0);
    let corner = |[x, y]: &Point| format!("{x:.1} {y:.1}");
    let corners: Vec<_> = marks::outline(appearance.marker, [14.0, 7.0], 4.4).iter().map(corner).collect();
    let line = element("path", "")
        .with("d", "M0 7h28")
        .with("stroke", &pen.colour.hex())
        .with("stroke-width", &format!("{:.1}", pen.width));
    element("svg", "swatch")
        .with("viewBox", "0 0 28 14")
        .with("aria-hidden", "true")
        .child(if pen.dashed { line.with("stroke-dasharray", "4 2") } else { line })
        .child(
            element("path", "")
                .with("d", &format!("M{}z", corners.join("L")))
                .with("fill", &pen.colour.hex()),
        )
}

/// The style that puts a positioned element at this pixel.
pub fn position([x, y]: Point) -> String {
    format!("left:{x:.1}px;top:{y:.1}px")
}
