//! The root tests for a problem with exact derivatives. Each gives converged, escaped, or `None` to continue.

use crate::analysis::roots::{Found, locate};
use crate::analysis::termination::thresholds::converged::*;
use crate::analysis::termination::thresholds::roots::UNDERFLOW;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::{Point, Vector, scattered};
use crate::method::Iterate;
use crate::problem::{Field, PointKind, USUAL_HOME};

/// The acceptance radius: how near a root must be for the run to count as converged.
#[derive(Clone, Copy)]
pub struct Radius {
    /// The centre and half the side of the square that the problem is usually shown in.
    pub home: (Point, f64),
    pub tolerance: f64,
    /// Whether the run has failed a root test before, which shows that ‖F‖ understates the distance.
    pub is_strict: bool,
}

impl Radius {
    /// Whether a root at this `distance` is near enough. At a root of `multiplicity` k, ‖F‖ grows as the kth power of the
    /// distance, so a run reaches the tolerance further from the root, and the radius is larger.
    fn contains(&self, distance: f64, multiplicity: f64) -> bool {
        let strict = libm::pow((STRICT_TOLERANCES * self.tolerance).max(LEAST_RADIUS), 1.0 / multiplicity);
        let lenient =
            (RADIUS * multiplicity * multiplicity).max(TOLERANCES * self.tolerance).min(LARGEST_RADIUS);
        distance <= if self.is_strict { strict } else { strict.max(lenient) } * self.home.1 / USUAL_HOME.1
    }
}

/// The root test in the plane, which runs Newton's method from `z` to locate a root.
pub fn by_newton(field: &dyn Field<Point>, z: Point, radius: Radius) -> Option<Outcome> {
    match locate(field, z) {
        Found::Root(_) if has_underflowed(field, &z) => Some(Outcome::faded()),
        Found::Root(root) if radius.contains(root.point.distance(&z), root.multiplicity) => Some(Outcome {
            point_kind: Some(PointKind::at(field, &root)),
            message: root
                .is_on_line(field)
                .then_some("the roots form a line or a region, and this is one of them"),
            ..Outcome::new(Verdict::Converged)
        }),
        Found::Fading if field.field(&z).norm() <= FADED * largest_residual(field, radius.home) => {
            Some(Outcome::faded())
        }
        _ => None,
    }
}

/// Whether `z` is so far out that both F and ∇F have underflowed, which would pass for a root.
fn has_underflowed(field: &dyn Field<Point>, z: &Point) -> bool {
    let has_slope = || field.jacobian(z).j_symmetric_norm() > UNDERFLOW;
    !field.is_linear() && z.norm() > UNDERFLOW_DISTANCE && !has_slope()
}

/// The largest ‖F‖ on an 8×8 grid over a square.
fn largest_residual(field: &dyn Field<Point>, (centre, half): (Point, f64)) -> f64 {
    let node = |index: usize| centre.add_scaled(half, &[index % 8, index / 8].map(|i| i as f64 / 3.5 - 1.0));
    (0..64).map(|index| field.field(&node(index)).norm()).filter(|norm| norm.is_finite()).fold(0.0, f64::max)
}

/// The root test for more than two variables.
///
/// On a linear problem, the distance to a root is about ‖F‖ divided by the slope of F in an arbitrary direction. That
/// underestimates the distance along a flat valley, so L supplies a lower bound as well. With e = z − z* for a root z*,
/// and J = diag(I, −I), the quadratic L satisfies 2L = eᵀJF, and so ‖e‖ ≥ 2|L|/‖F‖.
///
/// A nonlinear problem has its own test for a nearby solution, which is [`Field::why_no_solution`].
pub fn by_error_bound<V: Vector>(
    field: &dyn Field<V>,
    at: &Iterate<V>,
    radius: Radius,
    point_kind: Option<PointKind>,
) -> Option<Outcome> {
    if let Some(why) = field.why_no_solution(&at.z) {
        return Some(Outcome::because(Verdict::Escaped, why));
    }
    let distance = || {
        let slope = field.transposed_jacobian_times(&at.z, &scattered(at.z.dimension(), 0)).norm();
        let size = field.distance_from_centre(&at.z);
        let rounding = VALUE_ROUNDING * slope * (1.0 + size * size);
        (at.residual / slope).max((2.0 * field.value(&at.z).abs() - rounding) / at.residual)
    };
    (!field.is_linear() || at.residual == 0.0 || radius.contains(distance(), 1.0))
        .then(|| Outcome { point_kind, ..Outcome::new(Verdict::Converged) })
}
