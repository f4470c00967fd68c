//! One `<saddle-scope>`: takes its attributes and events, and brings the page up to date once a frame.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event};

use super::dom::Mounted;
use super::easel::Easel;
use super::state::State;
use super::{advance, controls, first_picture};
use crate::error::{Error, Result};
use crate::plot::Theme;
use crate::scene::Scene;
use crate::scene::controls::Controls;

/// Of a frame's 16 ms, what the solvers may take.
const SOLVING_MILLISECONDS: f64 = 6.0;
/// Device pixels to a CSS pixel on paper.
const PRINT_DENSITY: f64 = 3.0;

/// The element's insides.
#[wasm_bindgen]
pub struct Widget {
    state: State,
    page: Mounted,
    easel: Easel,
    /// For screen readers, once the user lets go.
    announcement: String,
    owes_announcement: bool,
    pointer_is_down: bool,
}

/// Reads `text` as what the attribute called `form` holds.
fn read(form: &str, text: &str) -> Result<Scene> {
    match form {
        "scene" => Scene::from_json(text),
        "preset" => Scene::preset(text.trim()),
        "link" => Scene::from_link(text),
        _ => Ok(Scene::default()),
    }
}

#[wasm_bindgen]
impl Widget {
    /// A widget that lives in `parent` and shows the default scene.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: Element) -> std::result::Result<Widget, JsError> {
        Ok(Self {
            state: State::new()?,
            page: Mounted::new(parent),
            easel: Easel::default(),
            announcement: String::new(),
            owes_announcement: false,
            pointer_is_down: false,
        })
    }

    /// Shows what the attribute called `form` holds. If it is the `author`'s scene, Reset will return to it.
    pub fn open(&mut self, form: &str, text: &str, author: bool) {
        if self.state.open(read(form, text)) && author {
            self.state.baseline = self.state.scene.clone();
        }
    }

    /// Shows the scene in a file.
    #[wasm_bindgen(js_name = openFile)]
    pub fn open_file(&mut self, bytes: &[u8]) {
        self.state.open(Scene::from_bytes(bytes));
    }

    /// Takes up the default scene where the home page's first picture shows it.
    #[wasm_bindgen(js_name = followFirstPicture)]
    pub fn follow_first_picture(&mut self) {
        self.state.skip_to(first_picture::ITERATION);
    }

    /// Shows a message about a fault that the script has met.
    pub fn complain(&mut self, field: &str, message: &str) {
        self.state.error = Some(Error::at(field, message));
    }

    /// Whether the user has asked for the Share panel since the last call.
    #[wasm_bindgen(js_name = wantsShare)]
    pub fn wants_share(&mut self) -> bool {
        std::mem::take(&mut self.state.wants_share)
    }

    /// Takes the `controls` attribute. An empty one means none.
    #[wasm_bindgen(js_name = setControls)]
    pub fn set_controls(&mut self, words: Option<String>) {
        match words.map(|words| Controls::read(&format!("none {words}"))).transpose() {
            Ok(controls) => self.state.forced_controls = controls,
            Err(error) => self.state.error = Some(error),
        }
        if !self.state.controls().has("timeline") {
            self.state.timeline.stop();
        }
    }

    /// Takes the reader's wish for less motion.
    #[wasm_bindgen(js_name = setCalm)]
    pub fn set_calm(&mut self, reduced_motion: bool) {
        self.state.timeline.reduced_motion = reduced_motion;
    }

    /// The scene on show, as JSON.
    pub fn scene(&self) -> String {
        self.state.scene.to_json()
    }

    /// The scene on show, as a link's fragment.
    pub fn link(&self) -> String {
        self.state.scene.to_link()
    }

    /// A number that changes when the scene does.
    pub fn revision(&self) -> u32 {
        self.state.revision
    }

    /// Handles an event from inside the element. Returns whether it needs a frame.
    pub fn handle(&mut self, event: &Event) -> bool {
        let kind = event.type_();
        match kind.as_str() {
            "keydown" => (self.state.by_keyboard, self.pointer_is_down) = (true, false),
            "pointerdown" => (self.state.by_keyboard, self.pointer_is_down) = (false, true),
            "pointerup" | "pointercancel" | "change" => self.pointer_is_down = false,
            _ => {}
        }
        let before = (self.state.revision, self.state.progress, self.state.hover);
        let handled = self.page.dispatch(&mut self.state, event);
        self.owes_announcement |= self.state.progress != before.1;
        match kind.as_str() {
            "pointermove" | "wheel" => before != (self.state.revision, self.state.progress, self.state.hover),
            _ => handled || self.owes_announcement,
        }
    }

    /// Shows the controls without running or painting anything, so that a widget off screen takes its room.
    pub fn outline(&mut self, dark: bool) {
        self.state.theme = if dark { &Theme::DARK } else { &Theme::LIGHT };
        self.page.show(controls::page(&self.state, &self.announcement));
    }

    /// Moves on by `seconds` and shows the result. Returns whether it needs another frame.
    pub fn frame(&mut self, seconds: f64, dark: bool) -> bool {
        let state = &mut self.state;
        if !state.job.is_done() {
            advance(&mut state.job, SOLVING_MILLISECONDS);
            state.progress += 1;
            self.easel.restless_frames += 1;
        } else {
            self.easel.restless_frames = 0;
            state.play(seconds);
        }
        if self.owes_announcement && !self.pointer_is_down && state.job.is_done() {
            (self.announcement, self.owes_announcement) = (controls::announcement(state), false);
        }
        self.draw(dark, None);
        !self.state.job.is_done() || self.state.timeline.is_playing() || self.easel.restless_frames > 0
    }

    /// Shows the finished picture in light colours, at once.
    pub fn print(&mut self) {
        self.state.job.finish();
        self.state.progress += 1;
        self.easel.restless_frames = 0;
        self.state.timeline.stop();
        self.draw(false, Some(PRINT_DENSITY));
    }
}

impl Widget {
    fn draw(&mut self, dark: bool, density: Option<f64>) {
        self.outline(dark);
        let placed = self.state.frames.clone();
        self.easel.paint(&self.page, &mut self.state, density);
        // The handles lie over the picture, so they move when it has.
        if placed != self.state.frames {
            self.outline(dark);
        }
    }
}
