//! A tour is a sequence of captioned scenes, called steps.
//!
//! A figure always shows the scene itself. Going to a step replaces the scene with the step's scene, and keeps the
//! tour.

use std::sync::Arc;

use super::{Scene, TourStep, display};
use crate::error::{Error, ErrorKind, Result};
use crate::parameter::{Parameter, Value};

pub const MOST_STEPS: usize = 50;

/// The display parameters that belong to the whole figure, and not to one step.
pub const OF_WHOLE_TOUR: [&Parameter; 3] = [&display::TITLE, &display::CONTROLS, &display::AT_STEP];

pub fn check_step_count(count: usize) -> Result<()> {
    match count > MOST_STEPS {
        true => {
            Err(Error::at("steps", format!("a tour has at most {MOST_STEPS} steps, and this one has more"))
                .of_kind(ErrorKind::Limit))
        }
        false => Ok(()),
    }
}

impl TourStep {
    /// # Errors
    /// If the caption is too long.
    pub fn new(caption: &str, scene: &Scene) -> Result<Self> {
        let mut scene = Scene { steps: Arc::default(), ..scene.clone() };
        display::CAPTION.check(&Value::Text(caption.to_owned()))?;
        OF_WHOLE_TOUR.iter().for_each(|parameter| scene.view.clear(parameter));
        Ok(Self { caption: caption.to_owned(), scene })
    }
}

impl Scene {
    /// The index of the step whose caption is on show, if any.
    pub(crate) fn current_step(&self) -> Option<usize> {
        (self.view.optional_number(&display::AT_STEP)? as usize).min(self.steps.len()).checked_sub(1)
    }

    /// Chooses the step whose caption is shown, and changes nothing else.
    pub(crate) fn mark_step(&mut self, index: Option<usize>) {
        let number = index.map(|index| Value::Number((index + 1) as f64));
        self.view.assign(&display::AT_STEP, number).expect("a tour has no more steps than may be named");
    }

    /// This scene with the tour, title, controls and current step of `other`.
    pub(crate) fn in_tour_of(mut self, other: &Self) -> Self {
        self.steps = other.steps.clone();
        for parameter in OF_WHOLE_TOUR {
            self.view.assign(parameter, other.view.get(parameter).cloned()).expect("it was checked before");
        }
        self
    }

    /// Gives this scene's choice of `verdicts` to every step that makes no choice of its own.
    pub(crate) fn pass_verdicts_to_steps(&mut self) {
        let choice = Value::Flag(self.view.flag(&display::VERDICTS));
        for step in Arc::make_mut(&mut self.steps) {
            step.scene.view.fill(display::VERDICTS.key, || choice.clone());
        }
    }

    /// What the step with this `index` shows.
    pub(crate) fn at_step(&self, index: usize) -> Self {
        let mut scene = self.steps[index].scene.clone().in_tour_of(self);
        scene.mark_step(Some(index));
        scene
    }

    /// Whether the scene is still exactly what its current step recorded.
    pub(crate) fn is_as_recorded(&self) -> bool {
        self.current_step().is_some_and(|index| self.at_step(index) == *self)
    }

    /// The scene for a tour that names no problem of its own: the step with this `number`, counted from 1, or else the
    /// first.
    pub(crate) fn of_tour(steps: Arc<Vec<TourStep>>, number: Option<f64>) -> Option<Self> {
        let index = (number.unwrap_or(1.0) as usize).clamp(1, steps.len().max(1)) - 1;
        Some(Self { steps: steps.clone(), ..steps.get(index)?.scene.clone() }.at_step(index))
    }
}
