//! Pulls steps from a method until there is a verdict.
//!
//! Each iteration is tested only for a small ‖F‖ and for overflow. Cycles, stalls and slow divergence show over many
//! iterations, so they are looked for at checkpoints, which grow further apart as the run goes. A verdict that the
//! run could still belie waits for its [`Check`].

use std::rc::Rc;

use super::approach::Approach;
use super::arrival::{Arrival, Nearness};
use super::checks::{Check, CycleCheck, DivergenceCheck, EscapeCheck, Finding, StallCheck, marches_off};
use super::cycle::Orbit;
use super::roots::is_root;
use super::walker::Walker;
use super::{Outcome, Run, Sample, Verdict, trend};
use crate::linalg::{Point, Vector};
use crate::method::{AnyStepper, Builder, Halt, MethodKind, Setup};
use crate::parameter::Settings;
use crate::problem::{Field, Model, Space, USUAL_HOME};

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
    /// Takes at most `steps` more iterations, counting those that a check looks ahead, and records them and any
    /// outcome in `run`. The first call also records the start.
    fn advance(&mut self, run: &mut Run, steps: usize);

    /// The same, for about a tenth of a millisecond, or one iteration if that takes longer.
    fn advance_slice(&mut self, run: &mut Run);

    /// The iterate.
    fn point(&self) -> &[f64];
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
            Box::new(Running::of_model(model, field, kind, kind.in_plane, settings, start, run_settings))
        }
        Space::General(field) => {
            Box::new(Running::of_model(model, field, kind, kind.in_general, settings, start, run_settings))
        }
    }
}

/// Like [`drive`], for a `field` that is known only by its values. It is advanced one step at a time.
pub fn drive_black_box<'a, V: Vector>(
    field: Rc<dyn Field<V> + 'a>,
    kind: &MethodKind,
    stepper: Box<dyn AnyStepper<V>>,
    start: &[f64],
    axes: [usize; 2],
    run_settings: RunSettings,
) -> Box<dyn Driver + 'a> {
    let walker = Walker::new(&field, stepper, start, axes);
    let approach = Approach::new(&walker.at, run_settings.tolerance);
    Box::new(Running::new(walker, kind, Knowledge::ValuesOnly(approach), run_settings))
}

/// What is known of the problem, which decides how a small ‖F‖ is judged.
enum Knowledge<V: Vector> {
    /// It is in the plane, with exact derivatives, so its roots can be located.
    Plane(Rc<dyn Field<Point>>),
    /// It has more variables, and exact derivatives.
    General,
    /// Only values of F can be had.
    ValuesOnly(Approach<V>),
}

/// What the run's latest iterations say.
enum Judgement<'a> {
    Over(Outcome),
    Suspected(Box<dyn Check + 'a>),
    GoesOn,
}

struct Running<'a, V: Vector> {
    walker: Walker<'a, V>,
    run_settings: RunSettings,
    knowledge: Knowledge<V>,
    can_cycle: bool,
    keeps_path: bool,
    steps_in_slice: usize,
    nearness: Nearness,
    /// While ‖F‖ is within the tolerance and no solution is near, it must fall to this for another look.
    next_look: f64,
    start_norm: f64,
    next_checkpoint: usize,
    /// The iterate at the last checkpoint.
    at_checkpoint: V,
    /// At how many checkpoints in a row the iterate was further out than at the one before.
    times_grown: usize,
    check: Option<Box<dyn Check + 'a>>,
    /// The iteration that the last check has looked ahead to. No other begins before it.
    checked_until: usize,
}

impl<'a, V: Vector> Running<'a, V> {
    fn of_model(
        model: &Model,
        field: &Rc<dyn Field<V>>,
        kind: &MethodKind,
        build: Builder<V>,
        settings: &Settings,
        start: &[f64],
        run_settings: RunSettings,
    ) -> Self {
        let stepper = build(settings, &Setup::new(model, run_settings.seed));
        let walker = Walker::new(field, stepper, start, model.projection.axes);
        let knowledge = match &model.space {
            Space::Plane(field) => Knowledge::Plane(field.clone()),
            Space::General(_) => Knowledge::General,
        };
        let mut running = Self::new(walker, kind, knowledge, run_settings);
        (running.keeps_path, running.nearness.home) = (keeps_path(model), model.home);
        running.steps_in_slice = model.steps_in_slice();
        running
    }

