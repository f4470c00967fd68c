//! How a family of problems describes itself, and what it is built from.

use super::Model;
use super::input::{Data, TABLE_OPTIONS};
use crate::error::{ErrorKind, Result};
use crate::parameter::{Kind, Parameter, Rows, Settings};

/// A family of problems.
pub struct ProblemKind {
    /// The name that identifies the family in a scene.
    pub key: &'static str,
    pub label: &'static str,
    pub parameters: &'static [Parameter],
    /// The settings that choosing the family in the page's menu gives, written as in a link.
    pub example: &'static str,
    /// The methods that are run if the scene names none.
    pub methods: &'static [&'static str],
    /// Checks that the settings fit together, and makes the problem.
    pub build: fn(&Settings, Inputs) -> Result<Model>,
}

pub const PAPER_METHODS: &[&str] = &["egm", "broyden", "jsymm", "jsymm-ls", "jsymm-tr"];
pub const USUAL_METHODS: &[&str] = &["egm", "ppm", "broyden", "jsymm", "jsymm-ls", "jsymm-tr"];

pub const FILE: Parameter =
    Parameter::new("file", "File", Kind::Text(4096), "A path, for the command line, Rust and Python.");

impl ProblemKind {
    /// The problem with these `settings`. `file` is the content of the file that they name, if they name one.
    pub fn model(&self, settings: &Settings, seed: u64, file: Option<&Data>) -> Result<Model> {
        (self.build)(settings, Inputs { seed, file })
    }

    pub fn is(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

/// What a problem is made from, besides its settings.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub seed: u64,
    /// The content of the file that the settings name, if any.
    pub file: Option<&'a Data>,
}

/// Where a problem's matrix comes from.
pub enum Source<'a> {
    File(&'a Data),
    /// The matrix is written in the scene.
    Written(&'a Rows),
}

impl<'a> Inputs<'a> {
    /// The content of the file, or the value of the parameter `matrix`. The settings must give exactly one of the two.
    pub fn source(self, settings: &'a Settings, matrix: &Parameter) -> Result<Source<'a>> {
        let option = TABLE_OPTIONS.iter().find(|option| settings.get(option).is_some());
        if let (Some(option), None) = (option, settings.get(&FILE)) {
            return Err(option.error("applies only to a file"));
        }
        match (settings.get(&FILE), settings.matrix(matrix)) {
            (Some(_), Some(_)) => Err(matrix.error("cannot be given with a file")),
            (Some(_), None) => self.file.map(Source::File).ok_or_else(|| {
                FILE.error("names a file that has not been read; give its content, or write the matrix into the scene").of_kind(ErrorKind::Missing)
            }),
            (None, rows) => rows
                .filter(|rows| !rows.is_empty())
                .map(Source::Written)
                .ok_or_else(|| matrix.error("is missing or empty, and there is no file").of_kind(ErrorKind::Missing)),
        }
    }
}
