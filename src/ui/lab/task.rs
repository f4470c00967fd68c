//! The computation of one panel or row in a worker, and the reports that the worker sends to the page.

use serde::{Deserialize, Serialize};

use crate::analysis::{Progress, RunUpdate, progress};
use crate::error::Result;
use crate::problem::input::Data;
use crate::scene::{Job, Scene};
use crate::{view, wire};

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub variables: usize,
    /// Whether the file is a linear program in MPS format, and not a plain matrix.
    pub is_program: bool,
    pub updates: Vec<RunUpdate>,
}

/// A scene being run for the Experiments page.
pub struct Task {
    pub job: Job,
    is_program: bool,
    /// How much of each run has been reported.
    sent: Progress,
}

impl Task {
    /// The task for a scene, given as JSON. If the scene needs a file, `file` is its content and `name` its name.
    pub fn new(scene: &str, name: &str, file: &[u8]) -> Result<Self> {
        let mut scene = Scene::from_json(scene)?;
        if scene.file().is_some() {
            scene.attach_as(name, file)?;
        }
        let job = Job::new(view::plan(&scene)?);
        Ok(Self {
            sent: progress(&job.runs),
            job,
            is_program: matches!(scene.data.as_deref(), Some(Data::Program(_))),
        })
    }

    /// An encoded [`Report`] of what is new since the last report.
    pub fn report(&mut self) -> Vec<u8> {
        let updates = RunUpdate::since(&self.sent, &self.job.runs);
        self.sent = progress(&self.job.runs);
        wire::encode(&Report { variables: self.job.plan.model.size(), is_program: self.is_program, updates })
    }
}
