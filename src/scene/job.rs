//! Carries out a plan in slices, so that a page stays responsive and can show the runs as they grow.

use std::collections::VecDeque;

use super::Plan;
use crate::analysis::wire::Reader;
use crate::analysis::{self, Driver, Run, Verdict};

/// Runs that are made a slice at a time.
pub trait Work {
    /// Does about a tenth of a millisecond's work, or one iteration if that takes longer.
    fn advance(&mut self);

    fn is_done(&self) -> bool;

    fn finish(&mut self) {
        while !self.is_done() {
            self.advance();
        }
    }
}

/// The runs of a plan.
pub struct Job {
    pub plan: Plan,
    /// Methods outermost, starts innermost.
    pub runs: Vec<Run>,
    /// The runs under way, which take turns.
    active: VecDeque<(usize, Box<dyn Driver>)>,
    started: usize,
}

impl Work for Job {
    fn advance(&mut self) {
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

    fn is_done(&self) -> bool {
        self.active.is_empty() && self.started == self.runs.len()
    }
}

impl Job {
    pub fn new(plan: Plan) -> Self {
        let runs = vec![Run::default(); plan.methods.len() * plan.starts.len()];
        Self { plan, runs, active: VecDeque::new(), started: 0 }
    }

    /// Adds what another thread has done of the runs. This one must do none of them.
    pub fn take_report(&mut self, report: &mut Reader) {
        report.add_to(&mut self.runs);
        if self.runs.iter().all(|run| run.outcome.is_some()) {
            self.started = self.runs.len();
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

    /// The most iterations in any run.
    pub fn longest(&self) -> usize {
        self.runs.iter().map(Run::iterations).max().unwrap_or(0)
    }
}
