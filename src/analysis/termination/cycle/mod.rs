//! A run is on a cycle if it has settled on a closed orbit, and stays there.
//!
//! `orbit.rs` finds the orbit in the trace. A look-ahead then follows the run and two perturbed copies, which form a
//! small triangle. In chaos the copies soon separate from the run. Near a limit cycle they join the same curve, so the
//! triangle collapses. Near a neutral orbit the triangle keeps its area.

mod orbit;
mod returns;

use super::decision::{Decision, LookAhead};
use super::thresholds::cycle::*;
use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Sample, Verdict};
use crate::linalg::{Vector, scattered};
use orbit::Orbit;

pub fn test<'a, V: Vector>(walker: &Walker<'a, V>, trace: &[Sample], is_last: bool) -> Decision<'a> {
    let Some(orbit) = Orbit::find(trace, V::IS_POINT, is_last) else { return Decision::Continue };
    let dimension = walker.at.z.dimension();
    let copy = |index| walker.displaced(&scattered::<V>(dimension, index).scaled(PERTURBATION * orbit.size));
    let mut look_ahead = StaysOnOrbit {
        orbit,
        walker: walker.clone(),
        copies: Some([copy(0), copy(1)]),
        trace: trace.to_vec(),
        steps: 0,
        turns: first_turns(&orbit, trace.len()).ceil(),
        earlier_size: None,
    };
    // With more than two variables, the triangle can shrink at first even near a neutral orbit.
    look_ahead.earlier_size = look_ahead.triangle().filter(|_| dimension == 2).map(|(_, size)| size);
    Decision::LookAhead(Box::new(look_ahead))
}

/// How many turns must pass before the first assessment, in a run of this `length`.
fn first_turns(orbit: &Orbit, length: usize) -> f64 {
    // An orbit with corners is weak evidence, so it must last as long again.
    let usual = if orbit.has_corners { length as f64 } else { FIRST_STEPS } / orbit.period;
    // A few points that drift slowly look like a curve whose period is nearly whole. So wait until they should have
    // gone all the way round that curve.
    let slip = (orbit.period - orbit.period.round()).abs();
    if orbit.period < FEW_POINTS && slip > LEAST_SLIP {
        usual.max(slip.recip().min(MOST_SLIP_TURNS))
    } else {
        usual
    }
}

struct StaysOnOrbit<'a, V: Vector> {
    orbit: Orbit,
    walker: Walker<'a, V>,
    /// The perturbed copies, until they separate from the run.
    copies: Option<[Walker<'a, V>; 2]>,
    /// The run's trace, extended by the look-ahead's `steps`.
    trace: Vec<Sample>,
    steps: usize,
    /// The number of turns after which the next assessment is due. It doubles each time.
    turns: f64,
    /// The triangle's size at the previous assessment.
    earlier_size: Option<f64>,
}

impl<'a, V: Vector> LookAhead<'a> for StaysOnOrbit<'a, V> {
    fn step(mut self: Box<Self>) -> Decision<'a> {
        if self.walker.step().is_err() {
            return Decision::Continue;
        }
        self.trace.push(self.walker.sample());
        self.steps += 1;
        self.copies.take_if(|copies| copies.iter_mut().any(|copy| copy.step().is_err()));
        if self.steps as f64 + 0.5 < self.turns * self.orbit.period {
            Decision::LookAhead(self)
        } else {
            self.assess()
        }
    }
}

impl<'a, V: Vector> StaysOnOrbit<'a, V> {
    fn assess(mut self: Box<Self>) -> Decision<'a> {
        // A cycle that attracts weakly took long to reach, and takes about as long to show that it attracts.
        let is_last = self.turns >= NEUTRAL_TURNS && self.steps >= NEUTRAL_STEPS.max(self.trace.len() / 3);
        let triangle = self.triangle().filter(|&(side, _)| side < SEPARATED);
        let collapsed =
            if self.walker.at.z.dimension() == 2 { COLLAPSED_IN_PLANE } else { COLLAPSED_IN_GENERAL };
        let (attracts, is_close) = match triangle {
            Some((side, size)) => (
                size < collapsed || self.earlier_size.is_some_and(|earlier| size < SHRINKING * earlier),
                side < CLOSE,
            ),
            None if self.repeats_exactly() => (false, false),
            None => return Decision::Continue,
        };
        if (is_last || (attracts && is_close)) && self.orbit.is_still_closed(&self.trace) {
            let period = Some(self.orbit.period);
            return Decision::Stop(Outcome { period, is_neutral: !attracts, ..Outcome::new(Verdict::Cycle) });
        }
        self.copies.take_if(|_| triangle.is_none());
        (self.turns, self.earlier_size) = (2.0 * self.turns, triangle.map(|(_, size)| size));
        if is_last { Decision::Continue } else { Decision::LookAhead(self) }
    }

    /// The distance to the further copy, and the triangle's size, in units of the first perturbation. The size is the
    /// area, except for an orbit of a few points. Such an orbit must attract from all sides, so the size is the distance.
    fn triangle(&self) -> Option<(f64, f64)> {
        let unit = PERTURBATION * self.orbit.size;
        let [a, b] = self
            .copies
            .as_ref()?
            .each_ref()
            .map(|copy| copy.at.z.minus(&self.walker.at.z).scaled(1.0 / unit));
        let side = a.norm().max(b.norm());
        let area = (a.dot(&a) * b.dot(&b) - a.dot(&b) * a.dot(&b)).abs().sqrt();
        let is_few_points = self.orbit.period <= FEW_POINTS && self.orbit.period.fract() == 0.0;
        Some((side, if is_few_points { side } else { area }))
    }

    /// Whether the last iterate equals an earlier one to the bit. Only then can a run stay on an orbit that repels.
    fn repeats_exactly(&self) -> bool {
        let mut back = self.trace.iter().rev().take(self.steps).map(|sample| (sample.point, sample.residual));
        back.next().is_some_and(|last| back.any(|earlier| earlier == last))
    }
}
