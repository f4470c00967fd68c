//! A polytope in two variables, for drawing.

use std::rc::Rc;

use super::polytope::Polytope;
use crate::linalg::{Column, Point, Vector};

/// An unbounded polygon is cut off this far out.
const FAR: f64 = 1e7;

pub struct Polygon(pub(super) Rc<Polytope>);

impl Polygon {
    /// −Σ log(b − Ax); NaN outside.
    pub fn barrier(&self, x: &Point) -> f64 {
        -self.0.right.minus(&self.0.matrix.times(x)).into_iter().map(libm::log).sum::<f64>()
    }

    /// Its corners in order; none if it is empty.
    pub fn corners(&self) -> Vec<Point> {
        let mut corners = vec![[-FAR, -FAR], [FAR, -FAR], [FAR, FAR], [-FAR, FAR]];
        for (row, right) in self.0.matrix.rows.iter().zip(&self.0.right) {
            let slack = |x: &Point| row.iter().fold(*right, |slack, &(j, value)| slack - value * x[j]);
            let mut kept = Vec::new();
            for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                kept.extend((slack(from) >= 0.0).then_some(*from));
                if (slack(from) >= 0.0) != (slack(to) >= 0.0) {
                    kept.push(from.plus(slack(from) / (slack(from) - slack(to)), &to.minus(from)));
                }
            }
            corners = kept;
        }
        corners.retain(Vector::is_finite);
        corners
    }

    /// The centre and half the side of a square that holds its true corners.
    pub(super) fn home(&self) -> Option<(Point, f64)> {
        let corners: Vec<_> = self.corners().into_iter().filter(|corner| corner.norm() < FAR / 2.0).collect();
        let (low, high) = corners.iter().fold((*corners.first()?, corners[0]), |(low, high), at| {
            (low.zip(at, f64::min), high.zip(at, f64::max))
        });
        let [width, height] = high.minus(&low);
        Some((low.plus(0.5, &[width, height]), width.max(height) / 2.0)).filter(|home| home.1 > 1e-6)
    }

    /// The start, with its slacks and multipliers, whose x is this.
    pub fn start_at(&self, x: &Point) -> Column {
        super::analytic_center::start_at(&self.0, x)
    }
}
