//! Ways to paint less: dropping points that make no visible difference, and finding the area that has changed.

use super::{Path, Picture, Rect, Shape};
use crate::linalg::{Point, Vector, bounding_box};

/// A line with fewer points than this is assumed to be a symbol, and keeps all its corners.
const SHORTEST_THINNED: usize = 25;

/// Enough of the `line`'s points to stay within `tolerance` of the line. A point is dropped if the line continues past
/// it in nearly the direction in which it left the last point kept.
pub fn thin(line: &[Point], tolerance: f64) -> impl Iterator<Item = Point> {
    let mut kept = 0;
    std::iter::from_fn(move || {
        let from = *line.get(kept)?;
        kept += 1;
        let Some(first) = line.get(kept).filter(|_| line.len() >= SHORTEST_THINNED) else {
            return Some(from);
        };
        let heading = first.minus(&from);
        let (mut along, reach) = (heading.dot(&heading), tolerance * heading.norm());
        while let Some(next) = line.get(kept + 1).map(|next| next.minus(&from))
            && next.dot(&heading) > along
            && (next[0] * heading[1] - next[1] * heading[0]).abs() <= reach
        {
            (along, kept) = (next.dot(&heading), kept + 1);
        }
        Some(from)
    })
}

impl Picture {
    /// The total length of the unfilled lines in the 1-norm, as an estimate of the cost of painting them.
    pub fn stroke_length(&self) -> f64 {
        let of_segment = |pair: &[Point]| (pair[1][0] - pair[0][0]).abs() + (pair[1][1] - pair[0][1]).abs();
        let of_shape = |shape: &Shape| match shape {
            Shape::Inset(_, inner) => inner.stroke_length(),
            Shape::Path(Path { lines, fill: None, .. }) => {
                lines.iter().flat_map(|line| line.windows(2)).map(of_segment).sum()
            }
            _ => 0.0,
        };
        self.shapes.iter().map(of_shape).sum()
    }

    /// A rectangle that contains every difference from the picture `before`. `None` unless only insets' contents
    /// differ.
    pub fn changed_area(&self, before: &Self) -> Option<Rect> {
        let mut corners = Vec::new();
        for pair in self.shapes.iter().zip(&before.shapes) {
            match pair {
                (new, old) if new == old => {}
                (Shape::Inset(new, _), Shape::Inset(old, _)) if new == old => corners.extend(new.corners()),
                _ => return None,
            }
        }
        let (low, high) = bounding_box(corners).unwrap_or_default();
        let [width, height] = high.minus(&low);
        (self.shapes.len() == before.shapes.len()).then_some(Rect { x: low[0], y: low[1], width, height })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{ClippedPath, Colour};

    fn thinned(line: &[Point]) -> Vec<Point> {
        thin(line, 0.5).collect()
    }

    #[test]
    fn a_thinned_line_keeps_its_ends_and_its_turns_and_stays_near() {
        let arc: Vec<_> =
            (0..600).map(|i| [libm::cos, libm::sin].map(|f| 300.0 * f(f64::from(i) / 150.0))).collect();
        let there_and_back: Vec<_> = (-40..=40).map(|i: i32| [f64::from(i.abs()), 0.0]).collect();
        assert_eq!(thinned(&there_and_back), [[40.0, 0.0], [0.0, 0.0], [40.0, 0.0]]);
        let path = ClippedPath { lines: vec![thinned(&arc)], ..ClippedPath::default() };
        assert!(path.lines[0].len() < 80 && path.lines[0].last() == arc.last());
        assert!(arc.iter().all(|&point| path.distance_to(point) < 0.15));
    }

    #[test]
    fn only_a_change_inside_insets_has_an_area() {
        let picture = |colours: [u32; 3], outside: u32| {
            let mut picture = Picture::default();
            for (i, colour) in colours.into_iter().enumerate() {
                let mut inner = Picture::default();
                inner.fill(Rect::sized([5.0; 2]), Colour::new(colour));
                picture.inset(Rect::sized([30.0, 10.0]).cell([i, 0], [3, 1]), inner);
            }
            picture.fill(Rect::sized([1.0; 2]), Colour::new(outside));
            picture
        };
        let area = |colours, outside| picture(colours, outside).changed_area(&picture([0; 3], 0));
        assert!(area([0, 1, 1], 0) == Some(Rect { x: 10.0, y: 0.0, width: 20.0, height: 10.0 }));
        assert!(area([0; 3], 0).unwrap().width == 0.0 && area([0; 3], 1).is_none());
    }
}
