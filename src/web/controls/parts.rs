//! The small controls that the others are made of.

use crate::linalg::Point;
use crate::method::Look;
use crate::parameter::{Kind, Parameter, Value};
use crate::plot::{Theme, marks};
use crate::web::dom::{Node, element};
use crate::web::state::State;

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
    pub const CLOSE: Self = Self("M4 4l8 8M12 4l-8 8");
}

pub fn button(label: &str) -> Node {
    element("button", "button").text(label)
}

pub fn icon_button(icon: Icon, label: &str) -> Node {
    let drawing = element("svg", "").with("viewBox", "0 0 16 16").with("aria-hidden", "true");
    element("button", "icon")
        .with("aria-label", label)
        .with("title", label)
        .child(drawing.child(element("path", "").with("d", icon.0)))
}

pub fn option(value: &str, label: &str) -> Node {
    element("option", "").with("value", value).text(label)
}

/// A menu of values and their labels.
pub fn select(label: &str, options: &[(&str, &str)], chosen: &str) -> Node {
    let menu = element("select", "").with("aria-label", label).with("value", chosen);
    menu.children(options.iter().map(|(value, label)| option(value, label)))
}

/// The menu for one of the view's choices.
pub fn view_choice(state: &State, parameter: &'static Parameter) -> Node {
    let options = if let Kind::Choice(options) = parameter.kind { options } else { &[] };
    select(parameter.label, options, state.scene.view.text(parameter))
        .with("title", parameter.help)
        .on("change", |state: &mut State, input| state.set_view(parameter, Some(Value::Text(input.value()))))
}

/// A piece of a method's line, with its marker.
pub fn swatch(look: Look, theme: &Theme) -> Node {
    let pen = theme.pen(look, 1.0);
    let corner = |[x, y]: &Point| format!("{x:.1} {y:.1}");
    let corners: Vec<_> = marks::outline(look.marker, [14.0, 7.0], 4.4).iter().map(corner).collect();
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

/// Gives a field its `value`, or the text that it had refused, marked as such.
pub fn filled(field: Node, state: &State, name: &str, value: &str) -> Node {
    let refused = state.refused.as_ref().filter(|(field, _)| field == name);
    field.with("value", refused.map_or(value, |(_, text)| text)).truth("aria-invalid", refused.is_some())
}
