//! What a stepper sees of the problem, and what it tells about its work.

use std::rc::Rc;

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
}

impl<V: Vector> Context<V> {
    pub fn new(problem: Rc<dyn Field<V>>) -> Self {
        Self { problem, evaluations: 0, skipped_updates: 0 }
    }

    /// F(z).
    #[inline(always)]
    pub fn field(&mut self, z: &V) -> V {
        self.evaluations += 1;
        self.problem.field(z)
    }

    #[inline(always)]
    pub fn visit(&mut self, z: V) -> Iterate<V> {
        let f = self.field(&z);
        Iterate { residual: f.norm(), f, z }
    }
}
