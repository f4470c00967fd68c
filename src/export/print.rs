//! The figure that the page prints in place of its controls and canvases.
//!
//! It is one picture, which a browser can scale to the sheet but cannot split, and which depends on no layout that the
//! browser does for paper.

use super::figure::{self, ExportFigure, Style};
use crate::linalg::Point;
use crate::view::LiveScene;

/// The least and the greatest width in CSS pixels. They are 7 cm, and the 18 cm of text on an A4 or a Letter sheet.
const WIDTHS: [f64; 2] = [265.0, 680.0];

/// Draws a scene whose runs are done, for an element of this `width` whose picture has the size `stage`.
pub fn figure(live: &LiveScene, width: f64, stage: Option<Point>, has_chart: bool) -> ExportFigure {
    // An element that is hidden on the screen has no width, but may still be printed.
    let width = if width > 0.0 { width.clamp(WIDTHS[0], WIDTHS[1]) } else { WIDTHS[1] };
    figure::draw(live, Style { width: Some(width), stage, has_chart_below: has_chart, ..Style::PLAIN })
}
