//! One `<saddle-scope>`: takes its attributes and events, and brings the page up to date once a frame.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event};

use super::canvas_cache::CanvasCache;
use super::clock::work_for;
use super::dom::Mounted;
use super::event::FIGURE_EVENTS;
use crate::error::{Error, Result};
use crate::plot::Theme;
use crate::scene::{Scene, Work};
use crate::ui::{self, State, events, first_picture, playback};
use crate::view::SceneEditor;

/// Of a frame's 16 ms, what the solvers may take.
const SOLVING_MILLISECONDS: f64 = 6.0;
/// Device pixels to a CSS pixel on paper.
const PRINT_DENSITY: f64 = 3.0;

/// The element's insides.
#[wasm_bindgen]
pub struct Widget {
    state: State,
    page: Mounted<State>,
    canvases: CanvasCache,
}

/// Reads `text` as what the attribute called `form` holds. With no `form`, it is the default scene.
fn read(form: &str, text: &str) -> Result<Scene> {
    match form {
        "scene" => Scene::from_json(text),
        "preset" => Scene::preset(text.trim()),
        "link" => Scene::from_link(text),
        "" => Ok(Scene::default()),
        _ => panic!("no attribute called {form} holds a scene"),
    }
}

#[wasm_bindgen]
impl Widget {
    /// A widget that lives in `parent` and shows the default scene.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: Element) -> std::result::Result<Widget, JsError> {
        Ok(Self {
            state: State::new()?,
            page: Mounted::new(parent, FIGURE_EVENTS),
            canvases: CanvasCache::default(),
        })
    }

    /// Shows what the attribute called `form` holds. If it is the `author`'s scene, Reset will return to it.
    pub fn open(&mut self, form: &str, text: &str, author: bool) {
        if self.state.open(read(form, text)) && author {
            self.state.baseline = self.state.scene().clone();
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
        playback::skip_to(&mut self.state, first_picture::ITERATION);
    }

    /// Shows a message about a fault that the script has met.
    #[wasm_bindgen(js_name = showError)]
    pub fn show_error(&mut self, field: &str, message: &str) {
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
        self.state.force_controls(words.as_deref());
    }

    /// Takes the reader's wish for less motion.
    #[wasm_bindgen(js_name = setReducedMotion)]
    pub fn set_reduced_motion(&mut self, reduced_motion: bool) {
        self.state.timeline.reduced_motion = reduced_motion;
    }

    /// The scene on show, as JSON.
    pub fn scene(&self) -> String {
        self.state.scene().to_json()
    }

    /// The scene on show, as a link's fragment.
    pub fn link(&self) -> String {
        self.state.scene().to_link()
    }

    /// A number that changes when the scene does.
    pub fn revision(&self) -> u32 {
        self.state.scene_revision
    }

    /// Handles an event from inside the element. Returns whether it needs a frame.
    pub fn handle(&mut self, event: &Event) -> bool {
        events::handle(&mut self.state, self.page.kind_of(event), |state| self.page.dispatch(state, event))
    }

    /// Shows the controls without running or painting anything, so that a widget off screen takes its room.
    #[wasm_bindgen(js_name = showControls)]
    pub fn show_controls(&mut self, dark: bool) {
        self.state.theme = Theme::of(dark);
        self.page.show(ui::page(&self.state));
    }

    /// Moves on by `seconds` and shows the result. Returns whether it needs another frame.
    pub fn frame(&mut self, seconds: f64, dark: bool) -> bool {
        let is_busy = !self.state.live().is_done();
        self.canvases.busy_frames = if is_busy { self.canvases.busy_frames + 1 } else { 0 };
        events::frame(&mut self.state, seconds, |work| _ = work_for(SOLVING_MILLISECONDS, work));
        self.draw(dark, None);
        // After a busy frame, a canvas that missed its turn still has to be painted.
        is_busy || !self.state.live().is_done() || self.state.is_moving()
    }

    /// Shows the finished picture in light colours, at once.
    pub fn print(&mut self) {
        self.state.finish();
        self.canvases.busy_frames = 0;
        self.draw(false, Some(PRINT_DENSITY));
    }
}

impl Widget {
    fn draw(&mut self, dark: bool, density: Option<f64>) {
        self.show_controls(dark);
        let placed = self.state.frames.clone();
        self.canvases.paint(&self.page, &mut self.state, density);
        // The handles lie over the picture, so they move when it has.
        if placed != self.state.frames {
            self.show_controls(dark);
        }
    }
}
