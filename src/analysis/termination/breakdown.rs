//! Where F has no finite value, a run has broken down if L is undefined there, and has diverged if F overflowed.

use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::Vector;

pub fn at_start<V: Vector>(walker: &Walker<V>) -> Outcome {
    match walker.context.problem.left_domain() {
        true => Outcome::because(Verdict::Breakdown, "F is undefined at the start"),
        false => Outcome::because(Verdict::Diverged, "F overflows at the start"),
    }
}

pub fn after_step<V: Vector>(walker: &Walker<V>) -> Outcome {
    match walker.context.problem.left_domain() {
        true => Outcome::because(Verdict::Breakdown, "the next step leaves the domain of L"),
        false => Outcome::because(Verdict::Diverged, "the next step overflowed"),
    }
}
