//! The font of the text on a canvas.

use std::borrow::Cow;

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::plot::{Face, Label};

/// Typical text, whose width in a page's font is compared with the width that pictures allow for it.
const SAMPLE: &str = "converged in 917 iterations to a non-minimax point";

pub struct Font {
    /// The CSS font families of all text but mathematics.
    pub families: Cow<'static, str>,
    /// The factor by which that text is made smaller, so that it fits even in a wide font such as a monospaced one.
    pub scale: f64,
}

impl Default for Font {
    /// The font of exported pictures.
    fn default() -> Self {
        Self { families: Face::Plain.family().into(), scale: 1.0 }
    }
}

impl Font {
    pub fn of_page(families: String) -> Self {
        let scale = measured_width(&families).map_or(1.0, |width| (Label::width(SAMPLE) / width).min(1.0));
        Self { families: families.into(), scale }
    }
}

fn measured_width(families: &str) -> Option<f64> {
    let canvas: HtmlCanvasElement =
        web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into();
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_font(&format!("{}px {families}", Label::SIZE));
    Some(context.measure_text(SAMPLE).ok()?.width())
}
