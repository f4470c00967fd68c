//! HTML that puts a scene into someone's notes. Throughout, `base` is the address of the folder that holds the built
//! site, and `theme` is `light`, `dark`, or empty to follow the reader's page.

use super::escape::escaped;
use crate::scene::{Scene, display, json, link};

pub fn title(scene: &Scene) -> &str {
    Some(scene.view.text(&display::TITLE)).filter(|title| !title.is_empty()).unwrap_or("Saddlescope figure")
}

/// The greatest height, in CSS pixels, that fits on a Letter sheet with margins of an inch.
const SHEET_HEIGHT: usize = 840;

/// The frame is not loaded lazily, because a frame that has not been loaded prints as a blank box.
pub fn iframe(scene: &Scene, base: &str, theme: &str, height: usize) -> String {
    // A `style` attribute cannot ask whether it is being printed. But `vw` then measures the sheet, which is narrower
    // than a desktop's window, so this limit shortens a tall frame on paper and leaves it alone on a wide screen.
    let limit = if height > SHEET_HEIGHT {
        format!(";max-height:max({SHEET_HEIGHT}px,110vw)")
    } else {
        String::new()
    };
    let query = if theme.is_empty() { String::new() } else { format!("?theme={theme}") };
    let address = escaped(&format!("{base}embed.html{query}#{}", link::write(scene)), '"');
    let title = escaped(title(scene), '"');
    format!(
        "<iframe src=\"{address}\" title=\"{title}\" width=\"100%\" height=\"{height}\" style=\"border:0{limit}\" allowfullscreen></iframe>"
    )
}

fn element(scene: &Scene, theme: &str) -> String {
    let json: String = json::write(scene).split('\n').map(str::trim_start).collect();
    let theme = if theme.is_empty() { String::new() } else { format!(" theme=\"{theme}\"") };
    format!("<saddle-scope scene='{}'{theme}></saddle-scope>", escaped(&json, '\''))
}

/// The two-line snippet: a tag that loads the script, and the element.
pub fn two_lines(scene: &Scene, base: &str, theme: &str) -> String {
    format!("<script src=\"{}saddlescope.js\"></script>\n{}", escaped(base, '"'), element(scene, theme))
}

/// A complete HTML page that works offline, because the source of `script` is inside it.
pub fn standalone(scene: &Scene, theme: &str, script: &str) -> String {
    include_str!("../../www/partials/standalone.html")
        .replace("<title>Saddlescope", &format!("<title>{}", escaped(title(scene), '"')))
        .replace("<saddle-scope controls=\"all\"></saddle-scope>", &element(scene, theme))
        .replace("<script>", &format!("<script>{script}"))
}
