//! Pulls steps from a method until there is a verdict.
//!
//! Each iteration is tested only for convergence and overflow. Cycles, stalls and slow divergence show
//! over many iterations, so they are looked for at checkpoints, which grow further apart as the run goes.

use std::rc::Rc;

use super::{Outcome, Run, Sample, Verdict, cycle, root, trend};
use crate::linalg::{Point, Vector};
use crate::method::{AnyStepper, Batch, Builder, Context, Halt, Iterate, MethodKind, Setup};
use crate::parameter::Settings;
use crate::problem::{Field, Model, Space};

/// The most variables for which a run keeps every iterate whole.
const LARGEST_KEPT_PATH: usize = 32;
const FIRST_CHECKPOINT: usize = 64;

/// What all the runs of a scene share.
#[derive(Clone, Copy, PartialEq)]
pub struct RunSettings {
    pub tolerance: f64,
    pub max_iterations: usize,
    pub seed: u64,
}

impl RunSettings {
    /// How many numbers a run on `model` keeps for each iteration.
    pub fn numbers_per_iteration(model: &Model) -> usize {
        4 + if keeps_path(model) { model.size() } else { 0 }
    }
}

fn keeps_path(model: &Model) -> bool {
    model.plane().is_none() && model.size() <= LARGEST_KEPT_PATH
}

/// A run under way.
pub trait Driver {
    /// Takes at most `steps` more iterations, and records them, and any outcome, in `run`.
    fn advance(&mut self, run: &mut Run, steps: usize);
}

/// Starts a method, whose `settings` have their defaults filled in, from `start`.
pub fn drive(
    model: &Model,
    kind: &MethodKind,
    settings: &Settings,
    start: &[f64],
    run_settings: RunSettings,
) -> Box<dyn Driver> {
    match &model.space {
        Space::Plane(field) => {
            Box::new(Running::new(model, field, kind.in_plane, settings, start, run_settings))
        }
        Space::General(field) => {
            Box::new(Running::new(model, field, kind.in_general, settings, start, run_settings))
        }
    }
}

struct Running<V: Vector> {
    context: Context<V>,
    stepper: Box<dyn AnyStepper<V>>,
    at: Iterate<V>,
    run_settings: RunSettings,
    axes: [usize; 2],
    plane: Option<Rc<dyn Field<Point>>>,
    keeps_path: bool,
    start_norm: f64,
    next_checkpoint: usize,
    /// The iterate at the last checkpoint.
    at_checkpoint: V,
    /// At how many checkpoints in a row the iterate was further out than at the one before.
    times_grown: usize,
}

impl<V: Vector> Running<V> {
    fn new(
        model: &Model,
        field: &Rc<dyn Field<V>>,
        build: Builder<V>,
        settings: &Settings,
        start: &[f64],
        run_settings: RunSettings,
    ) -> Self {
        let mut context = Context::new(field.clone());
        let at = context.evaluate(V::from_slice(start));
        Self {
            context,
            stepper: build(settings, &Setup { n: model.n, size: model.size(), seed: run_settings.seed }),
            run_settings,
            axes: model.projection.axes,
            plane: if let Space::Plane(field) = &model.space { Some(field.clone()) } else { None },
            keeps_path: keeps_path(model),
            start_norm: at.z.norm(),
            next_checkpoint: FIRST_CHECKPOINT,
            at_checkpoint: at.z.clone(),
            times_grown: 0,
            at,
        }
    }

    /// Iterates until the run has `goal` iterations, or something ends it sooner.
    fn iterate(&mut self, run: &mut Run, goal: usize) -> Option<Outcome> {
        // Most runs are either very short or last some hundreds of iterations, so the trace seldom has to move.
        let room = if goal <= FIRST_CHECKPOINT {
            goal
        } else {
            self.run_settings.max_iterations.min(2048).max(goal)
        };
        run.trace.reserve(room - run.iterations());
        while run.iterations() < goal {
            let steps = if self.keeps_path { 1 } else { goal - run.iterations() };
            let batch = Batch {
                steps,
                tolerance: self.run_settings.tolerance,
                axes: self.axes,
                trace: &mut run.trace,
            };
            match self.stepper.steps(&mut self.context, &mut self.at, batch) {
                Ok(()) => self.keep_path(run),
                Err(Halt::NotFinite) => {
                    return Some(
                        self.not_finite("the next step leaves the domain of L", "the next step overflowed"),
                    );
                }
                Err(Halt::Breakdown(why)) => return Some(Outcome::because(Verdict::Breakdown, why)),
            }
            if self.at.residual <= self.run_settings.tolerance {
                return Some(self.within_tolerance());
            }
        }
        None
    }

