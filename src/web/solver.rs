//! The Rust side of `Saddlescope.solve` and `Saddlescope.readFile`.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::clock::work_for;
use crate::problem::formula::FORMULA;
use crate::scene::{Job, Scene};
use crate::view;

/// A formula of more bytes than this takes several frames just to parse.
const LONG_FORMULA: usize = 1000;
/// A problem whose F takes more operations than this is slow enough to be worth a worker.
const MANY_OPERATIONS: usize = 200;

/// Whether a scene, given as JSON, should be solved in a worker: its problem is large, or its formula is long.
#[wasm_bindgen(js_name = needsWorker)]
pub fn needs_worker(scene: &str) -> bool {
    Scene::from_json(scene).is_ok_and(|scene| {
        scene.problem.settings.text(&FORMULA).len() > LONG_FORMULA
            || scene.model().is_ok_and(|model| model.is_large() || model.operations > MANY_OPERATIONS)
    })
}

/// What `Saddlescope.readFile` gives.
#[derive(Serialize)]
struct FileReading<'a> {
    matrix: Vec<Vec<f64>>,
    skipped: &'a [String],
    notes: &'a [String],
    text: String,
}

/// Reads `content` as the file of a scene, which is given as JSON. Throws an `Error` that names the fault if either is
/// refused.
#[wasm_bindgen(js_name = readFile)]
pub fn read_file(scene: &str, content: &[u8]) -> Result<JsValue, JsError> {
    let mut scene = Scene::from_json(scene)?;
    scene.attach(content)?;
    let read = scene.reading().expect("the file has just been attached");
    let plain = FileReading {
        matrix: read.matrix(),
        skipped: read.skipped(),
        notes: read.notes(),
        text: read.to_string(),
    };
    Ok(serde_wasm_bindgen::to_value(&plain)?)
}

/// A scene that is being solved in slices of time.
#[wasm_bindgen]
pub struct Solver(Job);

#[wasm_bindgen]
impl Solver {
    /// Throws an `Error` that names the fault if the scene, given as JSON, is refused.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &str) -> Result<Solver, JsError> {
        Ok(Self(Job::new(view::plan(&Scene::from_json(scene)?)?)))
    }

    /// Works for about this many `milliseconds`. Returns whether every run has ended.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        work_for(milliseconds, &mut self.0)
    }

    /// The result as a plain object, without its residuals and paths. Those reach JavaScript much faster as typed
    /// arrays.
    #[wasm_bindgen(js_name = solutionWithoutPaths)]
    pub fn solution_without_paths(&self) -> Result<JsValue, JsValue> {
        Ok(self.0.solution_without_paths().serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }

    /// ‖F‖ along one run.
    pub fn residuals(&self, run: usize) -> Vec<f64> {
        self.0.residuals(run)
    }

    /// The coordinates of one run's iterates, one iterate after another. Empty if the iterates were too large to keep.
    pub fn path(&self, run: usize) -> Vec<f64> {
        self.0.path(run)
    }
}
