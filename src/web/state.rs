//! What a widget shows, and the one way to change it: a new scene, which is taken whole or not at all.

use super::chart::Hover;
use super::gesture::Gesture;
use super::timeline::Timeline;
use crate::error::{Error, Result};
use crate::parameter::{Parameter, Value};
use crate::plot::convergence::Chart;
use crate::plot::{Frame, PlotInput, Theme};
use crate::scene::controls::Controls;
use crate::scene::{Job, Method, Plan, STARTS, Scene, Study, view};

pub struct State {
    /// The last good scene.
    pub scene: Scene,
    pub job: Job,
    /// The scene that Reset returns to.
    pub baseline: Scene,
    /// Why the last change was refused.
    pub error: Option<Error>,
    /// Edits in the parameters panel that do not fit together yet, as when D has grown and A has not.
    pub draft: Option<Scene>,
    /// The field whose text was refused, and that text, which stays for the user to mend.
    pub refused: Option<(String, String)>,
    /// The `controls` attribute, which overrides the scene's own choice.
    pub forced_controls: Option<Controls>,
    /// Methods that are switched off, with the settings that they had.
    pub disabled_methods: Vec<Method>,
    /// The start that the keyboard moves and that the convergence plot reports on.
    pub selected: usize,
    pub timeline: Timeline,
    pub gesture: Gesture,
    pub hover: Option<Hover>,
    /// Whether the keyboard was used more lately than a pointer.
    pub by_keyboard: bool,
    pub theme: &'static Theme,
    /// Where the portrait's panels and the convergence plot were last drawn.
    pub frames: Vec<Frame>,
    pub chart: Option<Chart>,
    /// Whether the user has asked for the Share panel, which the script has yet to open.
    pub wants_share: bool,
    /// Counts changes of the scene.
    pub revision: u32,
    /// Counts changes of the runs.
    pub progress: u32,
}

impl State {
    pub fn new() -> Result<Self> {
        let scene = Scene::default();
        Ok(Self {
            job: Job::new(Plan::new(&scene)?),
            baseline: scene.clone(),
            scene,
            error: None,
            draft: None,
            refused: None,
            forced_controls: None,
            disabled_methods: Vec::new(),
            selected: 0,
            timeline: Timeline::default(),
            gesture: Gesture::default(),
            hover: None,
            by_keyboard: false,
            theme: &Theme::LIGHT,
            frames: Vec::new(),
            chart: None,
            wants_share: false,
            revision: 0,
            progress: 0,
        })
    }

    pub fn controls(&self) -> Controls {
        self.forced_controls
            .clone()
            .unwrap_or_else(|| Controls::read(self.scene.view.text(&view::CONTROLS)).unwrap_or_default())
    }

    pub fn mode(&self) -> &str {
        self.scene.view.text(&view::MODE)
    }

    pub fn subject(&self) -> PlotInput<'_> {
        PlotInput {
            scene: &self.scene,
            job: &self.job,
            view: &self.scene.view,
            theme: self.theme,
            cursor: self.cursor(),
        }
    }

    /// Shows a scene, or keeps the one on show and says why. Returns whether it was taken.
    pub fn show(&mut self, scene: Result<Scene>) -> bool {
        self.error = scene.and_then(|scene| self.take(&scene)).err();
        self.error.is_none()
    }

    fn take(&mut self, scene: &Scene) -> Result<()> {
        let old = &self.scene;
        let same_problem = scene.problem == old.problem && scene.seed() == old.seed();
        let plan =
            Plan::with_model(scene, if same_problem { self.job.plan.model.clone() } else { scene.model()? })?;
        let mut study = Study::new(scene, &plan)?;
        let same_runs =
            same_problem && scene.methods == old.methods && scene.run_settings == old.run_settings;
        if self.job.study.serves(&study, same_runs) {
            study = std::mem::take(&mut self.job.study);
        } else {
            self.progress += 1;
        }
        if !same_runs {
            self.selected = self.selected.min(plan.starts.len() - 1);
            self.job = Job::new(plan);
            self.progress += 1;
            // Whoever changes a run wants to see where it now ends.
            self.timeline.stop();
        }
        self.job.study = study;
        if *scene != self.scene {
            self.revision += 1;
            self.scene = scene.clone();
        }
        (self.draft, self.refused) = (None, None);
        Ok(())
    }

    /// Shows the scene as `change` leaves it. Returns whether it was taken.
    pub fn edit(&mut self, change: &dyn Fn(&mut Scene) -> Result<()>) -> bool {
        let mut scene = self.scene.clone();
        let changed = change(&mut scene);
        self.show(changed.map(|()| scene))
    }

    /// Like [`State::edit`], for the `text` typed into a `field`, on top of any earlier edits that wait.
    pub fn edit_field(&mut self, field: &str, text: &str, change: &dyn Fn(&mut Scene) -> Result<()>) {
        let mut scene = self.draft.clone().unwrap_or_else(|| self.scene.clone());
        if let Err(error) = change(&mut scene) {
            (self.error, self.refused) = (Some(error), Some((field.to_owned(), text.to_owned())));
            return;
        }
        self.drop_outgrown_starts(&mut scene);
        if !self.show(Ok(scene.clone())) {
            (self.draft, self.refused) = (Some(scene), Some((field.to_owned(), text.to_owned())));
        }
    }

    /// Leaves out the starts if a change to the problem has changed its size, which the user cannot do in step.
    pub fn drop_outgrown_starts(&self, scene: &mut Scene) {
        let length = scene.run_settings.matrix(&STARTS).and_then(|starts| starts.first()).map(Vec::len);
        if scene.problem != self.scene.problem
            && length.is_some()
            && scene.model().is_ok_and(|model| Some(model.size()) != length)
        {
            scene.run_settings.clear(&STARTS);
        }
    }

    pub fn set_view(&mut self, parameter: &Parameter, value: Option<Value>) {
        self.edit(&|scene| scene.view.assign(parameter, value.clone()));
    }

    /// Shows a scene that is not an edit of the one before.
    pub fn open(&mut self, scene: Result<Scene>) -> bool {
        let taken = self.show(scene);
        if taken {
            self.disabled_methods.clear();
            self.autoplay();
        }
        taken
    }
}
