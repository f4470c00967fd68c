//! The Rust side of `Saddlescope.minimax`. Its caller, `www/element/minimax.js`, has checked the arguments' types.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::error::Error;
use crate::solver::{Method, Minimax, Objective, Steps};

#[wasm_bindgen]
extern "C" {
    /// The user's JavaScript functions. They receive the slices as views of the wasm's memory, and must copy them to
    /// keep them.
    pub type Derivatives;
    #[wasm_bindgen(method, catch, js_name = gradient)]
    fn call_gradient(this: &Derivatives, x: &[f64], w: &[f64]) -> Result<Gradient, JsValue>;
    #[wasm_bindgen(method, catch, js_name = hessian)]
    fn call_hessian(this: &Derivatives, x: &[f64], w: &[f64]) -> Result<Option<Vec<f64>>, JsValue>;

    type Gradient;
    #[wasm_bindgen(method, getter)]
    fn dx(this: &Gradient) -> Vec<f64>;
    #[wasm_bindgen(method, getter)]
    fn dw(this: &Gradient) -> Vec<f64>;
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        JsError::from(error).into()
    }
}

impl Objective for Derivatives {
    type Error = JsValue;

    fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<(Vec<f64>, Vec<f64>), JsValue> {
        self.call_gradient(x, w).map(|gradient| (gradient.dx(), gradient.dw()))
    }

    fn hessian(&mut self, x: &[f64], w: &[f64]) -> Result<Option<Vec<f64>>, JsValue> {
        self.call_hessian(x, w)
    }
}

/// A run of one method on the user's function.
#[wasm_bindgen]
pub struct MinimaxRun(Steps<'static, Derivatives>);

#[wasm_bindgen]
impl MinimaxRun {
    /// The `method` is JSON, as in a scene.
    #[wasm_bindgen(constructor)]
    pub fn new(
        derivatives: Derivatives,
        x0: &[f64],
        w0: &[f64],
        method: &str,
        tolerance: f64,
        max_iterations: usize,
        seed: f64,
    ) -> Result<MinimaxRun, JsValue> {
        let run = Minimax::new(derivatives, x0, w0).method(Method::from_json(method)?);
        run.tolerance(tolerance).max_iterations(max_iterations).seed(seed as u64).steps().map(Self)
    }

    /// Takes one iteration of the run, or one trial iteration that checks a verdict. Returns whether there is more to
    /// do.
    pub fn advance(&mut self) -> Result<bool, JsValue> {
        self.0.advance()
    }

    /// The number of iterations that the run has taken.
    pub fn iterations(&self) -> usize {
        self.0.iterations()
    }

    /// The latest iteration, as a plain object.
    pub fn step(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.step().serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }

    /// The result so far, as a plain object.
    pub fn result(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.result().serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }
}
