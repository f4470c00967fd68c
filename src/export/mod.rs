//! A scene in forms that leave the page: a figure, a table, and snippets for course notes.
//!
//! Each form has its own way of keeping a user's text as text, and each has one function for it.

pub mod csv;
pub mod snippets;
pub mod svg;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod typescript;

use crate::error::Result;
use crate::plot::{Theme, poster};
use crate::scene::{Job, Plan, Scene};

impl Scene {
    /// Runs the scene and draws it, with its legend, as a vector image in light colours.
    ///
    /// # Errors
    /// As for [`Scene::solve`].
    pub fn to_svg(&self) -> Result<String> {
        let mut job = Job::for_view(self, Plan::new(self)?)?;
        job.finish();
        Ok(svg::document(&poster::draw(self, &job, &Theme::LIGHT)))
    }
}

/// `text` as the content of an HTML or XML element, or of an attribute between this `quote`.
fn escaped(text: &str, quote: char) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            _ if c == quote => safe += if quote == '"' { "&quot;" } else { "&#39;" },
            // XML cannot hold these at all.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(c),
        }
    }
    safe
}
