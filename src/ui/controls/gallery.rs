//! The galleries in which a user chooses a view or a problem by its picture.

use std::cell::RefCell;
use std::collections::HashMap;

use super::fold::fold;
use crate::html::{Node, element};
use crate::linalg::Point;
use crate::method::ChosenMethod;
use crate::plot::{Colour, Path, Pen, Picture, Shape, Theme, thumbnail};
use crate::scene::Scene;
use crate::ui::State;
use crate::view::{Ink, Sketch};

/// A button that names the `current` choice of a `subject`, and opens a gallery of `cards`.
pub fn gallery(
    state: &State,
    class: &'static str,
    [subject, current]: [&str; 2],
    cards: impl FnOnce() -> Vec<Node<State>>,
) -> Node<State> {
    let summary = element("summary", "button")
        .child(element("span", "subject").text(subject))
        .text(" ")
        .child(element("span", "chosen").text(current));
    fold(state, class, summary, || {
        element("div", "gallery").with("role", "group").with("aria-label", subject).children(cards())
    })
}

/// The choice in a gallery that has this `key`. The caller adds the event handler.
pub fn card(key: &str, picture: Node<State>, label: &str, about: &str, is_current: bool) -> Node<State> {
    element("button", "card")
        .with("value", key)
        .boolean("aria-current", is_current)
        .flag("data-closes", true)
        .child(picture)
        .child(element("b", "").text(label))
        .text(" ")
        .child(element("span", "").text(about))
}

/// An SVG path with its fill and its pen.
struct Stroke(String, Option<Colour>, Option<Pen>);

fn drawing(strokes: &[Stroke]) -> Node<State> {
    let path = |Stroke(outline, fill, pen): &Stroke| {
        let path =
            element("path", "").with("d", outline).with("fill", &fill.map_or("none".to_owned(), Colour::css));
        let Some(pen) = pen else { return path };
        path.with("stroke", &pen.colour.css())
            .with("stroke-width", &format!("{:.1}", pen.width))
            .with("stroke-dasharray", if pen.dashed { "3 3" } else { "none" })
    };
    let [width, height] = thumbnail::SIZE;
    element("svg", "")
        .with("viewBox", &format!("0 0 {width} {height}"))
        .with("aria-hidden", "true")
        .children(strokes.iter().map(path))
}

/// The small picture of a view.
pub fn sketch(sketch: Sketch, theme: &Theme) -> Node<State> {
    let stroke = |&(ink, outline): &(Ink, &str)| {
        let (fill, pen) = match ink {
            Ink::Axis => (None, Some(theme.muted.faded(0.6).pen(0.8))),
            Ink::Curve => (None, Some(theme.ink.pen(2.0))),
            Ink::Method(key) => {
                (None, ChosenMethod::named(key).ok().map(|method| theme.pen(method.appearance(), 0.8)))
            }
            Ink::Backdrop => (Some(theme.rule.faded(0.35)), None),
            Ink::Outcome(outcome) => (Some(outcome.colour(theme)), None),
            Ink::Entry(is_positive) => (Some(theme.signs[usize::from(is_positive)].faded(0.75)), None),
        };
        Stroke(outline.to_owned(), fill, pen)
    };
    drawing(&sketch.iter().map(stroke).collect::<Vec<_>>())
}

fn strokes_of(picture: Picture) -> Vec<Stroke> {
    let points =
        |line: &Vec<Point>| line.iter().map(|[x, y]| format!("{x:.1} {y:.1}")).collect::<Vec<_>>().join(" ");
    let stroke = |shape| {
        let Shape::Path(Path { lines, fill, pen }) = shape else { return None };
        let end = if fill.is_some() { "z" } else { "" };
        Some(Stroke(lines.iter().map(|line| format!("M{}{end}", points(line))).collect(), fill, pen))
    };
    picture.shapes.into_iter().filter_map(stroke).collect()
}

/// The small portrait of the `scene` that is called `name`. The scene is run only the first time, for each theme.
pub fn portrait(name: &str, scene: impl FnOnce() -> Option<Scene>, theme: &Theme) -> Node<State> {
    /// The portraits by their name, and by whether they are dark.
    type Portraits = HashMap<(String, bool), Vec<Stroke>>;
    thread_local!(static DRAWN: RefCell<Portraits> = RefCell::default());
    let draw = || strokes_of(scene().and_then(|scene| thumbnail::draw(&scene, theme)).unwrap_or_default());
    DRAWN.with_borrow_mut(|drawn| drawing(drawn.entry((name.to_owned(), theme.dark)).or_insert_with(draw)))
}
