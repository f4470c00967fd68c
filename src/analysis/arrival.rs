//! What it means that ‖F‖ is within the tolerance. That alone proves little: F may be in small units, or only fade.

use super::roots::{Found, PointKind, locate};
use super::{Outcome, Verdict};
use crate::linalg::{Point, Vector, scattered};
use crate::method::Iterate;
use crate::problem::Field;

/// Whether F is zero at `z` only because that is so far out that not even ∇F can be computed.
fn has_underflowed(field: &dyn Field<Point>, z: &Point) -> bool {
    let has_slope = || field.jacobian(z).j_symmetric_norm() > 1e-250;
    !field.is_linear() && z.norm() > 1e30 && !has_slope()
}

pub enum Arrival {
    /// The run is over.
    At(Outcome),
    /// F fades here. The run has escaped, unless it finds its way back.
    Fading,
    /// No solution is near yet.
    NotYet,
}

/// How near a solution must be.
#[derive(Clone, Copy)]
pub struct Nearness {
    /// The centre and half the side of the problem's home square.
    pub home: (Point, f64),
    pub tolerance: f64,
    /// Whether ‖F‖ has misled this run before. The tolerance is then taken for a distance, so that the run ends
    /// as near as it would in ordinary units.
    pub is_strict: bool,
}

impl Nearness {
    /// Whether a root at this `distance`, of this `multiplicity`, is near.
    fn holds(&self, distance: f64, multiplicity: f64) -> bool {
        let in_ordinary_units = libm::pow((10.0 * self.tolerance).max(1e-9), 1.0 / multiplicity);
        let to_the_eye = if self.is_strict {
            0.0
        } else {
            (0.01 * multiplicity * multiplicity).max(100.0 * self.tolerance).min(0.5)
        };
        distance <= in_ordinary_units.max(to_the_eye) * self.home.1 / 4.0
    }

    pub fn in_plane(&self, field: &dyn Field<Point>, z: Point) -> Arrival {
        match locate(field, z) {
            Found::Root(_) if has_underflowed(field, &z) => Arrival::Fading,
            Found::Root(root) if self.holds(root.point.distance(&z), root.multiplicity) => {
                Arrival::At(Outcome {
                    point_kind: Some(PointKind::at(field, &root)),
                    message: root
                        .is_on_line(field)
                        .then_some("the roots form a line or a region, and this is one of them"),
                    ..Outcome::new(Verdict::Converged)
                })
            }
            Found::Fading if field.field(&z).norm() <= 1e-3 * self.largest_at_home(field) => Arrival::Fading,
            _ => Arrival::NotYet,
        }
    }

    /// The largest ‖F‖ on a grid over the home square.
    fn largest_at_home(&self, field: &dyn Field<Point>) -> f64 {
        let (centre, half) = self.home;
        let node =
            |index: usize| centre.add_scaled(half, &[index % 8, index / 8].map(|i| i as f64 / 3.5 - 1.0));
        (0..64)
            .map(|index| field.field(&node(index)).norm())
            .filter(|norm| norm.is_finite())
            .fold(0.0, f64::max)
    }

    /// A linear problem has a solution, and ‖F‖ over a typical slope of F says about how far off it is.
    ///
    /// That misses a flat valley, which L shows. With e the way from any solution, 2L = eᵀJF, so ‖e‖ ≥ 2|L|/‖F‖.
    pub fn in_general<V: Vector>(&self, field: &dyn Field<V>, at: &Iterate<V>) -> Arrival {
        if let Some(why) = field.why_no_solution(&at.z) {
            return Arrival::At(Outcome::because(Verdict::Escaped, why));
        }
        let distance = || {
            let direction = scattered::<V>(at.z.dimension(), 0);
            let slope = field.transposed_jacobian_times(&at.z, &direction).norm();
            let size = field.distance_from_centre(&at.z);
            let rounding = 1e-13 * slope * (1.0 + size * size);
            (at.residual / slope).max((2.0 * field.value(&at.z).abs() - rounding) / at.residual)
        };
        match !field.is_linear() || at.residual == 0.0 || self.holds(distance(), 1.0) {
            true => Arrival::At(Outcome::new(Verdict::Converged)),
            false => Arrival::NotYet,
        }
    }
}
