//! Runs a method that has no factor at evenly spaced values of the parameter, and records what each run costs.

use crate::analysis::{Driver, Run, Verdict};
use crate::scene::ChosenMethod;
use crate::scene::chart::Cost;
use crate::view::common::swept::Swept;

/// The axis is divided into this many cells, with a run at each of their ends.
const CELLS: usize = 64;

pub struct Trial {
    pub fraction: f64,
    pub verdict: Verdict,
    costs: [usize; 3],
}

impl Trial {
    pub fn cost(&self, unit: Cost) -> usize {
        self.costs[unit as usize]
    }

    /// The cost of converging, if the run did converge.
    pub fn cost_to_converge(&self, unit: Cost) -> Option<usize> {
        (self.verdict == Verdict::Converged).then(|| self.cost(unit))
    }
}

pub struct CostCurve {
    pub method: ChosenMethod,
    /// The runs so far, from left to right. A value that the method does not allow has none.
    pub samples: Vec<Trial>,
    /// The ends of cells that are still to be tried. The next is last, and they are ordered from coarse to fine.
    untried: Vec<usize>,
    active: Option<(f64, Box<dyn Driver>, Run)>,
}

impl CostCurve {
    pub fn new(method: ChosenMethod) -> Self {
        let mut untried: Vec<_> = (0..=CELLS).collect();
        untried.sort_by_key(|end| end.trailing_zeros());
        Self { method, samples: Vec::new(), untried, active: None }
    }

    pub fn is_done(&self) -> bool {
        self.untried.is_empty() && self.active.is_none()
    }

    pub fn advance(&mut self, swept: &Swept) {
        let Some((fraction, driver, run)) = &mut self.active else {
            let fraction = self.untried.pop().map(|end| end as f64 / CELLS as f64);
            self.active = fraction.and_then(|fraction| {
                let plan = swept.plan_at(fraction, &self.method)?;
                Some((fraction, plan.drive(0, swept.start()), Run::default()))
            });
            return;
        };
        driver.advance_slice(run);
        if let Some(outcome) = run.outcome {
            let costs = Cost::ALL.map(|unit| unit.of_run(run));
            let index = self.samples.partition_point(|trial| trial.fraction < *fraction);
            self.samples.insert(index, Trial { fraction: *fraction, verdict: outcome.verdict, costs });
            self.active = None;
        }
    }

    /// The run that converged at the least cost, and that cost.
    pub fn cheapest(&self, unit: Cost) -> Option<(&Trial, usize)> {
        self.samples
            .iter()
            .filter_map(|trial| Some((trial, trial.cost_to_converge(unit)?)))
            .min_by_key(|own| own.1)
    }
}
