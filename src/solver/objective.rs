//! The trait through which a caller supplies a function.

use crate::error::Error;

/// The derivatives of an L(x, w) that is to be minimised over x and maximised over w.
///
/// Any closure `|x: &[f64], w: &[f64]| (dx, dw)` that returns two vectors is an `Objective`, provided that it names the
/// types of its arguments. Implement the trait to give second derivatives too, or to fail with an error of your own. A
/// run takes ownership of its objective, so to keep yours, implement the trait for `&mut YourType`.
///
/// ```
/// use saddlescope::{Error, Minimax, Objective, methods::Newton};
///
/// /// L = eˣ + xw − w²/2.
/// struct Game;
///
/// impl Objective for Game {
///     type Error = Error;
///
///     fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<(Vec<f64>, Vec<f64>), Error> {
///         Ok((vec![x[0].exp() + w[0]], vec![x[0] - w[0]]))
///     }
///
///     fn hessian(&mut self, x: &[f64], _: &[f64]) -> Result<Option<Vec<f64>>, Error> {
///         Ok(Some(vec![x[0].exp(), 1.0, 1.0, -1.0]))
///     }
/// }
///
/// let result = Minimax::new(Game, &[0.0], &[0.0]).method(Newton::new()).solve()?;
/// assert!((result.x[0] + 0.567_143_29).abs() < 1e-8);
/// assert!(result.evaluations < 10);
/// # Ok::<(), Error>(())
/// ```
pub trait Objective {
    /// The run's error type. An error that either derivative returns ends the run, and reaches the caller unchanged.
    type Error: From<Error>;

    /// (∂L/∂x, ∂L/∂w), neither negated. Outside the domain of L, return NaN.
    fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<(Vec<f64>, Vec<f64>), Self::Error>;

    /// The second derivatives of L in (x, w), row after row. Some methods ask for them, as does the test for a stall.
    /// If this returns `None`, central differences of the gradient are used instead.
    fn hessian(&mut self, _x: &[f64], _w: &[f64]) -> Result<Option<Vec<f64>>, Self::Error> {
        Ok(None)
    }
}

impl<Gradient: FnMut(&[f64], &[f64]) -> (Vec<f64>, Vec<f64>)> Objective for Gradient {
    type Error = Error;

    fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<(Vec<f64>, Vec<f64>), Error> {
        Ok(self(x, w))
    }
}
