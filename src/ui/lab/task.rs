//! One entry's work, as a worker does it, and the reports that it sends.
//!
//! A report is n + m, whether the file is MPS, and then what is new of the runs.

use crate::analysis::Run;
use crate::analysis::wire::{self, Numbers, Reader};
use crate::error::Result;
use crate::problem::input::Data;
use crate::scene::{Job, Scene};
use crate::view;

/// A scene being run for the Experiments page.
pub struct Task {
    pub job: Job,
    is_program: bool,
    /// How much of each run has been reported.
    sent: Numbers,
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
            sent: wire::progress(&job.runs),
            job,
            is_program: matches!(scene.data.as_deref(), Some(Data::Program(_))),
        })
    }

    /// What is new since the last report.
    pub fn report(&mut self) -> Vec<f64> {
        let mut report = vec![self.job.plan.model.size() as f64, f64::from(self.is_program)];
        wire::write_runs(&mut report, &self.job.runs, &self.sent);
        self.sent = wire::progress(&self.job.runs);
        report
    }
}

/// Adds a report to `runs`. Returns n + m, and whether the file is MPS.
pub fn read(report: &[f64], runs: &mut [Run]) -> (usize, bool) {
    let mut reader = Reader(report);
    let heading = (reader.count(), reader.number() != 0.0);
    reader.add_to(runs);
    heading
}
