//! Axis-aligned boxes in the plane.

use super::{Point, Vector};

/// The lower left and the upper right corner of the smallest box that holds `points`; `None` if there are none.
pub fn bounding_box(points: impl IntoIterator<Item = Point>) -> Option<(Point, Point)> {
    let boxes = points.into_iter().map(|point| (point, point));
    boxes.reduce(|(low, high), (point, _)| (low.zip(&point, f64::min), high.zip(&point, f64::max)))
}

/// Whether a `point` is in the square with this centre and half-side.
pub fn is_in_square(point: Point, (centre, half): (Point, f64)) -> bool {
    (0..2).all(|i| (point[i] - centre[i]).abs() <= half)
}
