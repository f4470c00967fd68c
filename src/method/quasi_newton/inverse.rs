//! The inverse estimate H, for the methods that step along d = −HF.

use super::Estimate;
use crate::linalg::{Factored, Square, Vector};
use crate::method::{Breakdown, Context};

/// A denominator counts as zero when it is at most this fraction of the terms that it was summed from.
pub const LOST_IN_ROUNDING: f64 = 1e-14;

/// What an update learns from: the step s = `length`·`direction`, and y = `after` − `before`.
///
/// The direction must be −H·`before`. Then Bs = −`length`·`before`, so an update needs no B.
pub struct Secant<'a, V> {
    pub direction: &'a V,
    pub length: f64,
    /// F where the step began.
    pub before: &'a V,
    /// F where the step ended.
    pub after: &'a V,
}

impl<V: Vector> Secant<'_, V> {
    /// The secant error e = J(y − Bs), where `n` variables minimise.
    pub fn error(&self, n: usize) -> V {
        self.after.add_scaled(self.length - 1.0, self.before).times_j(n)
    }
}

/// A matrix H, with a rule for updating it.
pub trait InverseUpdate<V>: Clone + 'static {
    /// H·vector.
    fn times(&self, vector: &V) -> V;

    /// Updates H, and returns the new H times `secant.after`, which the update yields at almost no cost.
    /// Returns `None`, with H as it was, if the update's denominator vanishes.
    fn update(&mut self, secant: &Secant<V>) -> Option<V>;
}

/// H, with the product HF that the last update left for the next step.
#[derive(Clone)]
pub struct InverseJacobian<V, Update> {
    pub matrix: Update,
    next_product: Option<V>,
}

impl<V: Vector, Update: InverseUpdate<V>> InverseJacobian<V, Update> {
    pub fn new(matrix: Update) -> Self {
        Self { matrix, next_product: None }
    }

    /// d = −HF, where `f` is F at the current iterate.
    pub fn direction(&mut self, f: &V) -> Result<V, Breakdown> {
        let direction = match self.next_product.take() {
            Some(product) => product.scaled(-1.0),
            None => self.matrix.times(f).scaled(-1.0),
        };
        if direction.is_finite() { Ok(direction) } else { Err("the quasi-Newton direction overflowed") }
    }

    /// Updates H from a step that was taken.
    pub fn update(&mut self, context: &mut Context<V>, secant: Secant<V>) {
        self.next_product = self.matrix.update(&secant);
        context.skipped_updates += usize::from(self.next_product.is_none());
    }

    /// Updates H from a step that was only tried.
    pub fn update_without_moving(&mut self, context: &mut Context<V>, secant: Secant<V>) {
        self.update(context, secant);
        self.next_product = None;
    }
}

impl<V: Vector, Update: InverseUpdate<V>> Estimate<V> for InverseJacobian<V, Update> {
    fn matrix(&self, size: usize) -> Option<V::Square> {
        let with_columns = |column: &dyn Fn(&V) -> V| {
            let columns: Vec<_> =
                (0..size).map(|j| column(&V::tabulate(size, |i| f64::from(i == j)))).collect();
            V::Square::tabulate(size, |i, j| columns[j].as_ref()[i])
        };
        let inverse = with_columns(&|unit| self.matrix.times(unit)).factor(1.0, 0.0)?;
        Some(with_columns(&|unit| inverse.solve(unit)))
    }

    /// The step is −tHF for some t, so B times it is −tF.
    fn times_next_step(&self, f: &V, step: &V) -> V {
        f.scaled(-step.norm() / self.matrix.times(f).norm())
    }
}