    fn keep_path(&self, run: &mut Run) {
        if self.keeps_path {
            run.path.extend_from_slice(self.at.z.as_ref());
        }
    }

    fn judge_start(&self, run: &mut Run) -> Option<Outcome> {
        run.trace.push(Sample::of(&self.at, self.axes, self.context.evaluations));
        self.keep_path(run);
        if !self.at.residual.is_finite() {
            run.trace[0].residual = f64::MAX;
            return Some(self.not_finite("F is undefined at the start", "F overflows at the start"));
        }
        (self.at.residual <= self.run_settings.tolerance).then(|| self.within_tolerance())
    }

    fn within_tolerance(&self) -> Outcome {
        let Some(field) = self.plane.as_deref() else {
            let why_no_solution = self.context.problem.why_no_solution(&self.at.z);
            return why_no_solution
                .map_or(Outcome::new(Verdict::Converged), |why| Outcome::because(Verdict::Escaped, why));
        };
        let root = root::polish(field, self.at.z.project(self.axes));
        match root.is_false_root(field) {
            true => Outcome::because(Verdict::Escaped, "F only fades here, and has no root"),
            false => Outcome {
                point_kind: Some(root::PointKind::at(field, &root)),
                ..Outcome::new(Verdict::Converged)
            },
        }
    }

    /// Why F has no finite value: with the first message if L is undefined, else with the second.
    fn not_finite(&self, undefined: &'static str, overflow: &'static str) -> Outcome {
        match self.context.problem.left_domain() {
            true => Outcome::because(Verdict::Breakdown, undefined),
            false => Outcome::because(Verdict::Diverged, overflow),
        }
    }

    fn checkpoint(&mut self, trace: &[Sample]) -> Option<Outcome> {
        let iterations = trace.len() - 1;
        self.next_checkpoint = iterations + (iterations / if iterations < 600 { 4 } else { 2 }).max(32);
        let norm = self.at.z.norm();
        let moved = self.at.z.distance(&self.at_checkpoint);
        self.times_grown = if norm > self.at_checkpoint.norm() { self.times_grown + 1 } else { 0 };
        self.at_checkpoint = self.at.z.clone();

        if self.times_grown >= 3
            && norm > 1e6 * (1.0 + self.start_norm)
            && self.at.residual >= trace[0].residual
        {
            return Some(Outcome::because(Verdict::Diverged, "the iterates keep growing"));
        }
        if trend::has_stalled(trace, self.at.z.dimension(), moved, norm) {
            return Some(Outcome::new(Verdict::Stalled));
        }
        let (planar, last) = (self.plane.is_some(), iterations >= self.run_settings.max_iterations);
        let period = cycle::period(trace, planar)
            .or_else(|| if planar && last { cycle::rough_period(trace) } else { None });
        if period.is_some() {
            return Some(Outcome { period, ..Outcome::new(Verdict::Cycle) });
        }
        last.then(|| Outcome { message: trend::describe(trace), ..Outcome::new(Verdict::Limit) })
    }
}

impl<V: Vector> Driver for Running<V> {
    fn advance(&mut self, run: &mut Run, steps: usize) {
        if run.trace.is_empty() {
            run.outcome = self.judge_start(run);
        }
        let stop = run.iterations().saturating_add(steps);
        while run.outcome.is_none() && run.iterations() < stop {
            let checkpoint = self.next_checkpoint.min(self.run_settings.max_iterations);
            run.outcome = self.iterate(run, checkpoint.min(stop));
            if run.outcome.is_none() && run.iterations() == checkpoint {
                run.outcome = self.checkpoint(&run.trace);
            }
        }
        (run.evaluations, run.skipped_updates) = (self.context.evaluations, self.context.skipped_updates);
        if run.outcome.is_some() {
            run.point = self.at.z.as_ref().to_vec();
            run.trace.shrink_to_fit();
        }
    }
}
