//! The one description of what is on show, and the way from it to runs.
//!
//! A [`Scene`] holds what its author wrote, and nothing else. A [`Plan`] is a scene with its problem built
//! and every default filled in; a [`Job`] carries a plan out.

pub(crate) mod controls;
mod dial;
mod job;
mod json;
mod link;
pub(crate) mod map;
mod plan;
pub(crate) mod presets;
mod solution;
mod study;
pub(crate) mod view;

pub(crate) use dial::SliderBinding;
pub(crate) use job::Job;
pub(crate) use plan::Plan;
pub use solution::{RunResult, Solution};
pub(crate) use study::{FIGURE_INTERACTIONS, Study};

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::method::{self, MethodKind};
use crate::parameter::{Kind, Parameter, Range, Settings};
use crate::problem::input::Data;
use crate::problem::{self, ProblemKind};

/// The version of the scene format. Under one version, a scene's meaning and defaults never change.
pub(crate) const VERSION: u32 = 1;

pub(crate) const STARTS: Parameter =
    Parameter::new("starts", "Starts", Kind::Matrix, "One start in each row; the problem’s own if left out.");
pub(crate) const TOLERANCE: Parameter = Parameter::number(
    "tolerance",
    "Tolerance",
    Range::NOT_NEGATIVE,
    "A run has converged when ‖F‖ is at most this.",
);
pub(crate) const MAX_ITERATIONS: Parameter = Parameter::new(
    "maxIterations",
    "Most iterations",
    Kind::Whole(0, 1_000_000),
    "A run ends after so many.",
)
.or(2000.0);
pub(crate) const SEED: Parameter =
    Parameter::new("seed", "Seed", Kind::Whole(0, (1 << 53) - 1), "Decides everything that is random.")
        .or(1.0);
pub(crate) static RUN_PARAMETERS: &[Parameter] = &[STARTS, TOLERANCE, MAX_ITERATIONS, SEED];

/// A problem, the methods to run on it, their starts, and how to show them.
///
/// ```
/// use saddlescope::{Scene, Verdict};
///
/// let scene = Scene::from_json(
///     r#"{ "problem": { "kind": "quartic", "interaction": 100 },
///          "methods": [{ "kind": "egm" }, { "kind": "jsymm-tr" }] }"#,
/// )?;
/// let solution = scene.solve()?;
/// assert_eq!(solution.runs[0].verdict, Verdict::Cycle);
/// assert_eq!(solution.runs[1].verdict, Verdict::Converged);
/// # Ok::<(), saddlescope::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub(crate) problem: Problem,
    pub(crate) methods: Vec<Method>,
    /// Starts, tolerance, iterations and seed.
    pub(crate) run_settings: Settings,
    pub(crate) view: Settings,
    /// The content of the problem's file.
    pub(crate) data: Option<Arc<Data>>,
}

/// A kind of problem or method, with values for its parameters.
pub(crate) struct Chosen<K: 'static> {
    pub kind: &'static K,
    pub settings: Settings,
}

pub(crate) type Problem = Chosen<ProblemKind>;
pub(crate) type Method = Chosen<MethodKind>;

impl<K> Clone for Chosen<K> {
    fn clone(&self) -> Self {
        Self { kind: self.kind, settings: self.settings.clone() }
    }
}

impl<K> PartialEq for Chosen<K> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.kind, other.kind) && self.settings == other.settings
    }
}

impl Problem {
    pub fn named(key: &str) -> Result<Self> {
        let known: Vec<_> = problem::KINDS.iter().map(|kind| kind.key).collect();
        let kind = problem::KINDS.iter().find(|kind| kind.key == key);
        let kind = kind.ok_or_else(|| Error::unknown("kind", "problem", key, &known))?;
        Ok(Self { kind, settings: Settings::new(kind.parameters) })
    }
}

impl Method {
    pub fn new(kind: &'static MethodKind) -> Self {
        Self { kind, settings: Settings::new(kind.parameters) }
    }

