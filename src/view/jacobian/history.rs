//! One quasi-Newton run, made again to see its estimate B at any iteration.

use std::cell::RefCell;
use std::rc::Rc;

use crate::analysis::{EstimateError, Retrace, Run, Verdict};
use crate::linalg::{Column, Matrix, Square, Vector};
use crate::problem::Model;
use crate::scene::{Job, Plan};

/// About so many copies of the method are kept along the run, to go on from.
const COPIES: usize = 100;

/// The run at one iteration.
pub struct Snapshot {
    pub iteration: usize,
    /// `None` if it has no finite value.
    pub estimate: Option<Matrix>,
    /// What the step before this iteration added to B.
    pub update: Option<Matrix>,
    /// ∇F at the iterate.
    pub jacobian: Matrix,
    pub error: Option<EstimateError>,
}

/// The root z* that the run goes to, and ∇F there.
struct Destination {
    point: Column,
    jacobian: Matrix,
}

pub struct History {
    pub method: usize,
    pub start: usize,
    /// For the step d that leaves each iteration: ‖(B − ∇F(z*))d‖/‖d‖, and ‖z⁺ − z*‖/‖z − z*‖. Each is NaN where it is
    /// undefined: with no z*, at a null step, or where z is z* to rounding.
    pub ratios: Vec<[f64; 2]>,
    /// The method at every `stride`th iteration so far.
    copies: Vec<Box<dyn Retrace>>,
    stride: usize,
    /// The method at the last iteration so far, until that is the run's last.
    latest: Option<Box<dyn Retrace>>,
    destination: Option<Destination>,
    /// The snapshot that was last asked for. Both the picture and its description need it.
    last_snapshot: RefCell<Option<Rc<Snapshot>>>,
}

impl History {
    pub fn new(plan: &Plan, method: usize, start: usize) -> Self {
        let first = plan.retrace(method, &plan.starts[start]);
        let (latest, last_snapshot) = (Some(first.boxed_clone()), RefCell::default());
        Self {
            method,
            start,
            ratios: Vec::new(),
            copies: vec![first],
            stride: 1,
            latest,
            destination: None,
            last_snapshot,
        }
    }

    pub fn run<'a>(&self, job: &'a Job) -> &'a Run {
        &job.runs_of(self.method)[self.start]
    }

    pub fn is_done(&self) -> bool {
        self.latest.is_none()
    }

    pub fn has_destination(&self) -> bool {
        self.destination.is_some()
    }

    /// Takes one more step of the run, which is finished in `job`.
    pub fn advance(&mut self, job: &Job) {
        let (run, Some(before)) = (self.run(job), self.latest.take()) else { return };
        if self.ratios.is_empty() {
            (self.stride, self.destination) =
                (run.iterations() / COPIES + 1, Destination::of(run, &job.plan.model));
        }
        let mut after = before.boxed_clone();
        if self.ratios.len() == run.iterations() || !after.step() {
            return;
        }
        self.ratios.push(
            self.destination
                .as_ref()
                .map_or([f64::NAN; 2], |destination| destination.ratios(&*before, after.point())),
        );
        if self.ratios.len().is_multiple_of(self.stride) {
            self.copies.push(after.boxed_clone());
        }
        self.latest = Some(after);
    }

    /// The run at the `cursor`, or at its last iteration if that is sooner.
    pub fn at(&self, cursor: f64, model: &Model) -> Rc<Snapshot> {
        let (iteration, mut last) =
            ((cursor as usize).min(self.ratios.len()), self.last_snapshot.borrow_mut());
        last.take_if(|snapshot| snapshot.iteration != iteration);
        last.get_or_insert_with(|| Rc::new(self.snapshot(iteration, model))).clone()
    }

    fn snapshot(&self, iteration: usize, model: &Model) -> Snapshot {
        let estimate =
            |method: &dyn Retrace| method.estimate().filter(|own| own.iter().all(|entry| entry.is_finite()));
        let previous = iteration.saturating_sub(1);
        let mut method = self.copies[previous / self.stride].boxed_clone();
        (0..previous % self.stride).for_each(|_| _ = method.step());
        let earlier = (iteration > 0).then(|| estimate(&*method)).flatten();
        (previous..iteration).for_each(|_| _ = method.step());

        let (estimate, jacobian, size) = (estimate(&*method), model.jacobian(method.point()), model.size());
        let change =
            |(now, earlier): (&Matrix, Matrix)| Square::tabulate(size, |i, j| now[(i, j)] - earlier[(i, j)]);
        let error = estimate.as_ref().map(|estimate| EstimateError::new(estimate, &jacobian, model.n, size));
        Snapshot { iteration, update: estimate.as_ref().zip(earlier).map(change), estimate, jacobian, error }
    }
}

impl Destination {
    /// Newton's method finds it from the run's end, if the run has converged, or is undecided on a linear problem.
    fn of(run: &Run, model: &Model) -> Option<Self> {
        let verdict = run.outcome?.verdict;
        if verdict != Verdict::Converged && !(verdict == Verdict::Limit && model.is_linear()) {
            return None;
        }
        let (mut point, mut last_length) = (run.point.clone(), f64::INFINITY);
        for _ in 0..100 {
            let step = model.jacobian(&point).least_squares(model.n, &model.field(&point));
            // Once the steps no longer shrink, they are rounding.
            if step.norm() >= 0.95 * last_length || !step.is_finite() {
                break;
            }
            (point, last_length) = (point.minus(&step), step.norm());
        }
        Some(Self { jacobian: model.jacobian(&point), point })
    }

    fn ratios(&self, before: &dyn Retrace, after: &[f64]) -> [f64; 2] {
        let (from, to) = (before.point().to_vec(), after.to_vec());
        let (step, distance) = (to.minus(&from), from.distance(&self.point));
        let predicted = before.estimate_times_next_step(&step);
        match predicted.filter(|_| step.norm().min(distance) > 1e-13 * self.point.norm()) {
            Some(predicted) => [
                predicted.distance(&self.jacobian.times(&step)) / step.norm(),
                to.distance(&self.point) / distance,
            ],
            None => [f64::NAN; 2],
        }
    }
}
