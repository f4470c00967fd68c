//! The key of a picture: symbols with their meanings, in rows that wrap to fit.

use std::rc::Rc;

use super::{Label, Pen, Picture, Rect, Theme, text};
use crate::linalg::Point;

pub const ROW_HEIGHT: f64 = 20.0;

/// Draws a symbol centred on a point.
type Symbol<'a> = Rc<dyn Fn(&mut Picture, Point) + 'a>;

#[derive(Clone, Default)]
pub struct Key<'a> {
    entries: Vec<(f64, Symbol<'a>, String)>,
}

impl<'a> Key<'a> {
    /// Adds a symbol of this `width`, and its meaning.
    pub fn add(&mut self, width: f64, meaning: impl Into<String>, symbol: impl Fn(&mut Picture, Point) + 'a) {
        self.entries.push((width, Rc::new(symbol), meaning.into()));
    }

    /// Adds a sample of a line, and its meaning.
    pub fn add_line(&mut self, meaning: impl Into<String>, pen: Pen) {
        self.add(22.0, meaning, move |picture, [x, y]| {
            picture.stroke(vec![vec![[x - 11.0, y], [x + 11.0, y]]], pen)
        });
    }

    pub fn append(&mut self, other: Self) {
        self.entries.extend(other.entries);
    }

    /// The height of the key when its rows are `room` pixels wide.
    pub fn height(&self, room: f64) -> f64 {
        self.places(room).last().map_or(0.0, |&(_, row)| (row + 1) as f64 * ROW_HEIGHT)
    }

    /// Adds a note in brackets, with no symbol.
    pub fn add_note(&mut self, note: Option<&str>) {
        if let Some(note) = note {
            self.add(0.0, format!("({note})"), |_, _| {});
        }
    }

    /// The left edge and the row of each entry.
    fn places(&self, room: f64) -> Vec<(f64, usize)> {
        let (mut x, mut row) = (0.0, 0);
        let place = |(width, _, meaning): &(f64, Symbol, String)| {
            let width = width + 6.0 + Label::width(meaning);
            if x > 0.0 && x + width > room {
                (x, row) = (0.0, row + 1);
            }
            x += width + 14.0;
            (x - width - 14.0, row)
        };
        self.entries.iter().map(place).collect()
    }

    /// Draws the entries in rows. On the page, those that do not fit in `area` are left out.
    pub fn draw(&self, picture: &mut Picture, area: Rect, theme: &Theme) {
        let (places, spare) = (self.places(area.width), area.height - self.height(area.width));
        let top = (spare / 2.0).clamp(0.0, ROW_HEIGHT / 2.0);
        self.draw_at(picture, area.inside(0.0, top, 0.0, 0.0), places, theme);
    }

    /// Draws the entries in a single column.
    pub fn draw_column(&self, picture: &mut Picture, area: Rect, theme: &Theme) {
        self.draw_at(picture, area, self.places(0.0), theme);
    }

    fn draw_at(&self, picture: &mut Picture, area: Rect, places: Vec<(f64, usize)>, theme: &Theme) {
        // In an export a long meaning wraps, which moves the later rows down.
        let mut added_rows = 0;
        for ((width, symbol, meaning), (x, row)) in self.entries.iter().zip(places) {
            let (x, y) = (area.x + x, area.y + ((row + added_rows) as f64 + 0.5) * ROW_HEIGHT);
            if y >= area.bottom() && !picture.is_export {
                return;
            }
            symbol(picture, [x + width / 2.0, y]);
            let room = area.width - width;
            let lines = match picture.is_export {
                true => text::wrapped(meaning, room),
                false => vec![Label::shortened(meaning, room)],
            };
            added_rows += lines.len().saturating_sub(1);
            for (below, line) in lines.into_iter().enumerate() {
                picture.label(Label::new(
                    line,
                    [x + width + 6.0, y + below as f64 * ROW_HEIGHT],
                    theme.muted,
                ));
            }
        }
    }
}
