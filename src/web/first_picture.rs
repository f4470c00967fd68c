//! The home page's first picture, for the build.
//!
//! The build runs this once, and `scripts/first-picture.js` makes the result into markup. No page calls it:
//! it is in the page's wasm so that the picture comes from the very code that takes over from it.

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::ui::{self, State, first_picture};
use crate::view::SceneEditor;

/// The playground as it opens.
#[wasm_bindgen]
pub struct FirstPicture(State);

#[wasm_bindgen]
impl FirstPicture {
    /// A reader who has asked for `reduced_motion` sees the end of the runs at once.
    #[wasm_bindgen(constructor)]
    pub fn new(dark: bool, reduced_motion: bool) -> Result<FirstPicture, JsError> {
        Ok(Self(first_picture::state(dark, reduced_motion)?))
    }

    /// The scene, as a link's fragment.
    pub fn link(&self) -> String {
        self.0.scene().to_link()
    }

    /// The tree of controls.
    pub fn controls(&self) -> Result<JsValue, JsError> {
        Ok(ui::page(&self.0).serialize(&Serializer::json_compatible())?)
    }

    /// The parts of the portrait on a stage of this size.
    pub fn portrait(&self, width: f64, height: f64) -> Result<JsValue, JsError> {
        Ok(first_picture::parts(&self.0, [width, height])?.serialize(&Serializer::json_compatible())?)
    }
}
