//! An update that starts from H₀ = γI, made from one that starts from I.
//!
//! The inner H is that of γF, whose slope is about 1, so the units of F cannot make it overflow.

use super::{InverseUpdate, Secant};
use crate::linalg::Vector;

#[derive(Clone)]
pub struct Scaled<Update> {
    /// γ.
    pub scale: f64,
    pub inner: Update,
}

impl<V: Vector, Update: InverseUpdate<V>> InverseUpdate<V> for Scaled<Update> {
    fn times(&self, vector: &V) -> V {
        self.inner.times(&vector.scaled(self.scale))
    }

    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let (before, after) = (&secant.before.scaled(self.scale), &secant.after.scaled(self.scale));
        self.inner.update(&Secant { before, after, ..*secant })
    }
}
