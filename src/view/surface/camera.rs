//! The box as it is seen: where a point of it falls in the picture, and what the surface hides.
//!
//! The view is from above and from far away, so parallel lines stay parallel.

use super::terrain::{CELLS, Terrain, is_on_floor};
use crate::linalg::{Point, Vector};
use crate::plot::Rect;

/// Of the box, whose floor is 2 by 2.
pub const BOX_HEIGHT: f64 = 1.3;
/// A line of sight may dip so far under the surface, since the grid only approximates that.
const CLEARANCE: f64 = 0.004;

pub struct Camera<'a> {
    pub terrain: &'a Terrain,
    /// The directions along the floor that point to the right of the picture, and away from the viewer.
    pub right: Point,
    pub away: Point,
    /// The sine and the cosine of the angle from which the viewer looks down.
    pub tilt: (f64, f64),
    /// The pixel of the box's middle.
    middle: Point,
    /// Pixels to one unit of the floor.
    pub scale: f64,
}

impl<'a> Camera<'a> {
    /// Fits the box into `room`, at one size however it is turned. The angles are in degrees.
    pub fn new(terrain: &'a Terrain, [turn, tilt]: [f64; 2], room: Rect) -> Self {
        let ((sin, cos), tilt) = (libm::sincos(turn.to_radians()), libm::sincos(tilt.to_radians()));
        let diagonal = 8f64.sqrt();
        let scale = (room.width / diagonal).min(room.height / (diagonal * tilt.0 + BOX_HEIGHT * tilt.1));
        let middle = [room.x + room.width / 2.0, room.y + room.height / 2.0];
        Self { terrain, right: [cos, sin], away: [-sin, cos], tilt, middle, scale }
    }

    /// The pixel of the point at this `height` over a `place`.
    #[inline(always)]
    pub fn pixel(&self, place: Point, height: f64) -> Point {
        let up = place.dot(&self.away) * self.tilt.0 + (height - 0.5) * BOX_HEIGHT * self.tilt.1;
        [self.middle[0] + self.scale * place.dot(&self.right), self.middle[1] - self.scale * up]
    }

    /// The pixel of the surface over a `place`, unless it is hidden there, or there is none.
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

    /// What is seen of `lines` on the floor when they are laid on the surface, in pieces of at most this length.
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
