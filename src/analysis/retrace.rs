//! A method's steps one at a time, in any dimension, for views that need more of a run than its record holds.

use super::walker::Walker;
use crate::linalg::{Column, Matrix, Square, Vector};
use crate::method::{ChosenMethod, Setup};
use crate::problem::{Model, Space};

/// A method under way, with no verdict to end it. It takes the steps that a run from the same start takes.
pub trait Retrace {
    /// Takes one step, if there is one.
    fn step(&mut self) -> bool;

    fn point(&self) -> &[f64];

    fn residual(&self) -> f64;

    /// A quasi-Newton method's estimate B of ∇F.
    fn estimate(&self) -> Option<Matrix>;

    /// B·`step`, for the step that it takes next.
    fn estimate_times_next_step(&self, step: &[f64]) -> Option<Column>;

    fn boxed_clone(&self) -> Box<dyn Retrace>;
}

/// Starts a method, whose `settings` have their defaults filled in, from `start`.
pub fn retrace(model: &Model, method: &ChosenMethod, start: &[f64], seed: u64) -> Box<dyn Retrace> {
    let (setup, axes) = (Setup::new(model, seed), model.projection.axes);
    match &model.space {
        Space::Plane(field) => Box::new(Walker::new(field, method.in_plane(&setup), start, axes)),
        Space::General(field) => Box::new(Walker::new(field, method.in_general(&setup), start, axes)),
    }
}

impl<V: Vector> Retrace for Walker<'static, V> {
    fn step(&mut self) -> bool {
        self.at.residual.is_finite() && Walker::step(self).is_ok()
    }

    fn point(&self) -> &[f64] {
        self.at.z.as_ref()
    }

    fn residual(&self) -> f64 {
        self.at.residual
    }

    fn estimate(&self) -> Option<Matrix> {
        let size = self.at.z.dimension();
        let estimate = self.stepper.estimate()?.matrix(size)?;
        Some(Square::tabulate(size, |i, j| estimate.entry(i, j)))
    }

    fn estimate_times_next_step(&self, step: &[f64]) -> Option<Column> {
        Some(self.stepper.estimate()?.times_next_step(&self.at.f, &V::from_slice(step)).as_ref().to_vec())
    }

    fn boxed_clone(&self) -> Box<dyn Retrace> {
        Box::new(self.clone())
    }
}
