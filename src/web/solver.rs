//! `Saddlescope.solve`.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::advance;
use crate::scene::{Job, Plan, Scene};

/// A scene being solved in slices, for `Saddlescope.solve`.
#[wasm_bindgen]
pub struct Solver(Job);

#[wasm_bindgen]
impl Solver {
    /// Throws an `Error` that names the fault if the scene, given as JSON, is refused.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &str) -> Result<Solver, JsError> {
        Ok(Self(Job::new(Plan::new(&Scene::from_json(scene)?)?)))
    }

    /// Works for about this long. Returns whether every run has ended.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        advance(&mut self.0, milliseconds)
    }

    /// The result, as a plain object.
    pub fn solution(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.solution().serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }
}
