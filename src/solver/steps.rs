//! A run in progress on the caller's own function.

use std::rc::Rc;

use serde::Serialize;

use super::black_box::BlackBox;
use super::{MinimaxResult, Objective};
use crate::analysis::{Driver, Run};

/// An iterator over a run's iterations. It ends at the verdict, or after an error.
///
/// ```
/// use saddlescope::{Minimax, Verdict, methods::Gda};
///
/// // On L = xw, gradient descent–ascent spirals out.
/// let gradient = |x: &[f64], w: &[f64]| (vec![w[0]], vec![x[0]]);
/// let mut steps = Minimax::new(gradient, &[1.0], &[0.0]).method(Gda::new().step(1.0)).steps()?;
/// for step in &mut steps {
///     if step?.residual > 10.0 {
///         break;
///     }
/// }
/// let result = steps.result();
/// assert_eq!((result.verdict, result.iterations), (Verdict::Limit, 7));
/// # Ok::<(), saddlescope::Error>(())
/// ```
pub struct Steps<'a, O: Objective> {
    field: Rc<BlackBox<O>>,
    driver: Box<dyn Driver + 'a>,
    run: Run,
    /// How many variables minimise.
    n: usize,
    tolerance: f64,
}

/// The iterate after one iteration. It equals the previous iterate if the method only updated its estimate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS), ts(rename = "MinimaxStep"))]
#[non_exhaustive]
pub struct Step {
    /// The number of the iteration, counted from 1.
    pub iteration: usize,
    /// The variables that minimise.
    pub x: Vec<f64>,
    /// The variables that maximise.
    pub w: Vec<f64>,
    /// ‖F‖ at this iterate.
    pub residual: f64,
}

impl<'a, O: Objective> Steps<'a, O> {
    pub(super) fn new(
        field: Rc<BlackBox<O>>,
        mut driver: Box<dyn Driver + 'a>,
        n: usize,
        tolerance: f64,
    ) -> Result<Self, O::Error> {
        let mut run = Run::default();
        driver.advance(&mut run, 0);
        field.take_fault()?;
        Ok(Self { field, driver, run, n, tolerance })
    }

    /// The result so far. The verdict of an unfinished run is [`Limit`](crate::Verdict::Limit).
    pub fn result(&self) -> MinimaxResult {
        let (x, w) = self.driver.point().split_at(self.n);
        // After an error the driver sees only NaN, so its verdict says nothing about the function.
        let outcome = self.run.outcome.filter(|_| !self.field.has_failed());
        MinimaxResult::new(x, w, &self.run, outcome, self.field.evaluations(), self.tolerance)
    }

    /// Takes one iteration of the run, or of a look-ahead that confirms a verdict. Returns whether the run continues.
    pub(crate) fn advance(&mut self) -> Result<bool, O::Error> {
        if !self.field.has_failed() {
            self.driver.advance(&mut self.run, 1);
        }
        self.field.take_fault()?;
        Ok(self.run.outcome.is_none() && !self.field.has_failed())
    }

    pub(crate) fn iterations(&self) -> usize {
        self.run.iterations()
    }

    /// The latest iteration.
    pub(crate) fn step(&self) -> Step {
        let ((x, w), iteration) = (self.driver.point().split_at(self.n), self.iterations());
        Step { iteration, x: x.to_vec(), w: w.to_vec(), residual: self.run.trace[iteration].residual }
    }
}

impl<O: Objective> Iterator for Steps<'_, O> {
    type Item = Result<Step, O::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let before = self.iterations();
        loop {
            match self.advance() {
                Err(fault) => return Some(Err(fault)),
                Ok(_) if self.iterations() > before => return Some(Ok(self.step())),
                Ok(false) => return None,
                Ok(true) => {}
            }
        }
    }
}
