//! What a stepper sees of the problem, and what it tells about its work.

use std::rc::Rc;

use super::Report;
use crate::linalg::{Square, Vector};
use crate::problem::Field;
use crate::problem::quartic::Quartic;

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
    /// The problem itself, if it is the quartic. That is nearly every run, and its F is cheaper than a call.
    quartic: Option<Quartic>,
    /// The coordinates that must stay positive.
    pub positive: std::ops::Range<usize>,
    /// Whether ∇F is the same everywhere.
    pub linear: bool,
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
        Self {
            quartic: problem.as_quartic(),
            positive: problem.positive(),
            linear: problem.is_linear(),
            problem,
            evaluations: 0,
            skipped_updates: 0,
            left_domain: false,
            report: None,
        }
    }

    /// F(z).
    #[inline(always)]
    pub fn field(&mut self, z: &V) -> V {
        self.evaluations += 1;
        match self.quartic {
            Some(quartic) => V::from_slice(&quartic.field(&z.pair([0, 1]))),
            None => self.called_field(z.clone()),
        }
    }

    #[inline(never)]
    fn called_field(&mut self, z: V) -> V {
        let f = self.problem.field(&z);
        if !f.is_finite() && z.is_finite() {
            self.left_domain = self.problem.is_undefined(&z);
        }
        f
    }

    /// `length`, halved until z + length·direction keeps positive what must be.
    #[inline(always)]
    pub fn admissible(&self, z: &V, mut length: f64, direction: &V) -> f64 {
        // Nothing in the plane has to stay positive, and the compiler can see that this is the plane.
        if z.dimension() > 2 {
            for i in self.positive.clone() {
                while z.as_ref()[i] + length * direction.as_ref()[i] <= 0.0
                    && length != 0.0
                    && length.is_finite()
                {
                    length /= 2.0;
                }
            }
        }
        length
    }

    /// z + length·direction, with an admissible length.
    #[inline(always)]
    pub fn moved(&self, z: &V, length: f64, direction: &V) -> V {
        z.plus(self.admissible(z, length, direction), direction)
    }

    /// ∇F(z).
    #[inline(always)]
    pub fn jacobian(&self, z: &V) -> V::Square {
        match self.quartic.map(|quartic| quartic.jacobian(&z.pair([0, 1]))) {
            Some(rows) => Square::tabulate(2, |i, j| rows.0[i][j]),
            None => self.problem.jacobian(&z.clone()),
        }
    }

    /// Lets a step describe itself, if anyone is asking.
    #[inline(always)]
    pub fn report(&mut self, describe: impl FnOnce(&mut Report)) {
        if let Some(report) = &mut self.report {
            describe(report);
        }
    }

    /// Counts an evaluation whose result `f` is known without asking the problem.
    pub fn suppose(&mut self, z: V, f: V) -> Iterate<V> {
        self.evaluations += 1;
        Iterate { residual: f.norm(), f, z }
    }

    #[inline(always)]
    pub fn visit(&mut self, z: V) -> Iterate<V> {
        let f = self.field(&z);
        Iterate { residual: f.norm(), f, z }
    }
}
