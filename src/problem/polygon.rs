//! A polytope in two variables, for drawing.

use std::rc::Rc;

use super::polytope::Polytope;
use crate::linalg::{Column, Point, Vector, bounding_box};

/// An unbounded polygon is clipped to the square [−FAR, FAR]².
const FAR: f64 = 1e7;

pub struct Polygon(pub(super) Rc<Polytope>);

impl Polygon {
    /// The barrier −Σ log(b − Ax), which is NaN outside the polygon.
    pub fn barrier(&self, x: &Point) -> f64 {
        -self.0.right.minus(&self.0.matrix.times(x)).into_iter().map(libm::log).sum::<f64>()
    }

    /// The corners in order, found by clipping a huge square with each constraint. An empty polygon has none.
    pub fn corners(&self) -> Vec<Point> {
        let mut corners = vec![[-FAR, -FAR], [FAR, -FAR], [FAR, FAR], [-FAR, FAR]];
        for (row, right) in self.0.matrix.rows.iter().zip(&self.0.right) {
            let slack = |x: &Point| row.iter().fold(*right, |slack, &(j, value)| slack - value * x[j]);
            let mut kept = Vec::new();
            for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                kept.extend((slack(from) >= 0.0).then_some(*from));
                if (slack(from) >= 0.0) != (slack(to) >= 0.0) {
                    kept.push(from.add_scaled(slack(from) / (slack(from) - slack(to)), &to.minus(from)));
                }
            }
            corners = kept;
        }
        corners.retain(Vector::is_finite);
        corners
    }

    /// The centre and half the side of a square that holds the true corners, ignoring those that clipping made.
    pub(super) fn home(&self) -> Option<(Point, f64)> {
        let (low, high) =
            bounding_box(self.corners().into_iter().filter(|corner| corner.norm() < FAR / 2.0))?;
        let [width, height] = high.minus(&low);
        Some((low.add_scaled(0.5, &[width, height]), width.max(height) / 2.0)).filter(|home| home.1 > 1e-6)
    }

    /// The full starting point (x, y, w) for this x.
    pub fn start_at(&self, x: &Point) -> Column {
        self.0.start_at(x)
    }
}
