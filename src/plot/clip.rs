//! Clips paths to the view. This is done in data coordinates, because an iterate such as 1e200 has no usable pixel.

use super::Frame;
use crate::linalg::{Point, Vector, flip_y};

/// The part of the segment that lies in the box with corners `low` and `high`, if any.
pub fn segment(mut from: Point, mut to: Point, (low, high): (Point, Point)) -> Option<(Point, Point)> {
    for (axis, edge, sign) in [(0, low[0], -1.0), (0, high[0], 1.0), (1, low[1], -1.0), (1, high[1], 1.0)] {
        let (from_out, to_out) = (sign * (from[axis] - edge) > 0.0, sign * (to[axis] - edge) > 0.0);
        if from_out && to_out {
            return None;
        }
        if from_out || to_out {
            // Interpolate from the nearer end, since the rounding error of a distant end would swamp the result.
            let (near, far) =
                if (from[axis] - edge).abs() < (to[axis] - edge).abs() { (from, to) } else { (to, from) };
            let half_way = far.scaled(0.5).minus(&near.scaled(0.5));
            let mut cut = near.add_scaled((edge - near[axis]) / half_way[axis], &half_way);
            cut[axis] = edge;
            *if from_out { &mut from } else { &mut to } = cut;
        }
    }
    (from.is_finite() && to.is_finite()).then_some((from, to))
}

/// The visible pieces of a path, in pixels.
#[derive(Default)]
pub struct ClippedPath {
    pub lines: Vec<Vec<Point>>,
    /// Each pixel at which the path leaves the view, with the path's direction there as a unit vector.
    pub exits: Vec<(Point, Point)>,
    /// The total length of the lines.
    pub length: f64,
}

/// Consecutive points that are closer than this many pixels are drawn as one.
pub const LEAST_GAP: f64 = 2.0;

impl ClippedPath {
    /// The visible part of the path through `points`.
    pub fn through(frame: &Frame, points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        path.follow(frame, points);
        path
    }

    /// Adds the visible part of another path, through `points`.
    pub fn follow(&mut self, frame: &Frame, points: impl IntoIterator<Item = Point>) {
        let mut points = points.into_iter();
        let Some(mut previous) = points.next() else { return };
        let mut line: Vec<Point> = Vec::new();
        for point in points {
            let stays = frame.shows(point);
            let inside = if stays && !line.is_empty() {
                Some((previous, point))
            } else {
                segment(previous, point, frame.bounds())
            };
            if let Some((from, to)) = inside {
                let end = frame.pixel(to);
                if line.is_empty() {
                    line.push(frame.pixel(from));
                }
                let gap = end.distance(&line[line.len() - 1]);
                if gap >= LEAST_GAP || !stays {
                    line.push(end);
                    self.length += gap;
                }
                if !stays {
                    let heading = flip_y(point.scaled(0.5).minus(&previous.scaled(0.5)));
                    self.exits.push((end, heading.scaled(1.0 / heading.norm())));
                    self.lines.push(std::mem::take(&mut line));
                }
            }
            previous = point;
        }
        if line.len() > 1 {
            self.lines.push(line);
        }
    }

    /// Splits the lines into the first `length` pixels of the path, and the rest.
    pub fn split_at(self, mut length: f64) -> [Vec<Vec<Point>>; 2] {
        let [mut early, mut later] = <[Vec<_>; 2]>::default();
        for mut line in self.lines {
            let is_past = |pair: &[Point]| {
                length -= pair[0].distance(&pair[1]);
                length < 0.0
            };
            if let Some(index) = line.windows(2).position(is_past) {
                later.push(line[index..].to_vec());
                line.truncate(index + 1);
            }
            early.extend((line.len() > 1).then_some(line));
        }
        [early, later]
    }

    /// The distance from `pixel` to the nearest line.
    pub fn distance_to(&self, pixel: Point) -> f64 {
        let from_segment = |pair: &[Point]| {
            let (along, offset) = (pair[1].minus(&pair[0]), pixel.minus(&pair[0]));
            let fraction = (offset.dot(&along) / along.dot(&along).max(1e-9)).clamp(0.0, 1.0);
            offset.add_scaled(-fraction, &along).norm()
        };
        self.lines.iter().flat_map(|line| line.windows(2)).map(from_segment).fold(f64::INFINITY, f64::min)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Rect;

    const BOX: (Point, Point) = ([-1.0, -1.0], [1.0, 1.0]);

    #[test]
    fn a_segment_keeps_its_slope_where_it_is_cut() {
        assert_eq!(segment([0.0, 0.0], [8.0, 4.0], BOX), Some(([0.0, 0.0], [1.0, 0.5])));
        assert_eq!(segment([-3.0, -1.5], [3.0, 1.5], BOX), Some(([-1.0, -0.5], [1.0, 0.5])));
        assert_eq!(segment([0.0, 3.0], [3.0, 0.0], BOX), None);
    }

    #[test]
    fn a_far_end_does_not_bend_the_visible_part() {
        let (entry, end) = segment([4e200, 1e200], [0.0, 0.5], BOX).unwrap();
        assert!(entry.distance(&[1.0, 0.75]) < 1e-12 && end == [0.0, 0.5]);
    }

    #[test]
    fn a_path_that_leaves_and_returns_is_two_lines_with_one_exit() {
        let frame = Frame::around(Rect::sized([100.0, 100.0]), ([0.0, 0.0], 1.0));
        let visible = ClippedPath::through(&frame, [[0.0, 0.0], [0.0, 5.0], [0.5, 5.0], [0.5, 0.0]]);
        assert_eq!(visible.lines, [[[50.0, 50.0], [50.0, 0.0]], [[75.0, 0.0], [75.0, 50.0]]]);
        assert_eq!(visible.exits, [([50.0, 0.0], [0.0, -1.0])]);
    }
}
