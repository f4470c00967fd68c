//! Whether a run in the plane that has come to where F fades finds its way back to a root.

use std::rc::Rc;

use super::{Check, Finding};
use crate::analysis::Outcome;
use crate::analysis::arrival::{Arrival, Nearness};
use crate::analysis::walker::Walker;
use crate::linalg::{Point, Vector};
use crate::problem::Field;

const MOST_STEPS: usize = 2000;
/// After so many steps in a row that hardly move it, the run is going nowhere.
const PATIENCE: usize = 40;
/// After so many such steps in a row that raise ‖F‖, the run is creeping out of the place where F fades.
const RISING: usize = 10;

pub struct EscapeCheck<'a, V: Vector> {
    walker: Walker<'a, V>,
    field: Rc<dyn Field<Point>>,
    nearness: Nearness,
    steps: usize,
    idle_steps: usize,
    rising_steps: usize,
}

impl<'a, V: Vector> EscapeCheck<'a, V> {
    pub fn new(walker: &Walker<'a, V>, field: Rc<dyn Field<Point>>, nearness: Nearness) -> Self {
        Self { walker: walker.clone(), field, nearness, steps: 0, idle_steps: 0, rising_steps: 0 }
    }
}

impl<V: Vector> Check for EscapeCheck<'_, V> {
    fn step(&mut self) -> Finding {
        let before = self.walker.sample();
        let (step, z) = (self.walker.step(), self.walker.sample().point);
        self.steps += 1;
        self.idle_steps =
            if z.distance(&before.point) <= 1e-5 * (1.0 + z.norm()) { self.idle_steps + 1 } else { 0 };
        let has_risen = self.walker.at.residual > (1.0 + 1e-7) * before.residual;
        self.rising_steps = if has_risen { self.rising_steps + 1 } else { 0 };
        if step.is_ok() && self.steps < MOST_STEPS && self.idle_steps < PATIENCE {
            return Finding::Open;
        }
        match self.nearness.in_plane(self.field.as_ref(), z) {
            Arrival::At(_) => Finding::Refuted,
            _ if self.idle_steps.min(self.rising_steps) >= RISING => Finding::Refuted,
            _ => Finding::Confirmed(Outcome::faded()),
        }
    }
}
