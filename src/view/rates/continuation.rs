//! Follows a root in the plane as a parameter of the problem moves.
//!
//! Newton's method alone could land on another root. Each step therefore predicts where the root will be, and is shortened
//! until Newton's method agrees with the prediction.

use crate::analysis::root_near;
use crate::linalg::{Point, Vector};
use crate::problem::Model;
use crate::view::common::swept::Swept;

/// A root may miss its prediction by this fraction of the predicted move, or else by `NEAR` times the home square's half-side.
const MISS: f64 = 0.3;
const NEAR: f64 = 2e-3;
/// The factors by which a step grows after a success and shrinks after a failure. No product of them is 1, so a step does
/// not land twice on a value at which the root is singular.
const GROWTH: f64 = 2.3;
const SHRINKAGE: f64 = 0.3;
/// The first step, which has no prediction to go by, is this fraction of the way.
const FIRST_STEP: f64 = 1e-3;
/// The root is taken to end if a step of this fraction of the way fails, or if there have been this many steps.
const SHORTEST_STEP: f64 = 1e-6;
const MOST_STEPS: usize = 200;

/// A root at one value of the parameter.
#[derive(Clone, Copy)]
pub struct Root {
    pub value: f64,
    pub point: Point,
    /// The root's derivative with respect to the parameter, and the length of the step from which that was estimated.
    motion: Option<(Point, f64)>,
}

impl Root {
    pub fn new(value: f64, point: Point) -> Self {
        Self { value, point, motion: None }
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
        let point = root_near(model.plane()?, predicted)?.point;
        let allowed = (MISS * predicted.distance(&self.point)).max(NEAR * model.home.1);
        let motion = (change != 0.0).then(|| (point.minus(&self.point).scaled(1.0 / change), change.abs()));
        (point.distance(&predicted) <= allowed).then_some(Self {
            value,
            point,
            motion: motion.or(self.motion),
        })
    }
}
