//! What a stepper sees of the problem, and what it tells about its work.

use std::rc::Rc;

use super::Report;
use crate::linalg::Vector;
use crate::problem::Field;

/// A point with F and ‖F‖ there.
#[derive(Clone)]
pub struct Iterate<V> {
    pub z: V,
    pub f: V,
    pub residual: f64,
}

/// The problem, wrapped so that evaluations of F are counted.
pub struct Context<V: Vector> {
    pub problem: Rc<dyn Field<V>>,
    pub evaluations: usize,
    /// Quasi-Newton updates left out because a denominator vanished.
    pub skipped_updates: usize,
    /// Whether the last point where F had no finite value is outside L's domain.
    pub left_domain: bool,
    /// Present while a step is being inspected.
    pub report: Option<Box<Report>>,
}

impl<V: Vector> Context<V> {
    pub fn new(problem: Rc<dyn Field<V>>) -> Self {
        Self { problem, evaluations: 0, skipped_updates: 0, left_domain: false, report: None }
    }

    /// F(z).
    #[inline(always)]
    pub fn field(&mut self, z: &V) -> V {
        self.evaluations += 1;
        let f = self.problem.field(z);
        if !f.is_finite() && z.is_finite() {
            self.left_domain = self.problem.is_undefined(z);
        }
        f
    }

    /// Lets a step describe itself, if anyone is asking.
    #[inline(always)]
    pub fn report(&mut self, describe: impl FnOnce(&mut Report)) {
        if let Some(report) = self.report.as_mut().filter(|_| crate::COMPLETE) {
            describe(report);
        }
    }

    #[inline(always)]
    pub fn visit(&mut self, z: V) -> Iterate<V> {
        let f = self.field(&z);
        Iterate { residual: f.norm(), f, z }
    }
}
