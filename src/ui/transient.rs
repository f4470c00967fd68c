//! The parts of a widget's state that are no part of its scene, and last only while the user is at work.

use crate::linalg::Point;
use crate::problem::Name;
use crate::problem::formula::FORMULA;
use crate::scene::Scene;
use crate::scene::presets::Preset;

/// What the user has asked for that only the script can do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    Share,
    Present,
    /// To leave Present.
    Leave,
    /// To type the caption of a step.
    Caption,
}

/// What the formula's editor keeps between keystrokes.
#[derive(Default)]
pub struct Typing {
    /// Text with a half-written word, which waits for more, or for Enter.
    pub half_written: Option<String>,
    /// The value that each parameter had last, for when it comes back.
    pub values: Vec<(Name, f64)>,
    /// The scene with the user's own formula, and any text that was not yet taken, as they left them.
    pub left: Option<(Scene, Option<String>)>,
}

impl Typing {
    /// Keeps a `scene` that is being left, with the text that was `refused`, if the formula is the user's own.
    pub fn keep(&mut self, scene: &Scene, refused: Option<&String>) {
        let Some(formula) = scene.problem.settings.get(&FORMULA) else { return };
        let has_it = |other: &Scene| other.problem.settings.get(&FORMULA) == Some(formula);
        let is_kept_elsewhere = scene.steps.iter().any(|step| has_it(&step.scene))
            || Preset::gallery().any(|(name, _)| Scene::preset(name).is_ok_and(|own| has_it(&own)));
        let unfinished = refused.or(self.half_written.as_ref()).cloned();
        if !is_kept_elsewhere || unfinished.is_some() {
            self.left = Some((scene.clone(), unfinished));
        }
    }
}

/// A press or a drag on the plane.
#[derive(Default)]
pub struct Gesture {
    /// The pointers that are down, and where each was last.
    pub pointers: Vec<(i32, Point)>,
    /// The panel that the first of them came down in.
    pub panel: usize,
    /// The start that is being dragged, and its offset from the pointer.
    pub dragged_start: Option<(usize, Point)>,
    pub moved: bool,
}

/// The verdicts, as a screen reader is told them.
#[derive(Default)]
pub struct Announcement {
    pub text: String,
    /// Whether the user has changed the runs since.
    pub is_due: bool,
}
