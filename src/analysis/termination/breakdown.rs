//! Where F has no finite value, a run has broken down if L is undefined there, and has diverged if F overflowed.

use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::Vector;

/// The outcome of a run whose latest F was not finite, with one message for each cause.
pub fn outcome<V: Vector>(
    walker: &Walker<V>,
    if_undefined: &'static str,
    if_overflowed: &'static str,
) -> Outcome {
    match walker.context.problem.left_domain() {
        true => Outcome::because(Verdict::Breakdown, if_undefined),
        false => Outcome::because(Verdict::Diverged, if_overflowed),
    }
}