    fn new(
        walker: Walker<'a, V>,
        kind: &MethodKind,
        knowledge: Knowledge<V>,
        run_settings: RunSettings,
    ) -> Self {
        Self {
            run_settings,
            knowledge,
            can_cycle: kind.capabilities.is_time_invariant,
            keeps_path: false,
            steps_in_slice: 1,
            nearness: Nearness { home: USUAL_HOME, tolerance: run_settings.tolerance, is_strict: false },
            next_look: f64::INFINITY,
            start_norm: walker.at.z.norm(),
            next_checkpoint: FIRST_CHECKPOINT.min(run_settings.max_iterations),
            at_checkpoint: walker.at.z.clone(),
            times_grown: 0,
            check: None,
            checked_until: 0,
            walker,
        }
    }

    fn begin(&mut self, run: &mut Run) -> Judgement<'a> {
        run.trace.push(self.walker.sample());
        self.keep_path(run);
        if !self.walker.at.residual.is_finite() {
            run.trace[0].residual = Run::NO_RESIDUAL;
            return self.not_finite("F is undefined at the start", "F overflows at the start");
        }
        self.judge_residual(&run.trace)
    }

    /// Iterates until the run has `goal` iterations, or ‖F‖ is within the tolerance.
    fn iterate(&mut self, run: &mut Run, goal: usize) -> Judgement<'a> {
        // Most runs are either very short or last some hundreds of iterations, so the trace seldom has to move.
        let room = if goal <= FIRST_CHECKPOINT {
            goal
        } else {
            self.run_settings.max_iterations.min(2048).max(goal)
        };
        run.trace.reserve(room - run.iterations());
        let steps = if self.keeps_path { 1 } else { goal - run.iterations() };
        match self.walker.walk(steps, self.run_settings.tolerance, &mut run.trace) {
            Ok(()) => {
                self.keep_path(run);
                if let Knowledge::ValuesOnly(approach) = &mut self.knowledge {
                    approach.follow(&self.walker.at);
                }
                self.judge_residual(&run.trace)
            }
            Err(Halt::NotFinite) => {
                self.not_finite("the next step leaves the domain of L", "the next step overflowed")
            }
            Err(Halt::GaveUp) => Judgement::Over(self.at_rest(&run.trace)),
            Err(Halt::Breakdown(why)) => Judgement::Over(Outcome::because(Verdict::Breakdown, why)),
        }
    }

    fn keep_path(&self, run: &mut Run) {
        if self.keeps_path {
            run.path.extend_from_slice(self.walker.at.z.as_ref());
        }
    }

    /// Why F has no finite value: with the first message if L is undefined, else with the second.
    fn not_finite(&self, undefined: &'static str, overflow: &'static str) -> Judgement<'a> {
        Judgement::Over(match self.walker.context.problem.left_domain() {
            true => Outcome::because(Verdict::Breakdown, undefined),
            false => Outcome::because(Verdict::Diverged, overflow),
        })
    }

    /// Looks for a solution when ‖F‖ comes within the tolerance. If there is none, it looks again whenever ‖F‖ has
    /// halved, and at each checkpoint.
    fn judge_residual(&mut self, trace: &[Sample]) -> Judgement<'a> {
        let (Walker { context, at, .. }, iterations) = (&self.walker, trace.len() - 1);
        let tolerance = self.run_settings.tolerance;
        let was_within = iterations > 0 && trace[iterations - 1].residual <= tolerance;
        let is_due = !was_within || at.residual < self.next_look || iterations == self.next_checkpoint;
        if at.residual > tolerance || !is_due {
            return Judgement::GoesOn;
        }
        let arrival = match &mut self.knowledge {
            Knowledge::Plane(field) => self.nearness.in_plane(field.as_ref(), trace[iterations].point),
            Knowledge::ValuesOnly(approach) => approach.arrival(&*context.problem, at),
            Knowledge::General => self.nearness.in_general(&*context.problem, at),
        };
        let nearness = self.nearness;
        (self.next_look, self.nearness.is_strict) = (at.residual / 2.0, true);
        match (arrival, &self.knowledge) {
            (Arrival::At(outcome), _) => Judgement::Over(outcome),
            (Arrival::Fading, Knowledge::Plane(field)) if iterations >= self.checked_until => {
                Judgement::Suspected(Box::new(EscapeCheck::new(&self.walker, field.clone(), nearness)))
            }
            _ => Judgement::GoesOn,
        }
    }

    fn checkpoint(&mut self, trace: &[Sample]) -> Judgement<'a> {
        let (walker, iterations) = (&self.walker, trace.len() - 1);
        let is_last = iterations >= self.run_settings.max_iterations;
        let gap = (iterations / if iterations < 600 { 4 } else { 2 }).max(32);
        self.next_checkpoint =
            if is_last { usize::MAX } else { self.run_settings.max_iterations.min(iterations + gap) };
        let (z, norm) = (&walker.at.z, walker.at.z.norm());
        let moved = z.distance(&self.at_checkpoint);
        self.times_grown = if norm > self.at_checkpoint.norm() { self.times_grown + 1 } else { 0 };
        self.at_checkpoint = z.clone();
        if iterations < self.checked_until && !is_last {
            return Judgement::GoesOn;
        }

        let (far, growth) = (self.far(), walker.at.residual / trace[0].residual);
        // At the last iteration, a run that is only on its way out is followed further.
        let is_leaving = is_last && growth > 2.0 && norm > 2.0 * self.start_norm;
        if self.times_grown >= 3 && (is_leaving || (norm > far && growth >= 1.0)) {
            return Judgement::Suspected(Box::new(DivergenceCheck::new(walker, iterations, far)));
        }
        if is_last && V::IS_POINT && iterations >= FIRST_CHECKPOINT && marches_off(walker, far) {
            return Judgement::Over(Outcome::because(
                Verdict::Diverged,
                "the iterates march off at a steady pace",
            ));
        }
        if trend::has_stalled(trace, z.dimension(), moved, norm) {
            let outcome = self.at_rest(trace);
            return match walker.stepper.searches_at_rest() {
                true => Judgement::Suspected(Box::new(StallCheck::new(walker, outcome))),
                false => Judgement::Over(outcome),
            };
        }
        match self.can_cycle.then(|| Orbit::ending(trace, V::IS_POINT, is_last)).flatten() {
            Some(orbit) => Judgement::Suspected(Box::new(CycleCheck::new(walker, trace, orbit))),
            None => Judgement::GoesOn,
        }
    }

    /// The ‖z‖ from which the run counts as far out.
    fn far(&self) -> f64 {
        1e6 * (1.0 + self.start_norm)
    }

    /// The outcome of a run that has come to rest, which may be far out with F still large.
    fn at_rest(&self, trace: &[Sample]) -> Outcome {
        let (at, point) = (&self.walker.at, self.walker.sample().point);
        let has_run_off = at.z.norm() > self.far() && at.residual / trace[0].residual > 1e-6;
        if matches!(&self.knowledge, Knowledge::Plane(field) if is_root(field.as_ref(), point)) {
            Outcome::because(Verdict::Stalled, "this is a root, but rounding keeps ‖F‖ above the tolerance")
        } else if has_run_off {
            Outcome::because(Verdict::Diverged, "the iterates ran off, and came to rest far out")
        } else {
            Outcome::new(Verdict::Stalled)
        }
    }

    /// Takes the check under way one iteration further.
    fn look_ahead(&mut self, mut check: Box<dyn Check + 'a>) -> Judgement<'a> {
        self.checked_until += 1;
        match check.step() {
            Finding::Confirmed(outcome) => Judgement::Over(outcome),
            Finding::Refuted => Judgement::GoesOn,
            Finding::Open => {
                self.check = Some(check);
                Judgement::GoesOn
            }
        }
    }
}

