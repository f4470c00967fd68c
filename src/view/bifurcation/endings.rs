//! What one method ends on, along the axis.
//!
//! Its runs are made coarse to fine, and then more closely wherever two neighbours differ.

use super::swept::Swept;
use crate::analysis::{Driver, Run, Verdict, root_near};
use crate::linalg::{Point, Vector, bounding_box};
use crate::scene::{ChosenMethod, Plan};
use crate::view::common::map::{self, Cell};

/// The first pass has 2^`LEVELS` + 1 evenly spaced columns.
const LEVELS: u32 = 7;
const MOST_COLUMNS: usize = 230;
/// Each search for an onset is slow, whether or not it finds one.
const MOST_BISECTIONS: usize = 8;
/// Two columns that are this fraction of the axis apart get no other between them.
const FINEST: f64 = 1.0 / 1024.0;

/// How the run in one column of the diagram ended.
#[derive(Clone, Copy)]
pub struct Ending {
    pub fraction: f64,
    /// `None` where the problem refuses the value.
    pub cell: Option<Cell>,
    /// The corners of the box round the cycle or the point that the run ended on, if it ended on one.
    pub extent: Option<(Point, Point)>,
}

/// Where a root begins or ceases to attract the method, between a cycle and convergence.
pub struct Onset {
    pub fraction: f64,
    pub root: Point,
    /// The index of the nearest column that has a cycle.
    pub cycle: usize,
}

pub struct Endings {
    pub method: ChosenMethod,
    /// In order along the axis.
    pub columns: Vec<Ending>,
    /// `None` until the columns are all there.
    pub onsets: Option<Vec<Onset>>,
    under_way: Option<(f64, Box<dyn Driver>, Run)>,
}

impl Ending {
    pub fn verdict(&self) -> Option<Verdict> {
        self.cell.map(|cell| cell.verdict)
    }

    /// Equal for two columns that a key explains alike.
    pub fn class(&self) -> Option<usize> {
        self.cell.as_ref().map(map::class)
    }

    fn of(fraction: f64, run: &Run) -> Self {
        let last = match run.outcome.map(|outcome| (outcome.verdict, outcome.period)) {
            // Several turns, since with few iterates to a turn, one misses the extremes.
            Some((_, Some(period))) => (period.ceil() as usize + 1).max(200.min(run.trace.len() / 4)),
            Some((Verdict::Converged | Verdict::Stalled, _)) => 1,
            _ => 0,
        };
        Self {
            fraction,
            cell: Cell::of(run),
            extent: bounding_box(run.trace.iter().rev().take(last).map(|at| at.point)),
        }
    }
}

impl Endings {
    pub fn new(method: ChosenMethod) -> Self {
        Self { method, columns: Vec::new(), onsets: None, under_way: None }
    }

    pub fn is_done(&self) -> bool {
        self.onsets.is_some()
    }

    pub fn advance(&mut self, swept: &Swept) {
        if let Some((fraction, mut driver, mut run)) = self.under_way.take() {
            driver.advance_slice(&mut run);
            match run.outcome {
                Some(_) => self.insert(Ending::of(fraction, &run)),
                None => self.under_way = Some((fraction, driver, run)),
            }
        } else if let Some(fraction) = self.next_fraction(swept.window.1) {
            match swept.plan_at(fraction, &self.method).map(patient) {
                Some(plan) => {
                    self.under_way = Some((fraction, plan.drive(0, &plan.starts[0]), Run::default()))
                }
                None => self.insert(Ending { fraction, cell: None, extent: None }),
            }
        } else {
            self.onsets = Some(self.find_onsets(swept));
        }
    }

    fn insert(&mut self, column: Ending) {
        self.columns.insert(self.columns.partition_point(|other| other.fraction < column.fraction), column);
    }

    fn next_fraction(&self, half: f64) -> Option<f64> {
        let (done, even) = (self.columns.len(), 1 << LEVELS);
        if done <= even {
            // With its bits reversed, a count visits the middle, then the quarters, and so on.
            return Some(if done == 0 {
                1.0
            } else {
                f64::from((done as u32 - 1).reverse_bits() >> (32 - LEVELS)) / even as f64
            });
        }
        let differ = |[a, b]: &&[Ending; 2]| {
            let apart =
                a.extent.zip(b.extent).map_or(0.0, |(a, b)| a.0.distance(&b.0).max(a.1.distance(&b.1)));
            b.fraction - a.fraction > 1.5 * FINEST && (a.class() != b.class() || apart > 0.04 * half)
        };
        let gap = |[a, b]: &&[Ending; 2]| b.fraction - a.fraction;
        let pairs = self.columns.windows(2).filter_map(|pair| pair.try_into().ok());
        let [a, b] = pairs.filter(differ).max_by(|one, other| gap(one).total_cmp(&gap(other)))?;
        (done < MOST_COLUMNS).then(|| a.fraction.midpoint(b.fraction))
    }

    /// Near an onset runs are too slow to decide, so it is found from the root's factor instead.
    fn find_onsets(&self, swept: &Swept) -> Vec<Onset> {
        let decided: Vec<_> =
            (0..self.columns.len()).filter(|&i| self.columns[i].verdict() != Some(Verdict::Limit)).collect();
        let pairs = decided.windows(2).flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]);
        let is_onset = |pair: &[usize; 2]| {
            pair.map(|i| self.columns[i].verdict()) == [Some(Verdict::Cycle), Some(Verdict::Converged)]
        };
        pairs
            .filter(is_onset)
            .take(MOST_BISECTIONS)
            .filter_map(|[cycle, converged]| self.onset(cycle, converged, swept))
            .collect()
    }

    /// Bisects between two columns for where the factor passes 1, at the root that the `converged` one ended on.
    fn onset(&self, cycle: usize, converged: usize, swept: &Swept) -> Option<Onset> {
        let end = self.columns[converged].extent?.0;
        let root_and_factor = |fraction: f64| {
            let plan = swept.plan_at(fraction, &self.method)?;
            let root = root_near(plan.model.plane()?, end)
                .filter(|root| root.point.distance(&end) < 0.1 * swept.window.1)?;
            Some((root.point, plan.factors(&root.point).finished().of(0)?))
        };
        let (mut repels, mut attracts) = (self.columns[cycle].fraction, self.columns[converged].fraction);
        if root_and_factor(repels)?.1 <= 1.0 || root_and_factor(attracts)?.1 >= 1.0 {
            return None;
        }
        for _ in 0..30 {
            let middle = repels.midpoint(attracts);
            *if root_and_factor(middle)?.1 > 1.0 { &mut repels } else { &mut attracts } = middle;
        }
        // A factor that jumps has passed from one root to another.
        let (root, factor) = root_and_factor(attracts)?;
        (factor > 1.0 - 1e-6).then_some(Onset { fraction: attracts, root, cycle })
    }
}

/// Gives a first-order method more iterations, since it slows down near each change of regime.
fn patient(mut plan: Plan) -> Plan {
    if plan.methods[0].kind.capabilities.uses_stepsize && plan.allows_usual_iterations() {
        plan.run_settings.max_iterations = plan.longer(map::MOST_FACTOR);
    }
    plan
}
