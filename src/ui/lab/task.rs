//! The computation of one panel or row in a worker, and the reports that the worker sends to the page.

use serde::{Deserialize, Serialize};

use crate::analysis::{Progress, RunUpdate, progress};
use crate::error::Result;
use crate::problem::input::{Data, Naming, Preview, Refused};
use crate::scene::{Job, Scene};
use crate::{view, wire};

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// What was made of the file, if it is a table. Only the first report has it.
    pub preview: Option<Preview>,
    /// The progress of the runs, or the message that says why the scene or its file was refused.
    pub runs: std::result::Result<Runs, String>,
}

#[derive(Serialize, Deserialize)]
pub struct Runs {
    pub variables: usize,
    /// Whether the file is a linear program in MPS format, and not a plain matrix.
    pub is_program: bool,
    pub updates: Vec<RunUpdate>,
}

/// A scene being run for the Experiments page.
pub struct Task {
    pub job: Result<Job>,
    preview: Option<Preview>,
    is_program: bool,
    /// How much of each run has been reported.
    sent: Progress,
}

impl Task {
    /// The task for a scene, given as JSON. If the scene needs a file, `file` is its content and `name` its name.
    pub fn new(scene: &str, name: &str, file: &[u8]) -> Self {
        let (mut preview, mut is_program) = (None, false);
        let job = Scene::from_json(scene).and_then(|mut scene| {
            if scene.file().is_some()
                && let Err(Refused { error, preview: cells }) = scene.attach_as(name, file, Naming::Label)
            {
                preview = cells.map(|cells| *cells);
                return Err(error);
            }
            if let Some(reading) = scene.reading() {
                (preview, is_program) = (reading.preview.clone(), matches!(reading.data, Data::Program(_)));
            }
            view::plan(&scene).map(Job::new)
        });
        Self { sent: progress(job.as_ref().map_or(&[], |job| &job.runs), false), job, preview, is_program }
    }

    /// An encoded [`Report`] of what is new since the last report.
    pub fn report(&mut self) -> Vec<u8> {
        let runs = self.job.as_ref().map_err(ToString::to_string).map(|job| {
            let updates = RunUpdate::since(&self.sent, &job.runs);
            self.sent = progress(&job.runs, false);
            Runs { variables: job.plan.model.size(), is_program: self.is_program, updates }
        });
        wire::encode(&Report { preview: self.preview.take(), runs })
    }
}
