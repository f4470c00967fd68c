//! One entry's work, as a worker does it, and the reports that it sends.
//!
//! A report is all numbers, so that it crosses between threads without a copy: n + m; whether the file is
//! MPS; then for each run its verdict's index or −1, a count, and that many new residuals.

use crate::analysis::{Outcome, Run, Sample, Verdict};
use crate::error::Result;
use crate::problem::input::Data;
use crate::scene::{Job, Scene};
use crate::view;

const VERDICTS: [Verdict; 7] = [
    Verdict::Converged,
    Verdict::Escaped,
    Verdict::Cycle,
    Verdict::Stalled,
    Verdict::Diverged,
    Verdict::Breakdown,
    Verdict::Limit,
];

/// A scene being run for the Experiments page.
pub struct Task {
    pub job: Job,
    is_program: bool,
    /// How many of each run's residuals have been reported.
    sent: Vec<usize>,
}

impl Task {
    /// The task of a scene, given as JSON, whose `file` has this `name`.
    pub fn new(scene: &str, name: &str, file: &[u8]) -> Result<Self> {
        let mut scene = Scene::from_json(scene)?;
        if scene.file().is_some() {
            scene.attach_as(name, file)?;
        }
        let job = Job::new(view::plan(&scene)?);
        Ok(Self {
            sent: vec![0; job.runs.len()],
            job,
            is_program: matches!(scene.data.as_deref(), Some(Data::Program(_))),
        })
    }

    /// What is new since the last report.
    pub fn report(&mut self) -> Vec<f64> {
        let mut report = vec![self.job.plan.model.size() as f64, f64::from(self.is_program)];
        for (run, sent) in self.job.runs.iter().zip(&mut self.sent) {
            let verdict = VERDICTS
                .iter()
                .position(|&verdict| run.outcome.is_some_and(|outcome| outcome.verdict == verdict));
            report.extend([verdict.map_or(-1.0, |index| index as f64), (run.trace.len() - *sent) as f64]);
            report.extend(run.trace[*sent..].iter().map(|sample| sample.residual));
            *sent = run.trace.len();
        }
        report
    }
}

/// Adds a report to `runs`. Returns n + m, and whether the file is MPS.
pub fn read(report: &[f64], runs: &mut [Run]) -> (usize, bool) {
    let mut numbers = report.iter().copied();
    let mut next = || numbers.next().unwrap_or(0.0);
    let heading = (next() as usize, next() != 0.0);
    for run in runs {
        let (verdict, count) = (next(), next() as usize);
        run.outcome = (verdict >= 0.0).then(|| Outcome::new(VERDICTS[verdict as usize]));
        run.trace.extend((0..count).map(|_| Sample { point: [0.0; 2], residual: next(), evaluations: 0 }));
    }
    heading
}
