//! Reading, solving and drawing a scene.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use numpy::{IntoPyArray, PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::results::{run_fields, series_fields, table_fields};
use crate::analysis::Series;
use crate::export::figure::{self, Style};
use crate::export::{svg, width};
use crate::files;
use crate::scene::controls::Controls;
use crate::scene::{self, Job, RunResult, Work, chart, display};
use crate::view::{self, LiveScene, Table};

/// How long the solver works between two checks for Ctrl-C.
const SLICE: Duration = Duration::from_millis(30);

/// A scene that has been read, with its problem's file if it names one.
#[pyclass(frozen, module = "saddlescope._native")]
pub struct Scene(scene::Scene);

#[pymethods]
impl Scene {
    #[staticmethod]
    fn from_json(text: &str) -> PyResult<Self> {
        Ok(Self(files::with_data(scene::Scene::from_json(text)?, None)?))
    }

    #[staticmethod]
    fn from_link(link: &str) -> PyResult<Self> {
        Ok(Self(files::with_data(scene::Scene::from_link(link)?, None)?))
    }

    #[staticmethod]
    fn from_file(path: PathBuf) -> PyResult<Self> {
        Ok(Self(files::with_data(scene::Scene::from_bytes(&files::read(&path)?)?, path.parent())?))
    }

    #[staticmethod]
    fn preset(name: &str) -> PyResult<Self> {
        Ok(Self(scene::Scene::preset(name)?))
    }

    /// The scene as JSON. Fails if the scene's parts do not fit together, or if its problem needs a file, since JSON
    /// cannot carry the file.
    fn to_checked_json(&self) -> PyResult<String> {
        view::plan(&scene::Scene { data: None, ..self.0.clone() })?;
        Ok(self.0.to_json())
    }

    /// Returns n, m, the runs, the table of a view that has one, and warnings about input that may have been read otherwise
    /// than its author meant. A `quantity` or an `iterate` replaces that setting of the scene's view.
    fn solve<'py>(
        &self,
        py: Python<'py>,
        quantity: Option<&str>,
        iterate: Option<&str>,
    ) -> PyResult<Solved<'py>> {
        let mut scene = self.0.clone();
        for (parameter, word) in [(&chart::QUANTITY, quantity), (&chart::ITERATE, iterate)] {
            word.map(|word| scene.view.set_text(parameter, word)).transpose()?;
        }
        let wants_series = quantity.or(iterate).is_some() || chart::needs_series(&scene.view);
        let (solution, traces, table, warnings) = py.detach(|| {
            let plan = view::plan(&scene)?;
            let plan = if wants_series { plan.with_series(chart::request(&scene.view)?)? } else { plan };
            let mut job = finished(Job::new(plan))?;
            let runs = 0..job.runs.len();
            let trace = |run| (job.residuals(run), job.path(run), job.runs[run].series.take());
            let traces: Vec<_> = runs.map(trace).collect();
            PyResult::Ok((
                job.solution_without_paths(),
                traces,
                table_of(&scene)?,
                job.plan.model.warnings.clone(),
            ))
        })?;
        let run = |(run, (residuals, path, series)): (RunResult, (_, _, Option<Series>))| {
            let fields = run_fields(py, RunResult { residuals, ..run }, path)?;
            fields.set_item("series", series.map(|series| series_fields(py, series)).transpose()?)?;
            Ok(fields)
        };
        let runs = solution.runs.into_iter().zip(traces).map(run).collect::<PyResult<_>>()?;
        Ok((solution.n, solution.m, runs, table.map(|table| table_fields(py, table)).transpose()?, warnings))
    }

    /// Returns the matrix in the problem's file, what was skipped, the notes, and all of that as text.
    fn reading<'py>(&self, py: Python<'py>) -> PyResult<Read<'py>> {
        self.0.needed_file()?;
        let reading = self.0.reading().expect("a scene is made together with its file");
        let matrix = reading.matrix().concat().into_pyarray(py).reshape(reading.size())?;
        Ok((matrix, reading.skipped().to_vec(), reading.notes().to_vec(), reading.to_string()))
    }

    fn to_svg(&self, py: Python<'_>, width: Option<&str>) -> PyResult<String> {
        let style = Style { width: width.map(width::read).transpose()?, ..Style::PLAIN };
        py.detach(|| Ok(svg::document(&figure::draw(&finished(LiveScene::new(self.0.clone())?)?, style))))
    }

    /// The scene as SVG, or `None` if its runs take longer than this many `seconds`.
    fn to_svg_within(&self, py: Python<'_>, seconds: f64) -> PyResult<Option<String>> {
        py.detach(|| {
            let live = worked_on(LiveScene::new(self.0.clone())?, seconds)?;
            Ok(live.is_done().then(|| svg::document(&figure::draw(&live, Style::PLAIN))))
        })
    }
}

type Read<'py> = (Bound<'py, PyArray2<f64>>, Vec<String>, Vec<String>, String);
type Solved<'py> = (usize, usize, Vec<Bound<'py, PyDict>>, Option<Bound<'py, PyDict>>, Vec<String>);

fn finished<W: Work>(work: W) -> PyResult<W> {
    worked_on(work, f64::INFINITY)
}

/// Advances the `work` until it is done or this many `seconds` have passed. Fails if a Python signal handler raises an
/// exception, as the handler for Ctrl-C does.
fn worked_on<W: Work>(mut work: W, seconds: f64) -> PyResult<W> {
    let start = Instant::now();
    while !work.is_done() && start.elapsed().as_secs_f64() < seconds {
        let began = Instant::now();
        while !work.is_done() && began.elapsed() < SLICE {
            work.advance();
        }
        Python::attach(|py| py.check_signals())?;
    }
    Ok(work)
}

/// The table of the scene's view, if it has one.
fn table_of(scene: &scene::Scene) -> PyResult<Option<Table>> {
    if !view::kind_of(scene).has_table {
        return Ok(None);
    }
    // Hidden verdicts would hide the view, but `solve` always gives the results.
    let mut scene = scene.clone();
    scene.view.clear(&display::VERDICTS);
    let live = finished(LiveScene::new(scene)?)?;
    Ok(live.view().table(&live.job().plan))
}

/// Fails if a word in `words` is not the name of a control.
#[pyfunction]
pub fn check_controls(words: &str) -> PyResult<()> {
    Controls::read(words)?;
    Ok(())
}
