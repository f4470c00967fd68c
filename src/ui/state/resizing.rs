//! Changing the size of a problem whose matrices must fit together, although they are typed one at a time.
//!
//! Until they fit, the edited problem is kept beside the scene with a hint, and the rest of the scene can still change.

use super::State;
use crate::error::{Error, OnPage, Result};
use crate::scene::{Problem, Scene};
use crate::view::SceneEditor;

impl State {
    /// Like [`State::edit_field`], for a field that holds one of the problem's parameters.
    pub fn edit_problem(&mut self, field: &str, text: &str, change: impl FnOnce(&mut Scene) -> Result<()>) {
        let mut scene = self.edits.applied_to(self.scene());
        let changed = change(&mut scene);
        let resizing = self.edits.resizing.take();
        match changed.clone().and_then(|()| scene.model()) {
            Err(Error { on_page: Some(OnPage::NextEdit(hint)), .. }) => {
                self.edits.dismiss_error();
                self.edits.resizing = Some((scene.problem, hint));
            }
            Ok(_) if resizing.is_some() => {
                self.edits.dismiss_error();
                self.try_resized(scene.problem);
            }
            _ => {
                self.edit_field(field, text, |edited| changed.map(|()| *edited = scene));
                self.edits.resizing = resizing;
            }
        }
    }

    /// Follows a change to the scene, whose problem was `before`. A slider's new value also goes to the problem that is
    /// being resized, unless the user has typed another. The change may also have removed what kept that problem back.
    pub(super) fn continue_resizing(&mut self, before: &Problem) {
        let Some((mut problem, hint)) = self.edits.resizing.take() else { return };
        for parameter in problem.kind.parameters {
            if problem.settings.get(parameter) == before.settings.get(parameter) {
                let value = self.scene().problem.settings.get(parameter).cloned();
                problem.settings.assign(parameter, value).expect("the scene has accepted this value");
            }
        }
        match (Scene { problem: problem.clone(), ..self.scene().clone() }).model() {
            Ok(_) => self.try_resized(problem),
            Err(_) => self.edits.resizing = Some((problem, hint)),
        }
    }

    /// Shows a `problem` whose matrices fit together. If it does not suit the view or a method, it goes on waiting.
    fn try_resized(&mut self, problem: Problem) {
        let mut scene = Scene { problem: problem.clone(), ..self.scene().clone() };
        self.drop_outgrown_starts(&mut scene);
        if !self.show(Ok(scene)) {
            let obstacle = self.edits.error.take().map(|error| error.to_string()).unwrap_or_default();
            self.edits.resizing = Some((
                problem,
                format!("The sizes fit together, but another setting must change first. {obstacle}."),
            ));
        }
    }
}
