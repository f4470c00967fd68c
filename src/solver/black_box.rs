//! Adapts a caller's [`Objective`] to the [`Field`] that methods work on.
//!
//! `Field` has no error type. `BlackBox` therefore stores the caller's first error, and `Steps` returns it. After an
//! error the objective is never called again and F is NaN, which soon ends any step.

use std::cell::{Cell, RefCell};

use super::Objective;
use crate::error::{Error, ErrorKind};
use crate::linalg::{Column, Square, Vector, accumulate, scattered};
use crate::number::count;
use crate::problem::{Field, STEP_FRACTION, step_for_norm};

/// The width of a central difference, relative to z. It is about the cube root of the machine epsilon.
const WIDTH: f64 = 6e-6;
/// A difference that gives NaN is retried with smaller widths, down to this width.
const NARROWEST: f64 = 1e-12;
/// How many products estimate ‖∇F‖₂ for the automatic stepsize.
const POWER_STEPS: usize = 10;
/// A NaN beyond this ‖z‖ is taken for an overflow. Nearer the origin, it means that z is outside L's domain.
const FAR: f64 = 1e20;

pub struct BlackBox<O: Objective> {
    objective: RefCell<O>,
    /// How many variables minimise.
    n: usize,
    start: Column,
    evaluations: Cell<usize>,
    was_nan: Cell<bool>,
    has_failed: Cell<bool>,
    fault: Cell<Option<O::Error>>,
    /// The latest point at which the objective was asked for its Hessian, and the Hessian if the objective supplied one.
    hessian: RefCell<(Column, Option<Column>)>,
}

/// Refuses `numbers` unless all are finite. `whose` is a phrase such as " of ∂L/∂x", for the error message.
pub fn check_finite(field: &str, whose: &str, numbers: &[f64]) -> Result<(), Error> {
    numbers.iter().position(|number| !number.is_finite()).map_or(Ok(()), |i| {
        let why = format!("must be finite, but entry {i}{whose} is {}", numbers[i]);
        Err(Error::new(ErrorKind::NotFinite, field, &why))
    })
}

fn check_length(field: &str, what: &str, numbers: &[f64], length: usize) -> Result<(), Error> {
    if numbers.len() != length {
        let why = format!("{what} must have length {}, not {}", count(length), count(numbers.len()));
        return Err(Error::new(ErrorKind::Shape, field, &why));
    }
    Ok(())
}

/// Refuses a Hessian that is not symmetric. The usual mistake is to give ∇F, whose rows for w have the other sign.
fn check_symmetry(hessian: &Column, size: usize) -> Result<(), Error> {
    let transposed = Column::tabulate(hessian.len(), |at| hessian[at % size * size + at / size]);
    if hessian.distance(&transposed) > 1e-3 * hessian.norm() {
        let why = "must be symmetric: L’s own second derivatives, with no sign changed";
        return Err(Error::at("hessian", why));
    }
    Ok(())
}

impl<O: Objective> BlackBox<O> {
    pub fn new(objective: O, n: usize, start: Column) -> Self {
        Self {
            objective: RefCell::new(objective),
            n,
            start,
            evaluations: Cell::new(0),
            was_nan: Cell::new(false),
            has_failed: Cell::new(false),
            fault: Cell::new(None),
            hessian: RefCell::default(),
        }
    }

