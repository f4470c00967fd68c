//! Takes the place of minify-html in the Trunk that set-up compiles, and leaves HTML as it is.
//!
//! This project never asks Trunk to minify, and the real crate takes a fifth of Trunk's compile time.

/// The settings that Trunk writes.
#[derive(Default)]
pub struct Cfg {
    pub keep_closing_tags: bool,
    pub minify_css: bool,
    pub minify_js: bool,
}

impl Cfg {
    pub fn spec_compliant() -> Self {
        Self::default()
    }
}

pub fn minify(html: &[u8], _: &Cfg) -> Vec<u8> {
    html.to_vec()
}
