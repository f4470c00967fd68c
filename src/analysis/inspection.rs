//! Takes a run in the plane apart, by running it again and asking one step to describe itself.
//!
//! Runs are deterministic, so these are the numbers that the run itself had.

use super::walker::{NO_TOLERANCE, Walker};
use crate::linalg::{Column, Point, Square, Square2, Vector};
use crate::method::{Breakdown, ChosenMethod, Halt, Iterate, Report, Setup};
use crate::number::pretty;
use crate::problem::{Model, Space};

/// One step.
pub struct Inspection {
    pub iteration: usize,
    pub from: Iterate<Point>,
    pub to: Result<Iterate<Point>, Breakdown>,
    pub report: Report,
    /// B before the step, for a quasi-Newton method.
    pub estimate: Option<Square2>,
    /// ∇F before the step.
    pub jacobian: Square2,
}

/// How far an estimate B is from what it should be, in the Frobenius norm.
#[derive(Clone, Copy)]
pub struct EstimateError {
    /// ‖B − ∇F‖/‖∇F‖.
    pub relative: f64,
    /// The distance from B to the nearest J-symmetric matrix, over ‖B‖.
    pub asymmetry: f64,
}

impl EstimateError {
    /// For matrices of this `size`, in which `n` variables minimise.
    pub fn new<V, M: Square<V>>(estimate: &M, jacobian: &M, n: usize, size: usize) -> Self {
        let norm = |entry: &dyn Fn(usize, usize) -> f64| {
            Column::tabulate(size * size, |at| entry(at / size, at % size)).norm()
        };
        let mirrored = |i, j| if (i < n) == (j < n) { 1.0 } else { -1.0 } * estimate.entry(j, i);
        Self {
            relative: norm(&|i, j| estimate.entry(i, j) - jacobian.entry(i, j))
                / norm(&|i, j| jacobian.entry(i, j)),
            asymmetry: norm(&|i, j| (estimate.entry(i, j) - mirrored(i, j)) / 2.0)
                / norm(&|i, j| estimate.entry(i, j)),
        }
    }

    /// Each of the two as a percentage. What is only rounding shows as 0.
    pub fn in_percent(self) -> [String; 2] {
        [self.relative, self.asymmetry].map(|fraction| match fraction {
            ..1e-9 => "0".to_owned(),
            _ if fraction.is_finite() => format!("{}%", pretty(100.0 * fraction, 2)),
            _ => pretty(fraction, 2),
        })
    }
}

/// A run in the plane that is being made again, to explain its steps. [`Retrace`](super::Retrace) does so in any
/// dimension, for the iterates.
pub struct Replay(Walker<'static, Point>);

impl Replay {
    /// `None` outside the plane.
    pub fn new(model: &Model, method: &ChosenMethod, start: &[f64], seed: u64) -> Option<Self> {
        let Space::Plane(field) = &model.space else { return None };
        let stepper = method.in_plane(&Setup::new(model, seed));
        Some(Self(Walker::new(field, stepper, start, [0, 1])))
    }

    /// The step that leaves this iteration.
    pub fn inspect(mut self, iteration: usize) -> Inspection {
        self.0.walk(iteration, NO_TOLERANCE, &mut Vec::new()).ok();
        let (Walker { context, stepper, .. }, from) = (&self.0, self.0.at.clone());
        let (estimate, jacobian) =
            (stepper.estimate().and_then(|own| own.matrix(2)), context.problem.jacobian(&from.z));
        let mut report = Report::default();
        let to = self.0.explained_step(Some(&mut report)).map(|()| self.0.at).map_err(|halt| match halt {
            Halt::Breakdown(why) => why,
            Halt::GaveUp => "no step lowers ‖F‖, even from a new estimate",
            Halt::NotFinite => "it leads to where F has no finite value",
        });
        Inspection { iteration, from, to, report, estimate, jacobian }
    }

    /// The estimate's error, if there is an estimate. Then it takes a step.
    pub fn next_error(&mut self) -> Option<EstimateError> {
        let Walker { context, stepper, at, .. } = &self.0;
        let error =
            EstimateError::new(&stepper.estimate()?.matrix(2)?, &context.problem.jacobian(&at.z), 1, 2);
        self.0.step().ok();
        Some(error)
    }
}
