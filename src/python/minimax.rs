//! Runs a method on a function that is written in Python.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::solver::{Method, Minimax, Objective};

type Array<'py> = PyReadonlyArray1<'py, f64>;

/// A Python object with the methods `gradient` and `hessian`, which take and return flat arrays.
struct Derivatives<'py>(Bound<'py, PyAny>);

impl<'py> Derivatives<'py> {
    fn call(&self, name: &str, x: &[f64], w: &[f64]) -> PyResult<Bound<'py, PyAny>> {
        let py = self.0.py();
        self.0.call_method1(name, (PyArray1::from_slice(py, x), PyArray1::from_slice(py, w)))
    }
}

fn entries(array: &Array) -> Vec<f64> {
    array.as_array().to_vec()
}

impl Objective for Derivatives<'_> {
    type Error = PyErr;

    fn gradient(&mut self, x: &[f64], w: &[f64]) -> PyResult<(Vec<f64>, Vec<f64>)> {
        let (dx, dw): (Array, Array) = self.call("gradient", x, w)?.extract()?;
        Ok((entries(&dx), entries(&dw)))
    }

    fn hessian(&mut self, x: &[f64], w: &[f64]) -> PyResult<Option<Vec<f64>>> {
        Ok(self.call("hessian", x, w)?.extract::<Option<Array>>()?.as_ref().map(entries))
    }
}

/// Runs `method`, which is given as JSON. `rules` holds the tolerance, the iteration limit and the seed.
#[pyfunction]
pub fn minimax<'py>(
    derivatives: Bound<'py, PyAny>,
    x0: Array,
    w0: Array,
    method: &str,
    rules: (f64, usize, u64),
    on_step: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, (tolerance, max_iterations, seed)) = (derivatives.py(), rules);
    let mut steps = Minimax::new(Derivatives(derivatives), &entries(&x0), &entries(&w0))
        .method(Method::from_json(method)?)
        .tolerance(tolerance)
        .max_iterations(max_iterations)
        .seed(seed)
        .steps()?;
    let mut goes_on = true;
    while goes_on {
        let before = steps.iterations();
        goes_on = steps.advance()?;
        py.check_signals()?;
        if let Some(on_step) = on_step.as_ref().filter(|_| steps.iterations() > before) {
            let step = steps.step();
            let arguments = (step.x.into_pyarray(py), step.w.into_pyarray(py), step.iteration, step.residual);
            goes_on &= !on_step.call1(arguments)?.is_truthy()?;
        }
    }

    let (result, fields) = (steps.result(), PyDict::new(py));
    fields.set_item("x", result.x.into_pyarray(py))?;
    fields.set_item("w", result.w.into_pyarray(py))?;
    fields.set_item("success", result.success)?;
    fields.set_item("verdict", result.verdict.name())?;
    fields.set_item("message", result.message)?;
    fields.set_item("nit", result.iterations)?;
    fields.set_item("nfev", result.evaluations)?;
    fields.set_item("residuals", result.residuals.into_pyarray(py))?;
    fields.set_item("period", result.period)?;
    fields.set_item("neutral", result.neutral)?;
    Ok(fields)
}