    pub fn named(key: &str) -> Result<Self> {
        let known: Vec<_> = method::KINDS.iter().map(|kind| kind.key).collect();
        let kind = method::KINDS.iter().find(|kind| kind.key == key);
        Ok(Self::new(kind.ok_or_else(|| Error::unknown("kind", "method", key, &known))?))
    }
}

impl Scene {
    /// The scene with this problem and nothing else given.
    pub(crate) fn new(problem: Problem) -> Self {
        let methods = problem.kind.methods.iter().filter_map(|key| Method::named(key).ok()).collect();
        Self {
            problem,
            methods,
            run_settings: Settings::new(RUN_PARAMETERS),
            view: Settings::new(view::PARAMETERS),
            data: None,
        }
    }

    /// Reads a file that holds a scene as JSON or as a link, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// As for [`Scene::from_json`] and [`Scene::from_link`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        check_length("scene", bytes.len())?;
        let text = crate::text::decode("scene", bytes)?;
        let is_link =
            !text.trim_start().starts_with('{') && text.contains('=') && !text.trim().contains('\n');
        if is_link { Self::from_link(&text) } else { Self::from_json(&text) }
    }

    /// The path in the problem's `file`, if it has one. The caller reads it, and [attaches](Scene::attach) it.
    pub fn file(&self) -> Option<&str> {
        self.problem.settings.get(&problem::FILE).map(|_| self.problem.settings.text(&problem::FILE))
    }

    /// Gives the scene the content of its [file](Scene::file): MPS or a matrix as text, plain or gzipped.
    ///
    /// ```
    /// let mut scene = saddlescope::Scene::from_link("problem=bilinear&file=a.csv&v=1")?;
    /// scene.attach(b"1, 2, 0\n0, 1, 3")?;
    /// assert_eq!(scene.solve()?.n, 3);
    /// # Ok::<(), saddlescope::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the content is damaged, ambiguous or too large. The message gives the line.
    pub fn attach(&mut self, bytes: &[u8]) -> Result<()> {
        let name = self
            .file()
            .ok_or_else(|| Error::at("problem.file", "is missing, so there is nothing to attach"))?
            .to_owned();
        self.attach_as(&name, bytes)
    }

    /// The same, for a file that errors should call by this `name`.
    pub(crate) fn attach_as(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.data = Some(Arc::new(Data::read(name, bytes)?));
        Ok(())
    }

    /// Runs every method from every start.
    ///
    /// # Errors
    /// If the scene's parts do not fit together, as with a start of the wrong length, or pass a limit.
    pub fn solve(&self) -> Result<Solution> {
        let mut job = Job::new(Plan::new(self)?);
        job.finish();
        Ok(job.solution())
    }
}

impl Default for Scene {
    /// The quartic at A = 100, where first-order methods cycle and quasi-Newton methods converge.
    fn default() -> Self {
        Self::preset("limit-cycle").expect("the default preset is valid")
    }
}

impl std::fmt::Debug for Scene {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.to_json())
    }
}

/// Refuses a version that this release cannot read.
fn check_version(version: f64) -> Result<()> {
    let shown = crate::number::exact(version);
    match version {
        _ if version == f64::from(VERSION) => Ok(()),
        _ if version > f64::from(VERSION) && version.fract() == 0.0 => Err(Error::at(
            "version",
            format!(
                "this scene is version {shown}, from a newer Saddlescope; this one reads version {VERSION}"
            ),
        )),
        _ => Err(Error::at("version", format!("must be {VERSION}, not {shown}"))),
    }
}

/// The most bytes in a scene's JSON or link.
const LONGEST_TEXT: usize = 32 << 20;
const MOST_METHODS: usize = 32;

fn check_length(field: &str, bytes: usize) -> Result<()> {
    match bytes > LONGEST_TEXT {
        true => Err(Error::at(field, format!("is longer than the limit of {} MiB", LONGEST_TEXT >> 20))),
        false => Ok(()),
    }
}

fn check_method_count(count: usize) -> Result<()> {
    match count > MOST_METHODS {
        true => Err(Error::at("methods", format!("lists {count}; the limit is {MOST_METHODS}"))),
        false => Ok(()),
    }
}
