//! Fits text into a width, by wrapping it, by making it smaller or, as a last resort, by cutting it short.

use super::picture::BOLD_WIDENING;
use super::{Colour, Face, Label, Picture, Rect};
use crate::linalg::Point;

/// The least size to which text shrinks. It is about 7 pt, which journals accept in a figure.
pub const SMALLEST: f64 = 9.3;
/// A picture that is narrower than this has room for a title of two lines.
const NARROW: f64 = 320.0;
const TITLE_LINE: f64 = 15.0;

/// The lines into which `text` breaks if each may be `room` wide, as measured by [`Label::width`]. A word is split only
/// if it is wider than a whole line.
pub fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_ascii_whitespace() {
        let joined = lines.last().map(|line| format!("{line} {word}"));
        if let Some(joined) = joined.filter(|joined| Label::width(joined) <= room) {
            lines.pop();
            lines.push(joined);
            continue;
        }
        let mut line = String::new();
        for character in word.chars() {
            if !line.is_empty() && Label::width(&format!("{line}{character}")) > room {
                lines.push(std::mem::take(&mut line));
            }
            line.push(character);
        }
        lines.push(line);
    }
    lines
}

/// Like [`wrapped`], but with at `most` this many lines. The last line is cut short if the text needs more.
pub fn wrapped_within(text: &str, room: f64, most: usize) -> Vec<String> {
    let mut lines = wrapped(text, room);
    if lines.len() > most {
        let rest = lines.split_off(most - 1).join(" ");
        lines.push(Label::shortened(&rest, room));
    }
    lines
}

/// The height that [`Picture::title`] needs at the top of a picture that fills `area`.
pub fn title_height(area: Rect) -> f64 {
    24.0 + if area.width < NARROW { TITLE_LINE } else { 0.0 }
}

impl Label {
    /// The label, made smaller if it is wider than `room`, and cut short if that is not enough.
    pub fn fitted(self, room: f64) -> Self {
        let room = if self.face == Face::Bold { room / BOLD_WIDENING } else { room };
        let fitting = Self::SIZE * room / Self::width(&self.text);
        if fitting >= SMALLEST {
            return Self { size: self.size.min(fitting), ..self };
        }
        Self { text: Self::shortened(&self.text, room * Self::SIZE / SMALLEST), size: SMALLEST, ..self }
    }
}

impl Picture {
    /// Writes a line of bold text that is no wider than `room`.
    pub fn heading(&mut self, text: &str, at: Point, room: f64, colour: Colour) {
        self.label(Label { face: Face::Bold, ..Label::new(text, at, colour) }.fitted(room));
    }

    /// Writes the title of a picture that fills `area`. The title begins at the pixel column `left` if it fits there.
    pub fn title(&mut self, text: &str, area: Rect, left: f64, colour: Colour) {
        let left = if left + Label::bold_width(text) > area.right() { area.x + 4.0 } else { left };
        let room = area.right() - left;
        let lines = match area.width < NARROW {
            true => wrapped_within(text, room / BOLD_WIDENING, 2),
            false => vec![text.to_owned()],
        };
        let last = area.y + title_height(area) - 13.0;
        for (row, line) in lines.iter().rev().enumerate() {
            self.heading(line, [left, last - TITLE_LINE * row as f64], room, colour);
        }
    }

    /// Writes `text` at the top of `area`, wrapped to its width. Returns the y coordinate of the text's bottom.
    pub fn paragraph(&mut self, text: &str, area: Rect, colour: Colour) -> f64 {
        self.paragraph_in(Face::Plain, Label::SIZE, text, area, colour)
    }

    /// Writes `text`, which says why there are no curves, across the plot that fills `area`.
    pub fn explain_empty_plot(&mut self, text: &str, area: Rect, colour: Colour) {
        self.paragraph(text, area.inside(12.0, 0.3 * area.height, 12.0, 0.0), colour);
    }

    /// Like [`Picture::paragraph`], in another `face` or `size`.
    pub fn paragraph_in(&mut self, face: Face, size: f64, text: &str, area: Rect, colour: Colour) -> f64 {
        let widening = size / Label::SIZE * if face == Face::Bold { BOLD_WIDENING } else { 1.0 };
        wrapped(text, area.width / widening).into_iter().fold(area.y, |y, line| {
            self.label(Label { face, size, ..Label::new(line, [area.x, y + size / 2.0 + 4.0], colour) });
            y + size + 6.0
        })
    }
}