    /// How often the gradient has been called, for whatever purpose.
    pub fn evaluations(&self) -> usize {
        self.evaluations.get()
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    /// Returns the stored error, if there is one, and clears it.
    pub fn take_fault(&self) -> Result<(), O::Error> {
        self.fault.take().map_or(Ok(()), Err)
    }

    /// Calls the objective at `z` through `ask`. Returns `None` if this call or an earlier call failed, or `z` is not
    /// finite.
    fn call(
        &self,
        z: &[f64],
        ask: impl FnOnce(&mut O, &[f64], &[f64]) -> Result<Option<Column>, O::Error>,
    ) -> Option<Column> {
        if self.has_failed() || !z.iter().all(|entry| entry.is_finite()) {
            return None;
        }
        ask(&mut self.objective.borrow_mut(), &z[..self.n], &z[self.n..]).unwrap_or_else(|fault| {
            self.has_failed.set(true);
            self.fault.set(Some(fault));
            None
        })
    }

    /// ∂L/∂x and ∂L/∂w, concatenated.
    fn gradient(&self, z: &[f64]) -> Column {
        let gradient = self.call(z, |objective, x, w| {
            self.evaluations.set(self.evaluations() + 1);
            let is_start = z == self.start;
            let (mut dx, dw) = objective.gradient(x, w)?;
            for (what, part, length) in [("∂L/∂x", &dx, x.len()), ("∂L/∂w", &dw, w.len())] {
                check_length("gradient", what, part, length)?;
                if is_start {
                    check_finite("gradient", &format!(" of {what} at the start"), part)?;
                }
            }
            dx.extend_from_slice(&dw);
            Ok(Some(dx))
        });
        gradient.unwrap_or_else(|| vec![f64::NAN; z.len()])
    }

    /// The Hessian of L times `vector`: the objective's own, or else a [difference](Self::difference).
    fn hessian_times(&self, z: &Column, vector: &Column, scale: f64) -> Column {
        let mut known = self.hessian.borrow_mut();
        if known.0 != *z {
            let hessian = self.call(z, |objective, x, w| {
                let Some(hessian) = objective.hessian(x, w)? else { return Ok(None) };
                check_length("hessian", "its rows together", &hessian, z.len() * z.len())?;
                check_symmetry(&hessian, z.len())?;
                Ok(Some(hessian))
            });
            *known = (z.clone(), hessian);
        }
        if let Some(hessian) = &known.1 {
            let mut product = vec![0.0; z.len()];
            // The Hessian is symmetric, so its rows are its columns. Skipping zeros makes a unit vector's product O(N).
            for (row, &weight) in hessian.chunks_exact(z.len()).zip(vector).filter(|pair| *pair.1 != 0.0) {
                accumulate(&mut product, weight, row);
            }
            return product;
        }
        self.difference(z, vector, scale)
    }

    /// The Hessian times `vector`, by a central difference whose width is relative to `scale`. The width shrinks near
    /// the edge of L's domain.
    fn difference(&self, z: &Column, vector: &Column, scale: f64) -> Column {
        let (mut width, length) = (WIDTH * scale.max(1.0), vector.norm());
        if length == 0.0 {
            return vector.clone();
        }
        let beside = |side: f64| self.gradient(&z.zip(vector, |z, along| z + side * (along / length)));
        loop {
            let product = beside(width).minus(&beside(-width)).scaled(length / (2.0 * width));
            if product.is_finite() || width < NARROWEST {
                return product;
            }
            width /= 100.0;
        }
    }
}

impl<V: Vector, O: Objective> Field<V> for BlackBox<O> {
    /// L is not known, and no method asks for it.
    fn value(&self, _: &V) -> f64 {
        f64::NAN
    }

    fn field(&self, z: &V) -> V {
        let gradient = self.gradient(z.as_ref());
        self.was_nan.set(gradient.iter().any(|entry| entry.is_nan()));
        V::from_slice(&gradient.times_j(self.n))
    }

    fn jacobian(&self, z: &V) -> V::Square {
        let z = z.as_ref().to_vec();
        let mut entries = Vec::new();
        for j in 0..z.len() {
            let unit = Column::tabulate(z.len(), |i| f64::from(i == j));
            entries.extend_from_slice(&self.hessian_times(&z, &unit, z[j].abs()).times_j(self.n));
        }
        Square::tabulate(z.len(), |i, j| entries[j * z.len() + i])
    }

    /// ∇F is J times the Hessian, so ∇Fᵀ is the Hessian times J.
    fn transposed_jacobian_times(&self, z: &V, vector: &V) -> V {
        let (z, vector) = (z.as_ref().to_vec(), vector.as_ref().to_vec());
        V::from_slice(&self.hessian_times(&z, &vector.times_j(self.n), z.norm()))
    }

    /// Half the inverse of ‖∇F‖₂ at the start, by the power method.
    fn automatic_step(&self) -> f64 {
        let mut vector: Column = scattered(self.start.len(), 0);
        for _ in 0..POWER_STEPS {
            vector = self.difference(&self.start, &vector.scaled(1.0 / vector.norm()), self.start.norm());
        }
        step_for_norm(STEP_FRACTION, vector.norm())
    }

    fn is_undefined(&self, z: &V) -> bool {
        self.was_nan.get() && z.norm() < FAR
    }
}
