//! What the home page shows before its wasm has arrived: the default scene, as a widget will first draw it.

use std::rc::Rc;

use serde::Serialize;

use super::{State, playback};
use crate::error::Result;
use crate::export::figure::ExportFigure;
use crate::export::svg;
use crate::linalg::Point;
use crate::parameter::{Parameter, Value};
use crate::plot::{Align, Face, Picture, PlotInput, Rect, Shape, Theme};
use crate::scene::display;

/// Where the first picture stands: EGM and PPM have been once round their cycle, and two methods have converged.
pub const ITERATION: f64 = 50.0;

/// The portrait, taken apart so that a page can fit it to a stage of another size.
#[derive(Serialize)]
pub struct Parts {
    /// The size of what the axes enclose.
    size: Point,
    /// The layers inside the axes, as SVG.
    contours: String,
    arrows: String,
    paths: String,
    /// Each name on the picture: the point that it names, from the top left corner of the axes, and SVG centred there.
    names: Vec<(Point, String)>,
    frame_colour: String,
    labels: Vec<Label>,
}

#[derive(Serialize)]
struct Label {
    text: String,
    /// From the top left corner of the axes.
    at: Point,
    size: f64,
    family: &'static str,
    italic: bool,
    align: &'static str,
}

/// The playground as it opens. A reader who has asked for `reduced_motion` sees the end of the runs at once.
pub fn state(dark: bool, reduced_motion: bool) -> Result<State> {
    let mut state = State::new()?;
    state.force_controls(Some("all"));
    (state.theme, state.timeline.reduced_motion) = (Theme::of(dark), reduced_motion);
    state.autoplay();
    playback::skip_to(&mut state, ITERATION);
    Ok(state)
}

/// The parts of the state's picture on a stage of this `size`.
pub fn parts(state: &State, size: Point) -> Result<Parts> {
    let (input, view, area) = (state.plot_input(), state.live().view(), Rect::sized(size));
    let (layout, mut scenery, mut runs) = (view.lay_out(input, area), Picture::default(), Picture::default());
    let points = layout.draw_scenery(&mut scenery);
    layout.draw_runs(&mut runs, &points);
    let axes = layout.frames()[0].rect;
    let layer_without = |part: &Parameter, off: Value| -> Result<String> {
        let (mut scene, mut layer) = (input.scene.clone(), Picture::default());
        scene.view.set(part, off)?;
        view.lay_out(PlotInput { scene: &scene, ..input }, area).draw_scenery(&mut layer);
        Ok(inside(axes, &layer))
    };
    let labels = scenery.shapes.iter().filter_map(|shape| match shape {
        Shape::Label(label) => Some(Label {
            text: label.text.clone(),
            at: [label.at[0] - axes.x, label.at[1] - axes.y],
            size: label.size,
            family: label.face.family(),
            italic: matches!(label.face, Face::Math),
            align: match label.align {
                Align::Start => "start",
                Align::Middle => "middle",
                Align::End => "end",
            },
        }),
        _ => None,
    });
    let name = |(rect, inner): (Rect, &Rc<Picture>)| {
        (
            [rect.x + rect.width / 2.0 - axes.x, rect.y + rect.height / 2.0 - axes.y],
            document(rect.size(), inner),
        )
    };
    Ok(Parts {
        size: axes.size(),
        contours: layer_without(&display::FLOW, Value::Flag(false))?,
        arrows: layer_without(&display::BACKDROP, Value::Text("none".to_owned()))?,
        paths: inside(axes, &runs),
        names: insets(&runs).filter(|&(rect, _)| rect != axes).map(name).collect(),
        frame_colour: state.theme.rule.hex(),
        labels: labels.collect(),
    })
}

/// What a layer has inside the `axes`, as SVG.
fn inside(axes: Rect, layer: &Picture) -> String {
    insets(layer)
        .filter(|&(rect, _)| rect == axes)
        .map(|(rect, inner)| document(rect.size(), inner))
        .collect()
}

fn insets(layer: &Picture) -> impl Iterator<Item = (Rect, &Rc<Picture>)> {
    layer
        .shapes
        .iter()
        .filter_map(|shape| if let Shape::Inset(rect, inner) = shape { Some((*rect, inner)) } else { None })
}

fn document(size: Point, inner: &Rc<Picture>) -> String {
    let mut picture = Picture::default();
    picture.inset(Rect::sized(size), inner.clone());
    svg::document(&ExportFigure { title: String::new(), size, has_set_width: false, picture })
}
