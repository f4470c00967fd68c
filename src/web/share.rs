//! The Share panel, for `www/element/share.js`.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlCanvasElement};

use super::canvas::{Extent, paint};
use super::clock::work_for;
use super::dom::Mounted;
use super::event::FORM_EVENTS;
use crate::scene::Scene;
use crate::ui::SharePanel;

/// The Share panel of one scene.
#[wasm_bindgen]
pub struct Share {
    page: Mounted<SharePanel>,
    panel: SharePanel,
}

#[wasm_bindgen]
impl Share {
    /// Shows the panel in `dialog`, for a scene given as JSON. `base` is the address of the built site's folder.
    #[wasm_bindgen(constructor)]
    pub fn new(dialog: Element, scene: &str, base: String) -> Result<Share, JsError> {
        let (mut page, panel) =
            (Mounted::new(dialog, FORM_EVENTS), SharePanel::new(Scene::from_json(scene)?, base)?);
        page.show(panel.page());
        Ok(Self { page, panel })
    }

    /// Handles an event from inside the panel.
    pub fn handle(&mut self, event: &Event) {
        if self.page.dispatch(&mut self.panel, event) {
            self.page.show(self.panel.page());
        }
    }

    /// Works on the runs that exports need. Returns whether they are done.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        work_for(milliseconds, &mut self.panel.live)
    }

    /// The content of the file with this `extension`. An HTML file gets the source of `script` inside.
    pub fn file(&self, extension: &str, script: &str) -> String {
        self.panel.file(extension, script)
    }

    /// Paints the figure that `file` gives as SVG, at `scale` pixels to each of its own.
    pub fn paint(&self, canvas: &HtmlCanvasElement, scale: f64) {
        let figure = self.panel.figure();
        paint(canvas, Extent { size: figure.size, density: scale }, &figure.picture);
    }
}
