//! Points and arrows whose labels are placed last, where they cover no other.

use super::{ClippedPath, Frame, Label, Pen, Picture, Rect, Theme, marks};
use crate::linalg::{Point, Vector};

pub struct Annotations<'a> {
    pub frame: &'a Frame,
    pub picture: Picture,
    /// Each label with its pixel. Earlier ones get the better places, and one that finds no room is left out.
    pub labels: Vec<(Point, String)>,
}

impl Annotations<'_> {
    /// Draws a `symbol` at a point of the data, if that is in view.
    pub fn point(&mut self, point: Point, label: &str, symbol: impl Fn(&mut Picture, Point)) {
        if self.frame.shows(point) {
            symbol(&mut self.picture, self.frame.pixel(point));
            self.labels.push((self.frame.pixel(point), label.to_owned()));
        }
    }

    pub fn arrow(&mut self, from: Point, to: Point, pen: Pen, label: &str) {
        let mut visible = ClippedPath::default();
        visible.follow(self.frame, &mut [from, to].into_iter());
        if let Some(&[tail, tip]) = visible.lines.first().map(Vec::as_slice).filter(|_| visible.length > 0.0)
        {
            let head = marks::chevron(
                tip,
                tip.minus(&tail).scaled(1.0 / visible.length),
                (5.0 + 2.5 * pen.width).min(visible.length),
            );
            self.picture.stroke(visible.lines, pen);
            self.picture.stroke(vec![head], Pen { dashed: false, ..pen });
            self.labels.extend(
                (!label.is_empty()).then(|| (tail.add_scaled(0.6, &tip.minus(&tail)), label.to_owned())),
            );
        }
    }

    /// The picture, with its labels placed.
    pub fn labelled(mut self, theme: &Theme) -> Picture {
        let mut taken: Vec<_> = self
            .labels
            .iter()
            .map(|&([x, y], _)| Rect { x: x - 4.0, y: y - 4.0, width: 8.0, height: 8.0 })
            .collect();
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
            ];
            let free = |rect: &Rect| {
                rect.corners().iter().all(|&corner| self.frame.rect.contains(corner))
                    && taken.iter().all(|other| rect.gap_to(other) > 0.0)
            };
            // Close to another labelled point, it could be taken for that one's.
            let is_ambiguous = |rect: &Rect| (0..points).any(|i| i != index && rect.gap_to(&taken[i]) < 12.0);
            let places = corners.map(|[dx, dy]| Rect { x: x + dx, y: y + dy, width, height: 16.0 });
            if let Some(rect) = places.into_iter().filter(free).min_by_key(is_ambiguous) {
                self.picture.fill(rect, theme.paper.faded(0.75));
                self.picture.label(Label::new(text, [rect.x + 3.0, rect.y + 8.5], theme.ink));
                taken.push(rect);
            }
        }
        self.picture
    }
}
