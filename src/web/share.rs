//! The Share panel, for `www/element/share.js`.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlCanvasElement};

use super::canvas::{Extent, paint, pixels};
use super::clock::work_for;
use super::dom::Mounted;
use super::event::FORM_EVENTS;
use super::font::Font;
use super::worker_scene::delegating;
use crate::error::Error;
use crate::export::png;
use crate::scene::Work;
use crate::ui::painting::Quality;
use crate::ui::share::{self, SharePanel};
use crate::view::LiveScene;

/// A GIF has this many pixels to each CSS pixel of the figure, unless it would then be wider than `WIDEST_GIF` pixels.
const GIF_SCALE: f64 = 1.5;
const WIDEST_GIF: f64 = 1280.0;
/// The pixels along the longer side of the preview, which is enough for a screen with two pixels to a CSS pixel.
const PREVIEW_SIDE: f64 = 1000.0;

/// The Share panel of one scene.
#[wasm_bindgen]
pub struct Share {
    page: Mounted<SharePanel>,
    pub(super) panel: SharePanel,
}

impl Share {
    pub fn new(dialog: Element, panel: SharePanel) -> Self {
        let mut share = Self { page: Mounted::new(dialog, FORM_EVENTS), panel };
        share.show();
        share
    }

    fn show(&mut self) {
        self.page.show(share::page(&self.panel));
    }

    fn live(&mut self) -> &mut LiveScene {
        self.panel.live_at_work()
    }
}

delegating!(Share);

#[wasm_bindgen]
impl Share {
    /// Handles an event from inside the panel. Returns whether a control took it.
    pub fn handle(&mut self, event: &Event) -> bool {
        let is_taken = self.page.dispatch(&mut self.panel, event);
        if is_taken {
            self.show();
        }
        is_taken
    }

    /// Paints the preview of a saved picture, whose runs must be done. The panel itself reports a width that is not valid.
    #[wasm_bindgen(js_name = paintPreview)]
    pub fn paint_preview(&mut self) {
        if let (Some(canvas), Ok(figure)) = (self.page.find(".saved canvas"), self.panel.figure()) {
            let density = PREVIEW_SIDE / figure.size[0].max(figure.size[1]);
            paint(
                &canvas,
                Extent { size: figure.size, density },
                &figure.picture,
                Quality::Full,
                &Font::default(),
            );
            self.panel.previewed_size = Some(figure.size);
            self.show();
        }
    }

    /// Notes that the site's pages are in the script's folder, so that the panel can offer links to them.
    #[wasm_bindgen(js_name = offerPages)]
    pub fn offer_pages(&mut self) {
        self.panel.has_pages = true;
        self.show();
    }

    /// Works on the runs that exports need, unless a GIF is being made. Returns whether those runs are done.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.panel.gif.is_none() && work_for(milliseconds, &mut self.panel.live)
    }

    /// Takes a worker's answer to a piece of work.
    #[wasm_bindgen(js_name = takeBack)]
    pub fn take_back(&mut self, answer: &[u8]) {
        self.live().workers().take_back(answer);
    }

    /// The content of the file with this `extension`. An HTML file embeds `script`, the element's source.
    pub fn file(&self, extension: &str, script: &str) -> Result<String, JsError> {
        Ok(self.panel.file(extension, script)?)
    }

    /// Paints the exported figure at the chosen scale, for saving as a PNG.
    pub fn paint(&self, canvas: &HtmlCanvasElement) -> Result<(), JsError> {
        let figure = self.panel.figure()?;
        let extent = Extent { size: figure.size, density: self.panel.choices.scale };
        paint(canvas, extent, &figure.picture, Quality::Full, &Font::default());
        Ok(())
    }

    /// Records the chosen printed width, if there is one, in a `png` that is `width` pixels wide.
    #[wasm_bindgen(js_name = sizedPng)]
    pub fn sized_png(&self, png: Vec<u8>, width: f64) -> Vec<u8> {
        match self.panel.style().ok().and_then(|style| style.width) {
            Some(own) => png::with_scale(&png, width / own),
            None => png,
        }
    }

    #[wasm_bindgen(js_name = startGif)]
    pub fn start_gif(&mut self) -> Result<(), JsError> {
        self.panel.start_gif()?;
        self.show();
        Ok(())
    }

    /// Whether a GIF has been begun, and neither finished nor cancelled.
    #[wasm_bindgen(js_name = isMakingGif)]
    pub fn is_making_gif(&self) -> bool {
        self.panel.gif.is_some()
    }

    /// Works on the GIF, and uses `canvas` to paint any frame that is ready. Returns the file once it is complete.
    #[wasm_bindgen(js_name = advanceGif)]
    pub fn advance_gif(
        &mut self,
        milliseconds: f64,
        canvas: &HtmlCanvasElement,
    ) -> Result<Option<Vec<u8>>, JsError> {
        if !self.panel.gif.as_mut().is_some_and(|(animation, _)| work_for(milliseconds, animation)) {
            return Ok(None);
        }
        let file = self.panel.add_gif_frame(|frame| {
            let extent = Extent { size: frame.size, density: GIF_SCALE.min(WIDEST_GIF / frame.size[0]) };
            let rgba = paint(canvas, extent, &frame.picture, Quality::Full, &Font::default())
                .and_then(|()| pixels(canvas));
            let size = [canvas.width(), canvas.height()].map(|side| side as u16);
            Ok((size, rgba.ok_or_else(|| Error::at("GIF", "the browser refused to read its canvas"))?))
        });
        self.show();
        Ok(file?)
    }
}
