//! Takes a run in the plane apart, by running it again and asking one step to describe itself.
//!
//! Runs are deterministic, so these are the numbers that the run itself had.

use crate::linalg::{Point, Square2, Vector};
use crate::method::{AnyStepper, Batch, Breakdown, Context, Halt, Iterate, MethodKind, Report, Setup};
use crate::parameter::Settings;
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
pub struct Misfit {
    /// ‖B − ∇F‖/‖∇F‖.
    pub error: f64,
    /// The distance from B to the nearest J-symmetric matrix, over ‖B‖.
    pub asymmetry: f64,
}

impl Misfit {
    pub fn new(Square2(estimate): Square2, Square2(jacobian): Square2) -> Self {
        let norm = |rows: [Point; 2]| rows.map(|row| row.norm()).norm();
        Self {
            error: norm([0, 1].map(|i| estimate[i].minus(&jacobian[i]))) / norm(jacobian),
            asymmetry: (estimate[0][1] + estimate[1][0]).abs() / (2f64.sqrt() * norm(estimate)),
        }
    }
}

pub struct Replay {
    context: Context<Point>,
    stepper: Box<dyn AnyStepper<Point>>,
    at: Iterate<Point>,
}

impl Replay {
    /// `None` outside the plane.
    pub fn new(
        model: &Model,
        kind: &MethodKind,
        settings: &Settings,
        start: &[f64],
        seed: u64,
    ) -> Option<Self> {
        let Space::Plane(field) = &model.space else { return None };
        let mut context = Context::new(field.clone());
        let at = context.visit(Point::from_slice(start));
        Some(Self { context, stepper: (kind.in_plane)(settings, &Setup { n: 1, size: 2, seed }), at })
    }

    fn steps(&mut self, steps: usize) -> Result<(), Halt> {
        self.stepper.steps(
            &mut self.context,
            &mut self.at,
            Batch { steps, tolerance: -1.0, axes: [0, 1], trace: &mut Vec::new() },
        )
    }

    /// The step that leaves this iteration.
    pub fn inspect(mut self, iteration: usize) -> Inspection {
        self.steps(iteration).ok();
        let (from, estimate, jacobian) =
            (self.at.clone(), self.stepper.estimate(), self.context.problem.jacobian(&self.at.z));
        self.context.report = Some(Box::default());
        let to = self.steps(1).map(|()| self.at).map_err(|halt| match halt {
            Halt::Breakdown(why) => why,
            Halt::NotFinite => "it leads to where F has no finite value",
        });
        Inspection {
            iteration,
            from,
            to,
            report: *self.context.report.unwrap_or_default(),
            estimate,
            jacobian,
        }
    }

    /// The estimate's misfit at the start and after each of so many iterations, for as long as there is one.
    pub fn misfits(mut self, iterations: usize) -> Vec<Misfit> {
        let next = |_| {
            let misfit = Misfit::new(self.stepper.estimate()?, self.context.problem.jacobian(&self.at.z));
            self.steps(1).ok();
            Some(misfit)
        };
        (0..=iterations).map_while(next).collect()
    }
}
