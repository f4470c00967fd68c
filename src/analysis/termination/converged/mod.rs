//! A run has converged if ‖F‖ is within the tolerance *and* a root is near.
//!
//! A small ‖F‖ alone proves little: all of L may be small, or F may *fade*, which means that F tends to zero far away
//! without having a root. So a [`RootTest`] estimates the distance to a root, using exact derivatives if the problem has
//! them. If no root is near, the run continues, or ends as escaped where F fades.

mod derivatives;
mod secant;

use std::rc::Rc;

use super::decision::Decision;
use super::escaped;
use super::thresholds::converged::RETEST_FALL;
use crate::analysis::walker::Walker;
use crate::analysis::{Sample, Verdict, roots};
use crate::linalg::{Point, Vector};
use crate::method::Iterate;
use crate::problem::{Field, Model, PointKind, Space};
use derivatives::Radius;
use secant::SecantTest;

/// How to find out whether a root is near. `home` is the centre and half the side of the square that the problem's
/// picture shows at first. What counts as near is proportional to the size of that square.
enum RootTest<V> {
    /// In the plane, Newton's method locates the root.
    Newton { field: Rc<dyn Field<Point>>, home: (Point, f64) },
    /// With more variables, ∇F and L give an estimate of the distance. All the roots are of one `kind`.
    ErrorBound { home: (Point, f64), kind: Option<PointKind> },
    /// A caller's own function has no exact derivatives, so secants through earlier iterates give the estimate.
    Secant(SecantTest<V>),
}

pub struct ConvergenceTest<V> {
    pub tolerance: f64,
    root_test: RootTest<V>,
    /// ‖F‖ when the root test last found no root near.
    failed_at: Option<f64>,
}

impl<V: Vector> ConvergenceTest<V> {
    pub fn new(start: &Iterate<V>, model: Option<&Model>, tolerance: f64) -> Self {
        let root_test = match model {
            Some(Model { space: Space::Plane(field), home, .. }) => {
                RootTest::Newton { field: field.clone(), home: *home }
            }
            Some(model) => RootTest::ErrorBound { home: model.home, kind: model.kind_of_roots() },
            None => RootTest::Secant(SecantTest::new(start)),
        };
        Self { tolerance, root_test, failed_at: None }
    }

    /// Decides whether the latest iterate has converged or escaped.
    ///
    /// The root test is costly, so after a failure it is repeated only at checkpoints and when ‖F‖ has fallen further.
    pub fn test<'a>(
        &mut self,
        walker: &Walker<'a, V>,
        trace: &[Sample],
        is_checkpoint: bool,
        may_look_ahead: bool,
    ) -> Decision<'a> {
        let (at, problem, tolerance) = (&walker.at, &*walker.context.problem, self.tolerance);
        if let RootTest::Secant(secant) = &mut self.root_test {
            secant.record(at);
        }
        let was_within = matches!(trace, [.., previous, _] if previous.residual <= tolerance);
        let has_fallen = self.failed_at.is_none_or(|residual| at.residual < residual / RETEST_FALL);
        if at.residual > tolerance || (was_within && !has_fallen && !is_checkpoint) {
            return Decision::Continue;
        }
        let is_strict = self.failed_at.replace(at.residual).is_some();
        let radius = |home| Radius { home, tolerance, is_strict };
        let outcome = match &mut self.root_test {
            RootTest::Secant(secant) => secant.test(problem, at, tolerance),
            RootTest::ErrorBound { home, kind } => {
                derivatives::by_error_bound(problem, at, radius(*home), *kind)
            }
            RootTest::Newton { field, home } => {
                let (field, radius) = (field.clone(), radius(*home));
                let test = move |z| derivatives::by_newton(field.as_ref(), z, radius);
                match test(walker.sample().point) {
                    Some(outcome) if outcome.verdict == Verdict::Converged => Some(outcome),
                    Some(_) if may_look_ahead => {
                        return escaped::confirm(walker, move |z| {
                            test(z).is_some_and(|outcome| outcome.verdict == Verdict::Converged)
                        });
                    }
                    _ => None,
                }
            }
        };
        outcome.map_or(Decision::Continue, Decision::Stop)
    }

    /// Whether the iterate is known to be a root to within rounding, whatever ‖F‖ is.
    pub fn is_exact_root(&self, walker: &Walker<V>) -> bool {
        matches!(&self.root_test, RootTest::Newton { field, .. } if roots::is_root(field.as_ref(), walker.sample().point))
    }
}
