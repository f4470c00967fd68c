//! Carries out a plan in slices, so that a page stays responsive and can show the runs as they grow.

use std::collections::VecDeque;

use super::{Plan, Study, view};
use crate::analysis::{self, Driver, Run, Verdict};
use crate::parameter::Settings;

pub struct Job {
    pub plan: Plan,
    /// Methods outermost, starts innermost.
    pub runs: Vec<Run>,
    /// What a view needs beyond those, which is done after them.
    pub study: Study,
    /// The runs under way, which take turns.
    active: VecDeque<(usize, Box<dyn Driver>)>,
    started: usize,
}

impl Job {
    pub fn new(plan: Plan) -> Self {
        let runs = vec![Run::default(); plan.methods.len() * plan.starts.len()];
        Self { plan, runs, study: Study::None, active: VecDeque::new(), started: 0 }
    }

    fn has_run(&self) -> bool {
        self.active.is_empty() && self.started == self.runs.len()
    }

    pub fn is_done(&self) -> bool {
        self.has_run() && self.has_studied()
    }

    /// Does about a tenth of a millisecond's work, or one iteration if that takes longer.
    pub fn advance(&mut self) {
        if self.has_run() {
            return self.advance_study();
        }
        let entries = self.plan.model.size().pow(2);
        // Each run may hold a matrix, so a large problem has few under way at once.
        if self.started < self.runs.len() && self.active.len() < (8_000_000 / entries).clamp(1, 32) {
            let (method, start) =
                (self.started / self.plan.starts.len(), self.started % self.plan.starts.len());
            self.active.push_front((self.started, self.plan.drive(method, &self.plan.starts[start])));
            self.started += 1;
        }
        if let Some((index, mut driver)) = self.active.pop_front() {
            let steps = if entries == 4 { 2000 } else { 1 + 100_000 / (500 + entries) };
            driver.advance(&mut self.runs[index], steps);
            if self.runs[index].outcome.is_none() {
                self.active.push_back((index, driver));
            }
        }
    }

    pub fn finish(&mut self) {
        while !self.is_done() {
            self.advance();
        }
    }

    /// One method's runs, from each start.
    pub fn runs_of(&self, method: usize) -> &[Run] {
        &self.runs[method * self.plan.starts.len()..][..self.plan.starts.len()]
    }

    /// One method's verdict in a few words; with several starts, how many runs ended in each way.
    pub fn summary(&self, method: usize) -> String {
        match self.runs_of(method) {
            [run] => run.summary(),
            runs => analysis::tally(runs),
        }
    }

    /// What all of a method's runs have in common beyond their verdict, in brackets to follow it.
    pub fn detail(&self, method: usize) -> String {
        let words = |run: &Run| {
            let outcome = run.outcome?;
            outcome
                .point_kind
                .map(|kind| kind.label())
                .or(outcome.message.filter(|_| outcome.verdict == Verdict::Limit))
        };
        let runs = self.runs_of(method);
        let common = words(&runs[0]).filter(|&first| runs.iter().all(|run| words(run) == Some(first)));
        common.map_or(String::new(), |words| format!(" ({words})"))
    }

    /// The iteration that a view's timeline ends on.
    pub fn last_iteration(&self, settings: &Settings) -> usize {
        match &self.study {
            Study::Figure(jobs) => jobs.iter().map(Self::longest).max().unwrap_or(0),
            Study::Estimates { .. } => {
                let (method, start) = view::focus(settings, &self.plan);
                let run = &self.runs_of(method)[start];
                // A step that failed is not in the trace, but is worth a look.
                let failed = run
                    .outcome
                    .is_some_and(|outcome| matches!(outcome.verdict, Verdict::Breakdown | Verdict::Diverged));
                run.iterations().saturating_sub(usize::from(!failed))
            }
            _ => self.longest(),
        }
    }

    /// The iteration that a view rests on: its own choice, else the first step to inspect or the end.
    pub fn resting_iteration(&self, settings: &Settings) -> usize {
        let default = if matches!(self.study, Study::Estimates { .. }) { 0 } else { usize::MAX };
        settings
            .optional_number(&view::ITERATION)
            .map_or(default, |chosen| chosen as usize)
            .min(self.last_iteration(settings))
    }

    /// The most iterations in any run.
    pub fn longest(&self) -> usize {
        self.runs.iter().map(Run::iterations).max().unwrap_or(0)
    }
}
