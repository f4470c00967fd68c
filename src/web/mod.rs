//! The browser's side: what the script in `www/element` calls.
//!
//! That script owns every listener, observer and timer, and forwards to a [`widget::Widget`]. Rust holds no
//! callback, so freeing a widget frees all of it.

mod canvas;
mod chart;
mod controls;
mod dom;
mod gesture;
mod math;
mod stage;
mod state;
mod timeline;
mod widget;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::scene::{Job, Plan, Scene};

/// The element's style sheet.
#[wasm_bindgen]
pub fn stylesheet() -> String {
    include_str!("../../www/element/element.css").to_owned()
}

/// Milliseconds, on a clock that workers have too.
fn now() -> f64 {
    js_sys::Date::now()
}

/// Calls `work` until it reports that it is done, or `milliseconds` have passed. Returns whether it is done.
fn work_for(milliseconds: f64, work: &mut dyn FnMut() -> bool) -> bool {
    let deadline = now() + milliseconds;
    loop {
        if work() {
            return true;
        }
        if now() >= deadline {
            return false;
        }
    }
}

/// Works on a job for a while. Returns whether it is done.
fn advance(job: &mut Job, milliseconds: f64) -> bool {
    work_for(milliseconds, &mut || {
        job.advance();
        job.is_done()
    })
}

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
