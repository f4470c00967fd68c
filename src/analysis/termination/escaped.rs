//! A run has escaped if ‖F‖ is small only because F *fades*: F tends to zero far away, as e⁻ˣ does, with no root.
//!
//! The tests in `converged/` notice fading. In the plane, a look-ahead then checks that the run does not come back.

use super::decision::{Decision, LookAhead};
use super::thresholds::escaped::*;
use crate::analysis::Outcome;
use crate::analysis::walker::Walker;
use crate::linalg::{Point, Vector};

/// Starts a look-ahead that ends the run as escaped, unless the iterate ends up near a root or is slowly moving back.
pub fn confirm<'a, V: Vector>(
    walker: &Walker<'a, V>,
    is_near_root: impl Fn(Point) -> bool + 'a,
) -> Decision<'a> {
    Decision::LookAhead(Box::new(StaysAway {
        walker: walker.clone(),
        is_near_root,
        steps: 0,
        idle_steps: 0,
        rising_steps: 0,
    }))
}

struct StaysAway<'a, V: Vector, Test> {
    walker: Walker<'a, V>,
    is_near_root: Test,
    steps: usize,
    /// How many iterations in a row have hardly moved the iterate.
    idle_steps: usize,
    /// How many iterations in a row have raised ‖F‖.
    rising_steps: usize,
}

impl<'a, V: Vector, Test: Fn(Point) -> bool + 'a> LookAhead<'a> for StaysAway<'a, V, Test> {
    fn step(mut self: Box<Self>) -> Decision<'a> {
        let before = self.walker.sample();
        let (step, z) = (self.walker.step(), self.walker.sample().point);
        let is_idle = z.distance(&before.point) <= IDLE_MOVE * (1.0 + z.norm());
        let has_risen = self.walker.at.residual > (1.0 + RISE) * before.residual;
        self.steps += 1;
        self.idle_steps = if is_idle { self.idle_steps + 1 } else { 0 };
        self.rising_steps = if has_risen { self.rising_steps + 1 } else { 0 };
        if step.is_ok() && self.steps < MOST_STEPS && self.idle_steps < IDLE_STEPS {
            Decision::LookAhead(self)
        } else if (self.is_near_root)(z) || self.idle_steps.min(self.rising_steps) >= RISING_STEPS {
            Decision::Continue
        } else {
            Decision::Stop(Outcome::faded())
        }
    }
}
