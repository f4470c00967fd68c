//! Whether a run stays on the orbit that it seems to have closed, and whether that orbit attracts.
//!
//! Two twins set out from beside the run. In chaos they soon part from it. Beside a limit cycle they end on the same
//! curve, so the triangle that the three make collapses. Beside a neutral orbit it keeps its area.

use super::{Check, Finding};
use crate::analysis::cycle::Orbit;
use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Sample, Verdict};
use crate::linalg::{Vector, scattered};

/// How far from the run the twins set out, as a fraction of the orbit's size.
const OFFSET: f64 = 1e-7;
/// Twins on neighbouring orbits drift apart steadily, but not by this factor.
const PARTED: f64 = 1e4;
/// A triangle of under this size has collapsed. It cannot shrink for ever, since the orbit bends between its corners.
const COLLAPSED_IN_PLANE: f64 = 1e-3;
/// Outside the plane, little of the triangle may lie along a neutral orbit's family to begin with.
const COLLAPSED_IN_GENERAL: f64 = 1e-6;
/// An orbit is called neutral only after so many turns, and so many iterations.
const FEWEST_TURNS: f64 = 8.0;
const FEWEST_STEPS: usize = 512;

pub struct CycleCheck<'a, V: Vector> {
    orbit: Orbit,
    walker: Walker<'a, V>,
    /// Gone once they have parted from the run.
    twins: Option<[Walker<'a, V>; 2]>,
    /// The run, and what has followed it.
    trace: Vec<Sample>,
    steps: usize,
    /// After so many turns the findings are next weighed.
    turns: f64,
    /// The triangle's size when they last were. In the plane, its size at the start serves for the first time too.
    /// Elsewhere it would not: most directions may collapse, and yet leave a neutral orbit.
    earlier_size: Option<f64>,
}

/// How many turns must pass before anything is confirmed, after a run of so many `iterations`.
fn first_turns(orbit: &Orbit, iterations: usize) -> f64 {
    // A rough orbit is weak evidence, so it must last as long again.
    let usual = if orbit.has_corners { iterations as f64 } else { 16.0 } / orbit.period;
    // A few points that drift slowly pass for a curve with a nearly whole period, until they should have gone round it.
    let slip = (orbit.period - orbit.period.round()).abs();
    if orbit.period < 8.0 && slip > 1e-6 { usual.max(slip.recip().min(4096.0)) } else { usual }
}

impl<'a, V: Vector> CycleCheck<'a, V> {
    pub fn new(walker: &Walker<'a, V>, trace: &[Sample], orbit: Orbit) -> Self {
        let dimension = walker.at.z.dimension();
        let twin = |index| walker.displaced(&scattered::<V>(dimension, index).scaled(OFFSET * orbit.size));
        let mut check = Self {
            orbit,
            walker: walker.clone(),
            twins: Some([twin(0), twin(1)]),
            trace: trace.to_vec(),
            steps: 0,
            turns: first_turns(&orbit, trace.len()).ceil(),
            earlier_size: None,
        };
        check.earlier_size = check.triangle().filter(|_| dimension == 2).map(|(_, size)| size);
        check
    }

    /// The triangle's longer side from the run, and its size, both in units of the twins' first offset. For an
    /// orbit of a few points the size is that side, since such an orbit attracts only if it does so from all sides.
    fn triangle(&self) -> Option<(f64, f64)> {
        let unit = OFFSET * self.orbit.size;
        let [a, b] =
            self.twins.as_ref()?.each_ref().map(|twin| twin.at.z.minus(&self.walker.at.z).scaled(1.0 / unit));
        let (side, area) =
            (a.norm().max(b.norm()), (a.dot(&a) * b.dot(&b) - a.dot(&b) * a.dot(&b)).abs().sqrt());
        Some((side, if self.orbit.is_few_points() { side } else { area }))
    }

    /// Whether the last iterate is an earlier one to the bit. An orbit that repels can be kept in no other way.
    fn repeats_exactly(&self) -> bool {
        let mut back = self.trace.iter().rev().take(self.steps);
        back.next().is_some_and(|last| {
            back.any(|earlier| (earlier.point, earlier.residual) == (last.point, last.residual))
        })
    }

    fn weigh(&mut self) -> Finding {
        // A cycle that attracts weakly took long to reach, and takes as long to show that it attracts.
        let is_last = self.turns >= FEWEST_TURNS && self.steps >= FEWEST_STEPS.max(self.trace.len() / 3);
        let triangle = self.triangle().filter(|&(side, _)| side < PARTED);
        let collapsed =
            if self.walker.at.z.dimension() == 2 { COLLAPSED_IN_PLANE } else { COLLAPSED_IN_GENERAL };
        let (attracts, is_close) = match triangle {
            Some((side, size)) => (
                size < collapsed || self.earlier_size.is_some_and(|earlier| size < 0.5 * earlier),
                side < 30.0,
            ),
            None if self.repeats_exactly() => (false, false),
            None => return Finding::Refuted,
        };
        if (is_last || (attracts && is_close)) && self.orbit.is_still_closed(&self.trace) {
            let period = Some(self.orbit.period);
            return Finding::Confirmed(Outcome {
                period,
                is_neutral: !attracts,
                ..Outcome::new(Verdict::Cycle)
            });
        }
        self.twins = self.twins.take().filter(|_| triangle.is_some());
        (self.turns, self.earlier_size) = (2.0 * self.turns, triangle.map(|(_, size)| size));
        if is_last { Finding::Refuted } else { Finding::Open }
    }
}

impl<V: Vector> Check for CycleCheck<'_, V> {
    fn step(&mut self) -> Finding {
        if self.walker.step().is_err() {
            return Finding::Refuted;
        }
        self.trace.push(self.walker.sample());
        self.steps += 1;
        if let Some([first, second]) = &mut self.twins
            && (first.step().is_err() || second.step().is_err())
        {
            self.twins = None;
        }
        if self.steps as f64 + 0.5 < self.turns * self.orbit.period { Finding::Open } else { self.weigh() }
    }
}
