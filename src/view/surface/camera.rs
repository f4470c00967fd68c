//! Projects the surface's box onto the picture, and decides which points the surface hides.
//!
//! The projection is orthographic, and the camera always looks down from above.

use super::terrain::{CELLS, Terrain, is_on_floor};
use crate::linalg::{Point, Vector};
use crate::plot::Rect;

/// The height of the box, whose floor is 2 by 2.
pub const BOX_HEIGHT: f64 = 1.3;
/// A line of sight may pass this far below the surface and still count as clear, since the grid is approximate.
const CLEARANCE: f64 = 0.004;

pub struct Camera<'a> {
    pub terrain: &'a Terrain,
    /// The unit vectors in the floor that point to the right of the picture, and away from the viewer.
    pub right: Point,
    pub away: Point,
    /// The sine and the cosine of the angle from which the viewer looks down.
    pub tilt: (f64, f64),
    /// The pixel of the box's centre.
    middle: Point,
    /// The number of pixels in one unit of the floor.
    pub scale: f64,
}

impl<'a> Camera<'a> {
    /// Fits the box into `room`, at a scale that does not depend on `turn`. The angles are in degrees.
    pub fn new(terrain: &'a Terrain, [turn, tilt]: [f64; 2], room: Rect) -> Self {
        let ((sin, cos), tilt) = (libm::sincos(turn.to_radians()), libm::sincos(tilt.to_radians()));
        let diagonal = 8f64.sqrt();
        let scale = (room.width / diagonal).min(room.height / (diagonal * tilt.0 + BOX_HEIGHT * tilt.1));
        let middle = [room.x + room.width / 2.0, room.y + room.height / 2.0];
        Self { terrain, right: [cos, sin], away: [-sin, cos], tilt, middle, scale }
    }

    /// The pixel of the point at `height` above a `place` on the floor.
    pub fn pixel(&self, place: Point, height: f64) -> Point {
        let up = place.dot(&self.away) * self.tilt.0 + (height - 0.5) * BOX_HEIGHT * self.tilt.1;
        [self.middle[0] + self.scale * place.dot(&self.right), self.middle[1] - self.scale * up]
    }

    /// The pixel of the surface above `place`. `None` if the surface is hidden or undefined there.
    pub fn seen(&self, place: Point) -> Option<Point> {
        let (height, stride) = (self.terrain.at(place), 2.0 / CELLS as f64);
        let rise = stride * self.tilt.0 / (self.tilt.1 * BOX_HEIGHT);
        let (mut nearer, mut sight) = (place, height + CLEARANCE);
        while sight < 1.0 {
            (nearer, sight) = (nearer.add_scaled(-stride, &self.away), sight + rise);
            if !is_on_floor(nearer) {
                break;
            }
            if self.terrain.at(nearer) > sight {
                return None;
            }
        }
        (!height.is_nan()).then(|| self.pixel(place, height))
    }

    /// Lifts `lines` from the floor onto the surface, in segments no longer than `piece`, and returns the visible
    /// parts.
    pub fn drape(&self, lines: &[Vec<Point>], piece: f64) -> Vec<Vec<Point>> {
        let mut seen = Vec::new();
        for line in lines {
            let mut pixels: Vec<_> = line.first().map(|&first| self.seen(first)).into_iter().collect();
            for pair in line.windows(2) {
                let (offset, pieces) = (pair[1].minus(&pair[0]), (pair[1].distance(&pair[0]) / piece).ceil());
                pixels.extend(
                    (1..=pieces as usize).map(|i| self.seen(pair[0].add_scaled(i as f64 / pieces, &offset))),
                );
            }
            let unbroken = pixels.split(Option::is_none).filter(|line| line.len() > 1);
            seen.extend(unbroken.map(|line| line.iter().flatten().copied().collect()));
        }
        seen
    }
}
