//! The picture that the home page shows until its wasm has arrived. Only `scripts/bundle.js` calls these functions.

use wasm_bindgen::prelude::*;

use crate::export::figure::{self, Style};
use crate::export::svg;
use crate::plot::Theme;
use crate::scene::{Scene, Work};
use crate::view::LiveScene;

/// The SVG export of the default scene. The `width` is in pixels; without it, the figure suits a wide screen.
#[wasm_bindgen(js_name = defaultSvg)]
pub fn default_svg(dark: bool, width: Option<f64>) -> Result<String, JsError> {
    let mut live = LiveScene::new(Scene::default())?;
    live.finish();
    Ok(svg::document(&figure::draw(&live, Style { theme: Theme::of(dark), width, ..Style::PLAIN })))
}

/// The fragment of a link to the default scene.
#[wasm_bindgen(js_name = defaultLink)]
pub fn default_link() -> String {
    Scene::default().to_link()
}
