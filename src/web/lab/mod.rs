//! The Experiments page: what has been asked for, and what the workers have sent back so far.
//!
//! `www/element/lab.js` takes tasks from here, has them run, and hands in their progress.

mod page;
mod task;

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlCanvasElement};

use super::canvas::{Extent, paint};
use super::dom::Mounted;
use crate::analysis::Run;
use crate::experiment::{self, Table};
use crate::plot::convergence::{Chart, Curves};
use crate::plot::{Picture, Rect, Theme};
use crate::scene::{MAX_ITERATIONS, Scene, TOLERANCE};

/// The Experiments page's insides.
#[wasm_bindgen]
pub struct Lab {
    page: Mounted,
    notebook: Notebook,
}

#[derive(Default)]
struct Notebook {
    entries: Vec<Entry>,
    last_id: u32,
    /// Whether files' polytopes are built as they are, and not as the paper built them.
    own_polytopes: bool,
    /// Why files were refused.
    errors: Vec<String>,
    pasted: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Waiting,
    Running,
    Done,
    Cancelled,
}

/// A panel of the figure, or a row of a table.
struct Entry {
    id: u32,
    name: String,
    table: Option<Table>,
    scene: Scene,
    file: Rc<[u8]>,
    /// Whether the file is one of our examples, whose polytope is always its own.
    generated: bool,
    status: Status,
    /// n + m, once it is known.
    variables: usize,
    runs: Vec<Run>,
    /// Why a row has no runs.
    refusal: Option<String>,
    shows_plot: bool,
    /// What its plot was last painted from.
    painted: Option<(HtmlCanvasElement, Extent, bool, usize)>,
}

impl Entry {
    fn is_pending(&self) -> bool {
        matches!(self.status, Status::Waiting | Status::Running)
    }

    fn fraction_done(&self) -> f64 {
        if self.is_pending() {
            crate::analysis::fraction_done(
                &self.runs,
                self.scene.run_settings.number(&MAX_ITERATIONS) as usize,
            )
        } else {
            1.0
        }
    }

    /// The paper's entry for a method, if this row is the same problem as the paper's.
    fn published(&self, method: usize) -> Option<String> {
        self.table
            .filter(|table| self.scene == table.scene(true))?
            .published(experiment::instance_name(&self.name), method)
    }
}

impl Notebook {
    fn add(&mut self, name: &str, table: Option<Table>, scene: Scene, file: Rc<[u8]>, generated: bool) {
        self.last_id += 1;
        self.entries.push(Entry {
            id: self.last_id,
            name: name.to_owned(),
            table,
            runs: vec![Run::default(); scene.methods.len()],
            scene,
            file,
            generated,
            status: Status::Waiting,
            variables: 0,
            refusal: None,
            shows_plot: table.is_none() || self.entries.iter().all(|entry| entry.table != table),
            painted: None,
        });
    }

    fn add_game(&mut self, name: &str, file: &[u8], generated: bool) {
        self.add(name, Some(Table::Games), Table::Games.scene(false), file.into(), generated);
    }

    fn add_centre(&mut self, name: &str, file: Rc<[u8]>, generated: bool) {
        self.add(
            name,
            Some(Table::Centres),
            Table::Centres.scene(!generated && !self.own_polytopes),
            file,
            generated,
        );
    }

    fn entry(&mut self, id: u32) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.id == id)
    }
}

