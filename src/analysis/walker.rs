//! A method under way: its problem, its memory and its iterate.

use std::rc::Rc;

use crate::linalg::Vector;
use crate::method::{AnyStepper, Batch, Context, Halt, Iterate, Sample};
use crate::problem::Field;

/// For a walk that no value of ‖F‖ ends.
pub const NO_TOLERANCE: f64 = -1.0;

/// A clone goes on as the original would, so it can show what lies ahead of a run and leave the run as it is.
#[derive(Clone)]
pub struct Walker<'a, V: Vector> {
    pub context: Context<'a, V>,
    pub stepper: Box<dyn AnyStepper<V>>,
    pub at: Iterate<V>,
    /// The coordinates that a sample keeps.
    axes: [usize; 2],
    /// Room for the sample of a step that is not recorded.
    unread: Vec<Sample>,
}

impl<'a, V: Vector> Walker<'a, V> {
    pub fn new(
        field: &Rc<dyn Field<V> + 'a>,
        stepper: Box<dyn AnyStepper<V>>,
        start: &[f64],
        axes: [usize; 2],
    ) -> Self {
        let mut context = Context::new(field.clone());
        Self { at: context.evaluate(V::from_slice(start)), context, stepper, axes, unread: Vec::new() }
    }

    pub fn sample(&self) -> Sample {
        Sample::of(&self.at, self.axes, self.context.evaluations)
    }

    /// Takes so many `steps`, or fewer if ‖F‖ comes within the `tolerance`, and adds each to `trace`.
    pub fn walk(&mut self, steps: usize, tolerance: f64, trace: &mut Vec<Sample>) -> Result<(), Halt> {
        self.stepper.steps(
            &mut self.context,
            &mut self.at,
            Batch { steps, tolerance, axes: self.axes, trace },
        )
    }

    /// Takes one step, and records nothing.
    pub fn step(&mut self) -> Result<(), Halt> {
        self.unread.clear();
        let batch = Batch { steps: 1, tolerance: NO_TOLERANCE, axes: self.axes, trace: &mut self.unread };
        self.stepper.steps(&mut self.context, &mut self.at, batch)
    }

    /// A clone that stands at z + `offset`.
    pub fn displaced(&self, offset: &V) -> Self {
        let mut twin = self.clone();
        twin.at = twin.context.evaluate(self.at.z.add_scaled(1.0, offset));
        twin
    }
}
