//! What the user has typed that is not in the scene, and the error that says why.

use crate::error::Error;
use crate::problem::Name;
use crate::problem::formula::FORMULA;
use crate::scene::presets::Preset;
use crate::scene::{Problem, Scene};

#[derive(Default)]
pub struct Edits {
    /// The error on show, which is usually the reason that the last change was refused.
    pub error: Option<Error>,
    /// Why the scene that the figure was asked to show cannot be shown. This error takes the place of the picture.
    pub refusal: Option<Error>,
    /// A scene with an edit that was refused, and that a second edit may make valid, as when one end of a slider's range
    /// has passed the other.
    waiting: Option<Scene>,
    /// A problem that the user is part of the way through resizing, as when the matrix D has grown and the matrix A has
    /// not, and a hint on the next edit. It is kept while other parts of the scene change.
    pub resizing: Option<(Problem, String)>,
    /// The name of the field whose text was refused, and the text, which stays in the field for the user to correct.
    refused: Option<(String, String)>,
    /// A formula with a half-written word. It is not applied until the word is complete or the user presses Enter.
    pub half_written: Option<String>,
    /// The last value of each parameter that the formula has had, in case the parameter is typed again.
    pub formula_values: Vec<(Name, f64)>,
    /// The last scene with a formula that the user typed, and any unfinished text that its editor held.
    pub own_formula: Option<(Scene, Option<String>)>,
}

impl Edits {
    pub fn waiting(&self) -> Option<&Scene> {
        self.waiting.as_ref()
    }

    /// The `accepted` scene with the edits that have not been accepted yet.
    pub fn applied_to(&self, accepted: &Scene) -> Scene {
        let mut scene = self.waiting.as_ref().unwrap_or(accepted).clone();
        if let Some((problem, _)) = self.resizing.as_ref().filter(|_| scene.problem == accepted.problem) {
            scene.problem = problem.clone();
        }
        scene
    }

    /// The text of the field with this `name`, if that text was refused.
    pub fn refused_text(&self, name: &str) -> Option<&str> {
        self.refused.as_ref().filter(|(field, _)| field == name).map(|(_, text)| text.as_str())
    }

    /// The text in the formula's editor, if it has been refused or is half written.
    pub fn unfinished_formula(&self) -> Option<&str> {
        self.refused_text(FORMULA.key).or(self.half_written.as_deref())
    }

    /// Whether a field holds text that is not in the scene.
    pub fn has_unapplied_text(&self) -> bool {
        self.refused.is_some() || self.resizing.is_some() || self.half_written.is_some()
    }

    /// Keeps the refused `text` of a `field`. If the text is valid by itself but does not fit the rest of the scene,
    /// `waiting` is the edited scene.
    pub fn refuse(&mut self, field: &str, text: &str, waiting: Option<Scene>) {
        self.refused = Some((field.to_owned(), text.to_owned()));
        self.waiting = waiting.or(self.waiting.take());
    }

    /// Keeps a half-written formula, and shows no error for it.
    pub fn hold_formula(&mut self, text: &str) {
        (self.error, self.refused, self.half_written) = (None, None, Some(text.to_owned()));
    }

    /// Forgets the text and edits that were refused or are half written.
    pub fn discard(&mut self) {
        (self.waiting, self.refused, self.half_written) = (None, None, None);
    }

    /// Forgets the error and the edits that caused it.
    pub fn dismiss_error(&mut self) {
        (self.error, self.waiting, self.refused) = (None, None, None);
    }

    /// Remembers a `scene` that is about to be replaced, unless its formula can be found again in a tour or the gallery.
    pub fn remember_formula(&mut self, scene: &Scene) {
        let Some(formula) = scene.problem.settings.get(&FORMULA) else { return };
        let has_formula = |other: &Scene| other.problem.settings.get(&FORMULA) == Some(formula);
        let is_kept_elsewhere = scene.steps.iter().any(|step| has_formula(&step.scene))
            || Preset::gallery().any(|(name, _)| Scene::preset(name).is_ok_and(|own| has_formula(&own)));
        let unfinished = self.unfinished_formula().map(str::to_owned);
        if !is_kept_elsewhere || unfinished.is_some() {
            self.own_formula = Some((scene.clone(), unfinished));
        }
    }
}
