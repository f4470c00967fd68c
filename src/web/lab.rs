//! The Experiments page, for `www/element/lab.js`. That script takes tasks from here, has workers run them, and passes
//! their reports back.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlCanvasElement};

use super::canvas::{Extent, paint};
use super::clock::work_for;
use super::dom::Mounted;
use super::event::FORM_EVENTS;
use super::font::Font;
use crate::plot::convergence::Chart;
use crate::plot::{Picture, Rect, Theme};
use crate::scene::Work;
use crate::ui::lab::{self, Experiments};
use crate::ui::painting::Quality;

/// The state and the DOM of the Experiments page.
#[wasm_bindgen]
pub struct Lab {
    page: Mounted<Experiments>,
    experiments: Experiments,
    painted: Vec<PaintKey>,
}

/// Everything that the painting of one plot depends on.
#[derive(PartialEq)]
struct PaintKey {
    entry: u32,
    samples: usize,
    canvas: HtmlCanvasElement,
    extent: Extent,
    dark: bool,
}

#[wasm_bindgen]
impl Lab {
    /// The page as it opens, in `parent`.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: Element) -> Lab {
        Self {
            page: Mounted::new(parent, FORM_EVENTS),
            experiments: Experiments::opening(),
            painted: Vec::new(),
        }
    }

    pub fn handle(&mut self, event: &Event) {
        self.page.dispatch(&mut self.experiments, event);
    }

    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) {
        self.experiments.add_game(name, bytes, lab::Origin::File);
    }

    /// Reports `why` the file with this `name` could not be read.
    #[wasm_bindgen(js_name = refuseFile)]
    pub fn refuse_file(&mut self, name: &str, why: &str) {
        self.experiments.errors.push((name.to_owned(), format!("{name}: {why}")));
    }

    /// The next task, as its id, scene, file name and file. The figure and the tables may each have `at_once` tasks
    /// running.
    #[wasm_bindgen(js_name = startNext)]
    pub fn start_next(&mut self, at_once: usize) -> Option<Vec<JsValue>> {
        let entry = self.experiments.start_next(at_once)?;
        let file = js_sys::Uint8Array::from(&entry.file[..]);
        Some(vec![entry.id.into(), entry.scene.to_json().into(), entry.name.as_str().into(), file.into()])
    }

    pub fn wants(&mut self, id: u32) -> bool {
        self.experiments.wants(id)
    }

    /// Takes a report from `Task.advance`.
    pub fn receive(&mut self, id: u32, report: &[u8]) {
        self.experiments.receive(id, report);
    }

    pub fn fail(&mut self, id: u32, message: String) {
        self.experiments.fail(id, message);
    }

    pub fn csv(&self) -> String {
        self.experiments.csv()
    }

    /// Brings the page up to date.
    pub fn draw(&mut self, dark: bool) {
        let (theme, painted) = (Theme::of(dark), std::mem::take(&mut self.painted));
        self.page.show(lab::page(&self.experiments, theme));
        for entry in &self.experiments.entries {
            let canvas = self.page.find::<HtmlCanvasElement>(&format!("[data-entry='{}']", entry.id));
            let Some((extent, canvas)) = canvas.and_then(|canvas| Some((Extent::of(&canvas)?, canvas)))
            else {
                continue;
            };
            let samples = entry.runs.iter().map(|run| run.trace.len()).sum();
            let key = PaintKey { entry: entry.id, samples, canvas, extent, dark };
            if !painted.contains(&key) {
                let mut picture = Picture::default();
                let curves = entry.curves(theme);
                Chart::new(&curves, Rect::sized(extent.size)).draw(&mut picture, &curves, None);
                paint(&key.canvas, extent, &picture, Quality::Full, &Font::default());
            }
            self.painted.push(key);
        }
    }
}

/// One of the page's scenes, being run in a worker.
#[wasm_bindgen]
pub struct Task(lab::Task);

#[wasm_bindgen]
impl Task {
    /// The scene is given as JSON. If it or its file is refused, the first report says why.
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &str, name: &str, file: &[u8]) -> Task {
        Self(lab::Task::new(scene, name, file))
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.0.job.as_ref().map_or(true, Work::is_done)
    }

    /// Works for about this many `milliseconds`, and reports what is new.
    pub fn advance(&mut self, milliseconds: f64) -> Vec<u8> {
        if let Ok(job) = &mut self.0.job {
            work_for(milliseconds, job);
        }
        self.0.report()
    }
}
