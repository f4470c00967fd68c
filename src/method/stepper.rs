//! What every method is: something that takes a step.

use super::{Context, Iterate};
use crate::linalg::{Point, Square2, Vector};

/// Why a method could not form its step.
pub type Breakdown = &'static str;

/// The next iterate, which after a null step is the same one.
pub type Step<V> = Result<Iterate<V>, Breakdown>;

/// What is kept of every iterate, whatever the dimension.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// The iterate's place in the picture.
    pub point: Point,
    pub residual: f64,
    /// Evaluations of F so far.
    pub evaluations: usize,
}

/// How many steps the caller wants at once, and where to record them.
pub struct Batch<'a> {
    pub steps: usize,
    /// The batch ends early where ‖F‖ is at most this.
    pub tolerance: f64,
    /// The coordinates that a sample keeps.
    pub axes: [usize; 2],
    pub trace: &'a mut Vec<Sample>,
}

/// Why a batch ended without taking a step.
pub enum Halt {
    Breakdown(Breakdown),
    /// The step led to where z or F is not finite.
    NotFinite,
}

pub trait Stepper<V: Vector> {
    /// One iteration. It should be `#[inline(always)]`: in the plane, a call costs as much as the step.
    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> Step<V>
    where
        Self: Sized;

    /// A quasi-Newton method's estimate B of ∇F. It is only asked for in the plane.
    fn estimate(&self) -> Option<Square2> {
        None
    }
}

/// Any stepper, pulled in batches, so that its loop is compiled as a whole.
pub trait AnyStepper<V: Vector>: Stepper<V> {
    /// Moves `at` on, but never to a point that is not finite.
    fn steps(&mut self, context: &mut Context<V>, at: &mut Iterate<V>, batch: Batch) -> Result<(), Halt>;
}

impl<V: Vector, S: Stepper<V>> AnyStepper<V> for S {
    fn steps(&mut self, context: &mut Context<V>, at: &mut Iterate<V>, batch: Batch) -> Result<(), Halt> {
        let mut here = at.clone();
        let mut ending = Ok(());
        for _ in 0..batch.steps {
            match self.step(context, &here) {
                Ok(next) if next.residual < f64::INFINITY && next.z.is_finite() => here = next,
                failed => {
                    ending = Err(failed.err().map_or(Halt::NotFinite, Halt::Breakdown));
                    break;
                }
            }
            batch.trace.push(here.sample(batch.axes, context.evaluations));
            if here.residual <= batch.tolerance {
                break;
            }
        }
        *at = here;
        ending
    }
}

impl<V: Vector> Iterate<V> {
    #[inline(always)]
    pub fn sample(&self, axes: [usize; 2], evaluations: usize) -> Sample {
        Sample { point: self.z.pair(axes), residual: self.residual, evaluations }
    }
}
