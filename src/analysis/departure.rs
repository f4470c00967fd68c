//! Ends a diverged run at the iteration where it left for good.
//!
//! Divergence is confirmed only many iterations after the iterates have gone far out, since they might still return.
//! Those iterations say nothing about the method, so they are removed from the run.

use super::walker::Walker;
use super::{Run, Sample};
use crate::linalg::Vector;

/// A run as it was at its first iterate beyond the bound on ‖z‖.
pub struct Departure<V> {
    iteration: usize,
    z: V,
    work: usize,
    skipped_updates: usize,
}

impl<V: Vector> Departure<V> {
    /// The departure at the `walker`'s current iterate, which is the last in `trace`.
    pub fn at(walker: &Walker<V>, trace: &[Sample]) -> Self {
        Self {
            iteration: trace.len() - 1,
            z: walker.at.z.clone(),
            work: walker.context.work(),
            skipped_updates: walker.context.skipped_updates,
        }
    }

    /// Removes from `run` everything that happened after the departure.
    pub fn end(&self, run: &mut Run) {
        run.trace.truncate(self.iteration + 1);
        run.path.truncate(run.trace.len() * self.z.dimension());
        run.point = self.z.as_ref().to_vec();
        (run.evaluations, run.work) = (run.trace[self.iteration].evaluations, self.work);
        run.skipped_updates = self.skipped_updates;
    }
}