#[wasm_bindgen]
impl Lab {
    /// An empty page in `parent`.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: Element) -> Lab {
        Self { page: Mounted::new(parent), notebook: Notebook::default() }
    }

    /// Handles an event from inside the page.
    pub fn handle(&mut self, event: &Event) {
        self.page.dispatch(&mut self.notebook, event);
    }

    /// Adds a row for a file.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) {
        self.notebook.add_game(name, bytes, false);
    }

    /// Shows a message about a file that could not be had.
    pub fn complain(&mut self, message: String) {
        self.notebook.errors.push(message);
    }

    /// The next task, as its id, scene, file name and file; it counts as running from now on. The figure and
    /// the tables may each have `at_once` running, so that a row never waits behind the far longer figure.
    pub fn take(&mut self, at_once: usize) -> Option<Vec<JsValue>> {
        let entries = &mut self.notebook.entries;
        let has_room = |of_figure| {
            entries
                .iter()
                .filter(|entry| entry.status == Status::Running && entry.table.is_none() == of_figure)
                .count()
                < at_once
        };
        let index = entries
            .iter()
            .position(|entry| entry.status == Status::Waiting && has_room(entry.table.is_none()))?;
        let entry = &mut entries[index];
        entry.status = Status::Running;
        Some(vec![
            entry.id.into(),
            entry.scene.to_json().into(),
            entry.name.as_str().into(),
            js_sys::Uint8Array::from(&entry.file[..]).into(),
        ])
    }

    /// Whether a task's results are still wanted.
    pub fn wants(&mut self, id: u32) -> bool {
        self.notebook.entry(id).is_some_and(|entry| entry.is_pending())
    }

    /// Takes a report from `Task.advance`.
    pub fn receive(&mut self, id: u32, report: &[f64]) {
        let Some(entry) = self.notebook.entry(id).filter(|entry| entry.is_pending()) else { return };
        let is_first = entry.variables == 0;
        let (variables, is_program) = task::read(report, &mut entry.runs);
        entry.variables = variables;
        if entry.runs.iter().all(|run| run.outcome.is_some()) {
            entry.status = Status::Done;
        }
        // Only now is it known that the file can be read, and whether it makes a polytope too.
        if is_first && entry.table == Some(Table::Games) {
            let (name, file, generated) = (entry.name.clone(), entry.file.clone(), entry.generated);
            self.notebook
                .entries
                .retain(|older| older.id >= id || older.name != name || older.table.is_none());
            self.notebook.entries.retain(|older| older.table != Some(Table::Centres) || older.name != name);
            self.notebook.errors.retain(|error| !error.starts_with(&format!("{name}: ")));
            if is_program {
                self.notebook.add_centre(&name, file, generated);
            }
        }
    }

    /// Takes a task's failure. A file that cannot be read gets no row.
    pub fn fail(&mut self, id: u32, message: String) {
        let Some(entry) = self.notebook.entry(id) else { return };
        let message = message.replace("problem.file: ", &format!("{}: ", entry.name));
        if entry.table == Some(Table::Centres) {
            (entry.status, entry.refusal) = (Status::Done, Some(message));
        } else {
            self.notebook.entries.retain(|entry| entry.id != id);
            self.notebook.errors.push(message);
        }
    }

    /// Both tables as CSV.
    pub fn csv(&self) -> String {
        let mut text = experiment::CSV_HEADING.to_owned();
        for entry in
            self.notebook.entries.iter().filter(|entry| entry.table.is_some() && entry.refusal.is_none())
        {
            let as_published =
                if entry.table == Some(Table::Centres) && entry.scene == Table::Centres.scene(true) {
                    " as published"
                } else {
                    ""
                };
            let (instance, problem) = (
                experiment::instance_name(&entry.name),
                format!("{}{as_published}", entry.scene.problem.kind.key),
            );
            for (index, (method, run)) in entry.scene.methods.iter().zip(&entry.runs).enumerate() {
                text += &experiment::csv_line(
                    instance,
                    &problem,
                    entry.variables,
                    method.kind.key,
                    run,
                    entry.published(index),
                );
            }
        }
        text
    }

    /// Brings the page up to date.
    pub fn draw(&mut self, dark: bool) {
        let theme = if dark { &Theme::DARK } else { &Theme::LIGHT };
        self.page.show(page::page(&self.notebook, theme));
        for entry in &mut self.notebook.entries {
            let Some(canvas) = self.page.find::<HtmlCanvasElement>(&format!("[data-entry='{}']", entry.id))
            else {
                continue;
            };
            let Some(extent) = Extent::of(&canvas) else { continue };
            let wanted = (canvas, extent, dark, entry.runs.iter().map(|run| run.trace.len()).sum());
            if entry.painted.as_ref() != Some(&wanted) {
                let methods = entry
                    .scene
                    .methods
                    .iter()
                    .zip(entry.runs.chunks(1))
                    .map(|(method, runs)| (method.kind.look, runs))
                    .collect();
                let tolerance = entry.scene.run_settings.optional_number(&TOLERANCE).unwrap_or(1e-4);
                let curves =
                    Curves { methods, tolerance, view: &entry.scene.view, theme, cursor: f64::INFINITY };
                let mut picture = Picture::default();
                Chart::new(&curves, Rect::sized(extent.size)).draw(&mut picture, &curves, None);
                paint(&wanted.0, extent, &picture);
                entry.painted = Some(wanted);
            }
        }
    }
}
