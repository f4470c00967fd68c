//! HTML that puts a scene into someone's notes. Throughout, `base` is the address of the folder that holds the built
//! site, and `theme` is `light`, `dark`, or empty to follow the reader's page.

use super::escape::escaped;
use crate::scene::{Scene, display, json, link};

pub fn title(scene: &Scene) -> &str {
    Some(scene.view.text(&display::TITLE)).filter(|title| !title.is_empty()).unwrap_or("Saddlescope figure")
}

/// Shortens a frame to fit the sheet, on paper only. On a screen, `revert-layer` leaves the page's own rules in force. A
/// browser without `if()` ignores the declaration. The condition is a media feature, because Chromium's `if()` never
/// matches the media type `print`. 840 px fits on a Letter sheet with margins of an inch.
const FIT_THE_SHEET: &str = "max-height:if(media(overflow-block:paged):min(90vh,840px);else:revert-layer)";

/// The frame is not loaded lazily, because a frame that has not been loaded prints as a blank box.
pub fn iframe(scene: &Scene, base: &str, theme: &str, height: usize) -> String {
    let query = if theme.is_empty() { String::new() } else { format!("?theme={theme}") };
    let address = escaped(&format!("{base}embed.html{query}#{}", link::write(scene)), '"');
    let title = escaped(title(scene), '"');
    format!(
        "<iframe src=\"{address}\" title=\"{title}\" width=\"100%\" height=\"{height}\" style=\"border:0;{FIT_THE_SHEET}\" allowfullscreen></iframe>"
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