impl<V: Vector> Driver for Running<'_, V> {
    fn advance(&mut self, run: &mut Run, mut steps: usize) {
        while run.outcome.is_none() && (steps > 0 || run.trace.is_empty()) {
            let iterations = run.iterations();
            let judgement = match self.check.take() {
                Some(check) => {
                    (steps, run.steps_ahead) = (steps - 1, run.steps_ahead + 1);
                    self.look_ahead(check)
                }
                None if run.trace.is_empty() => self.begin(run),
                None if iterations == self.next_checkpoint => self.checkpoint(&run.trace),
                None if iterations == self.run_settings.max_iterations => {
                    let message = trend::describe(&run.trace, self.run_settings.tolerance);
                    Judgement::Over(Outcome { message, ..Outcome::new(Verdict::Limit) })
                }
                None => self.iterate(run, self.next_checkpoint.min(iterations.saturating_add(steps))),
            };
            steps -= run.iterations() - iterations;
            match judgement {
                Judgement::Over(outcome) => run.outcome = Some(outcome),
                Judgement::Suspected(check) => {
                    (self.check, self.checked_until) = (Some(check), run.iterations())
                }
                Judgement::GoesOn => {}
            }
        }
        let context = &self.walker.context;
        (run.evaluations, run.skipped_updates) = (context.evaluations, context.skipped_updates);
        if run.outcome.is_some() {
            run.point = self.walker.at.z.as_ref().to_vec();
            run.trace.shrink_to_fit();
        }
    }

    fn advance_slice(&mut self, run: &mut Run) {
        self.advance(run, self.steps_in_slice);
    }

    fn point(&self) -> &[f64] {
        self.walker.at.z.as_ref()
    }
}
