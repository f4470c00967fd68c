//! Labelled points and arrows. The labels are placed last, so that they overlap neither each other nor, where that is
//! possible, a line.

use super::{ClippedPath, Frame, Label, Pen, Picture, Rect, Theme, marks};
use crate::linalg::{Point, Vector};

pub struct Annotations<'a> {
    pub frame: &'a Frame,
    pub picture: Picture,
    /// Each label with the pixel that it refers to. Earlier labels are placed first, and any that do not fit are
    /// dropped.
    pub labels: Vec<(Point, String)>,
}

impl Annotations<'_> {
    /// Draws a `symbol` at a point in data coordinates, if the point is in view.
    pub fn point(&mut self, point: Point, label: &str, symbol: impl Fn(&mut Picture, Point)) {
        if self.frame.shows(point) {
            symbol(&mut self.picture, self.frame.pixel(point));
            self.labels.push((self.frame.pixel(point), label.to_owned()));
        }
    }

    pub fn arrow(&mut self, from: Point, to: Point, pen: Pen, label: &str) {
        let ClippedPath { lines, length, .. } = ClippedPath::through(self.frame, [from, to]);
        let Some(&[tail, tip]) = lines.first().map(Vec::as_slice).filter(|_| length > 0.0) else { return };
        let along = tip.minus(&tail);
        let head = marks::chevron(tip, along.scaled(1.0 / length), (5.0 + 2.5 * pen.width).min(length));
        self.picture.stroke(lines, pen);
        self.picture.stroke(vec![head], Pen { dashed: false, ..pen });
        if !label.is_empty() {
            self.labels.push((tail.add_scaled(0.6, &along), label.to_owned()));
        }
    }

    /// Places the labels, and returns the finished picture.
    pub fn labelled(mut self, theme: &Theme) -> Picture {
        let mut taken: Vec<_> = self.labels.iter().map(|label| Rect::square(label.0, 4.0)).collect();
        let points = taken.len();
        for (index, ([x, y], text)) in self.labels.into_iter().enumerate() {
            let width = Label::width(&text) + 6.0;
            let corners = [
                [9.0, -21.0],
                [9.0, 5.0],
                [-9.0 - width, -21.0],
                [-9.0 - width, 5.0],
                [11.0, -8.0],
                [-11.0 - width, -8.0],
                [9.0, 23.0],
                [-9.0 - width, 23.0],
                [9.0, -39.0],
                [-9.0 - width, -39.0],
                [-width / 2.0, -28.0],
                [-width / 2.0, 12.0],
            ];
            let free = |rect: &Rect| {
                rect.corners().iter().all(|&corner| self.frame.rect.contains(corner))
                    && taken.iter().all(|other| rect.gap_to(other) > 0.0)
            };
            // A label that is close to another labelled point could be mistaken for that point's label.
            let is_ambiguous = |rect: &Rect| (0..points).any(|i| i != index && rect.gap_to(&taken[i]) < 12.0);
            let places = corners.map(|[dx, dy]| Rect { x: x + dx, y: y + dy, width, height: 16.0 });
            if let Some(rect) = places
                .into_iter()
                .filter(free)
                .min_by_key(|rect| (is_ambiguous(rect), self.picture.crossings(*rect) > 0))
            {
                self.picture.fill(rect, theme.paper.faded(0.85));
                self.picture.label(Label::new(text, [rect.x + 3.0, rect.y + 8.5], theme.ink));
                taken.push(rect);
            }
        }
        self.picture
    }
}
