//! What the home page shows before its wasm has arrived: the default scene, as a widget will first draw it.
//!
//! The build runs this once, and `scripts/first-picture.js` makes the result into markup. No page calls it:
//! it is in the page's wasm so that the picture comes from the very code that takes over from it.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::controls;
use super::state::State;
use crate::export::svg;
use crate::linalg::Point;
use crate::parameter::{Parameter, Value};
use crate::plot::poster::ExportFigure;
use crate::plot::{Align, Face, Figure, Picture, PlotInput, Rect, Shape, Theme};
use crate::scene::controls::Controls;
use crate::scene::view;

/// Where the first picture stands: EGM and PPM have been once round their cycle, and two methods have converged.
pub const ITERATION: f64 = 50.0;

/// The playground as it opens.
#[wasm_bindgen]
pub struct FirstPicture(State);

/// The portrait, taken apart so that a page can fit it to a stage of another size.
#[derive(Serialize)]
struct Parts<'a> {
    /// The size of what the axes enclose.
    size: Point,
    /// The layers inside the axes, as SVG.
    contours: String,
    arrows: String,
    paths: String,
    frame_colour: String,
    labels: Vec<Label<'a>>,
}

#[derive(Serialize)]
struct Label<'a> {
    text: &'a str,
    /// From the top left corner of the axes.
    at: Point,
    size: f64,
    family: &'static str,
    italic: bool,
    align: &'static str,
}

#[wasm_bindgen]
impl FirstPicture {
    /// A reader who has asked for `reduced_motion` sees the end of the runs at once.
    #[wasm_bindgen(constructor)]
    pub fn new(dark: bool, reduced_motion: bool) -> Result<FirstPicture, JsError> {
        let mut state = State::new()?;
        state.forced_controls = Some(Controls::read("all")?);
        state.theme = if dark { &Theme::DARK } else { &Theme::LIGHT };
        state.timeline.reduced_motion = reduced_motion;
        state.autoplay();
        state.skip_to(ITERATION);
        Ok(Self(state))
    }

    /// The scene, as a link's fragment.
    pub fn link(&self) -> String {
        self.0.scene.to_link()
    }

    /// The tree of controls, as JSON.
    pub fn controls(&self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&controls::page(&self.0, ""))?)
    }

    /// The parts of the portrait on a stage of this size, as JSON.
    pub fn portrait(&self, width: f64, height: f64) -> Result<String, JsError> {
        let subject = self.0.subject();
        let figure = Figure::new(subject, Rect::sized([width, height]));
        let (mut scenery, mut runs) = (Picture::default(), Picture::default());
        let points = figure.scenery(&mut scenery, subject);
        figure.runs(&mut runs, subject, &points);
        let axes = figure.frames()[0].rect;
        let layer_without = |part: &Parameter, off: Value| -> Result<String, JsError> {
            let (mut view, mut layer) = (subject.view.clone(), Picture::default());
            view.set(part, off)?;
            figure.scenery(&mut layer, PlotInput { view: &view, ..subject });
            Ok(inside(axes, &layer))
        };
        let labels = scenery.shapes.iter().filter_map(|shape| match shape {
            Shape::Label(label) => Some(Label {
                text: &label.text,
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
        Ok(serde_json::to_string(&Parts {
            size: axes.size(),
            contours: layer_without(&view::FLOW, Value::Flag(false))?,
            arrows: layer_without(&view::BACKDROP, Value::Text("none".to_owned()))?,
            paths: inside(axes, &runs),
            frame_colour: self.0.theme.rule.hex(),
            labels: labels.collect(),
        })?)
    }
}

/// What a layer has inside the `axes`, as SVG.
fn inside(axes: Rect, layer: &Picture) -> String {
    let mut picture = Picture::default();
    for shape in &layer.shapes {
        if let Shape::Inset(_, inner) = shape {
            picture.inset(Rect::sized(axes.size()), inner.clone());
        }
    }
    svg::document(&ExportFigure { title: String::new(), size: axes.size(), picture })
}
