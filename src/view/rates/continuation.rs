//! Follows a root in the plane as a parameter of the problem moves.
//!
//! Newton's method alone could land on another root. Each step therefore predicts where the root will be, and is shortened
//! until Newton's method agrees with the prediction.

use crate::analysis::root_near;
use crate::linalg::{Point, Vector};
use crate::problem::Model;
use crate::view::common::swept::Swept;

/// A root may miss its prediction by this fraction of the home square's half-side. Branches that come nearer to each other
/// than that cannot be told apart.
const MISS: f64 = 2e-4;
/// If det ∇F changes sign in a step, the step may have leapt from one branch to another that passes close by. It is accepted
/// only if the root moves by at most this many times `MISS`.
const MOVE_THROUGH_SINGULAR: f64 = 10.0;
/// A step grows by the first factor after a success, and shrinks by the second after a failure. Doubling and halving could
/// land again and again on a value at which the root is singular.
const GROWTH: f64 = 1.7;
const SHRINKAGE: f64 = 0.4;
/// The first step, which has no prediction to go by, is this fraction of the way.
const FIRST_STEP: f64 = 1e-3;
/// The root is taken to end if a step of this fraction of the way fails, or if there have been this many steps.
const SHORTEST_STEP: f64 = 1e-9;
const MOST_STEPS: usize = 2000;

/// A root at one value of the parameter.
#[derive(Clone, Copy)]
pub struct BranchPoint {
    pub value: f64,
    pub point: Point,
    /// Whether det ∇F is positive at the root.
    has_positive_determinant: bool,
    /// The root's derivative with respect to the parameter, and the length of the step from which that was estimated.
    motion: Option<(Point, f64)>,
}

impl BranchPoint {
    /// The root `point` of the `model` at this `value`. Returns `None` outside the plane.
    pub fn new(value: f64, point: Point, model: &Model) -> Option<Self> {
        let has_positive_determinant = model.plane()?.jacobian(&point).determinant() > 0.0;
        Some(Self { value, point, has_positive_determinant, motion: None })
    }

    /// The same root at another `value`, whose problem is `model`. Returns `None` if the root ends on the way, as at a fold,
    /// or if it is singular at that value.
    pub fn followed(mut self, value: f64, model: &Model, swept: &Swept) -> Option<Self> {
        let way = (value - self.value).abs();
        let mut step = self.motion.map_or(FIRST_STEP * way, |(_, last)| GROWTH * last.max(FIRST_STEP * way));
        for _ in 0..MOST_STEPS {
            let remaining = value - self.value;
            let next = match step >= remaining.abs() {
                true => self.stepped(value, model),
                false => {
                    let between = self.value + step.copysign(remaining);
                    swept.model_with(between).and_then(|model| self.stepped(between, &model))
                }
            };
            match next {
                Some(root) if root.value == value => return Some(root),
                Some(root) => (self, step) = (root, GROWTH * step),
                None if step <= SHORTEST_STEP * way => return None,
                None => step = SHRINKAGE * step.min(remaining.abs()),
            }
        }
        None
    }

    fn stepped(&self, value: f64, model: &Model) -> Option<Self> {
        let change = value - self.value;
        let predicted =
            self.point.add_scaled(change, &self.motion.map_or([0.0; 2], |(velocity, _)| velocity));
        let next = Self::new(value, root_near(model.plane()?, predicted)?.point, model)?;
        let (moved, allowed) = (next.point.minus(&self.point), MISS * model.home.1);
        let is_safe = next.has_positive_determinant == self.has_positive_determinant
            || moved.norm() <= MOVE_THROUGH_SINGULAR * allowed;
        let motion = (change != 0.0).then(|| (moved.scaled(1.0 / change), change.abs())).or(self.motion);
        (is_safe && next.point.distance(&predicted) <= allowed).then_some(Self { motion, ..next })
    }
}
