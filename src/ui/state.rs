//! What a widget shows, and the one way to change it: a new scene, which is taken whole or not at all.

use super::choices::{Choices, LECTURE_CONTROLS};
use super::history::{History, Snapshot};
use super::pace::Pace;
use super::regime_track::RegimeTrack;
use super::summary;
use super::timeline::Timeline;
use super::transient::{Announcement, Gesture, Request, Typing};
use crate::error::{Error, Result};
use crate::number::pretty;
use crate::parameter::{Rows, Value};
use crate::plot::convergence::Chart;
use crate::plot::{Frame, Invitation, PlotInput, Theme};
use crate::problem::formula::FORMULA;
use crate::scene::controls::{Control, Controls};
use crate::scene::presets::GalleryEntry;
use crate::scene::{ChosenMethod, Job, Plan, STARTS, Scene, Work, captions, display};
use crate::view::{Editor, LiveScene, Motion, PageInput, Playback, SceneEditor};

pub struct State {
    /// The last good scene.
    live: LiveScene,
    /// The scene that Reset returns to.
    pub baseline: Scene,
    /// Why the last change was refused.
    pub error: Option<Error>,
    /// Edits in the parameters panel that do not fit together yet, as when D has grown and A has not.
    pub waiting_edit: Option<Scene>,
    /// The field whose text was refused, and that text, which stays for the user to mend.
    pub refused: Option<(String, String)>,
    pub typing: Typing,
    /// The gallery's entry whose caption the drag under way has outdated. Its room is kept until the drag ends.
    pub dropped_caption: Option<&'static GalleryEntry>,
    /// The method whose “Run on” made the last change to the runs.
    pub ran_on: Option<usize>,
    /// The `controls` attribute, which overrides the scene's own choice.
    pub forced_controls: Option<Controls>,
    /// Methods that are switched off, with the settings that they had.
    pub disabled_methods: Vec<ChosenMethod>,
    /// The start that the keyboard moves and that the convergence plot reports on.
    pub selected: usize,
    pub timeline: Timeline,
    pub pace: Pace,
    pub gesture: Gesture,
    /// The count on the convergence plot's horizontal axis that the pointer is over.
    pub hover: Option<f64>,
    /// Whether the keyboard was used more lately than a pointer.
    pub by_keyboard: bool,
    /// In the middle of a drag nothing is announced, and a dropped caption keeps its room.
    pub is_pointer_down: bool,
    pub theme: &'static Theme,
    /// Where the picture's panels and the convergence plot were last drawn.
    pub frames: Vec<Frame>,
    pub chart: Option<Chart>,
    /// Whether the picture was drawn before its roots were found.
    pub awaits_roots: bool,
    /// The index of the method that the user is pointing at.
    pub lifted: Option<usize>,
    /// Whether the user has found out that a start can be moved.
    pub has_moved_a_start: bool,
    pub history: History,
    pub regime_track: Option<RegimeTrack>,
    /// What the last runs to finish did, in one sentence.
    pub summary: String,
    pub choices: Choices,
    pub is_presenting: bool,
    /// Whether the picture is being painted for paper.
    pub is_printing: bool,
    /// Whether the tour's editor is open.
    pub is_recording: bool,
    pub shows_keys: bool,
    /// What the script has yet to do.
    pub request: Option<Request>,
    pub announcement: Announcement,
    /// Counts changes of the scene.
    pub scene_revision: u32,
    /// Counts changes of the runs.
    pub runs_revision: u32,
}

impl State {
    /// The state of a widget that shows the default scene.
    pub fn new() -> Result<Self> {
        let mut state = Self {
            live: LiveScene::with_workers(Scene::default(), true)?,
            baseline: Scene::default(),
            error: None,
            waiting_edit: None,
            refused: None,
            typing: Typing::default(),
            dropped_caption: None,
            ran_on: None,
            forced_controls: None,
            disabled_methods: Vec::new(),
            selected: 0,
            timeline: Timeline::default(),
            pace: Pace::default(),
            gesture: Gesture::default(),
            hover: None,
            by_keyboard: false,
            is_pointer_down: false,
            theme: &Theme::LIGHT,
            frames: Vec::new(),
            chart: None,
            awaits_roots: false,
            lifted: None,
            has_moved_a_start: false,
            history: History::default(),
            regime_track: None,
            summary: String::new(),
            choices: Choices::default(),
            is_presenting: false,
            is_printing: false,
            is_recording: false,
            shows_keys: false,
            request: None,
            announcement: Announcement::default(),
            scene_revision: 0,
            runs_revision: 0,
        };
        state.regime_track = RegimeTrack::of(state.scene(), state.plan(), None);
        state.history = History::starting_at(state.snapshot());
        Ok(state)
    }

    pub fn live(&self) -> &LiveScene {
        &self.live
    }

    /// For what changes neither the scene nor what its runs show.
    pub fn live_mut(&mut self) -> &mut LiveScene {
        &mut self.live
    }

    pub fn job(&self) -> &Job {
        self.live.job()
    }

    /// Lets `work` advance the runs.
    pub fn work(&mut self, work: impl FnOnce(&mut LiveScene)) {
        work(&mut self.live);
        self.runs_revision += 1;
        self.sum_up();
    }

    /// Writes the summary, if the runs are done.
    fn sum_up(&mut self) {
        if let Some(RegimeTrack { binding, .. }) = self.regime_track.as_ref().filter(|_| self.job().is_done())
        {
            let value = pretty(binding.value(self.scene(), self.plan(), 0), 6);
            self.summary = summary::sentence(self.job(), &format!("{} = {value}", binding.symbol()));
        }
    }

    /// The regimes along a slider, if that slider is on the page.
    pub fn shown_regime_track(&self) -> Option<&RegimeTrack> {
        self.regime_track
            .as_ref()
            .filter(|track| self.live.kind().problem_sliders && track.binding.is_among(&self.controls()))
    }

    /// Whether no work is left.
    pub fn is_done(&self) -> bool {
        !self.awaits_roots && self.live.is_done() && self.shown_regime_track().is_none_or(Work::is_done)
    }

    /// Whether work is left that does not wait for workers.
    pub fn has_own_work(&mut self) -> bool {
        self.awaits_roots
            || self.is_regime_track_due()
            || !(self.live.is_done() || self.live.awaits_workers())
    }

    /// The slider's track is soon done, so it waits for the scene's own runs but not for a view's.
    pub fn is_regime_track_due(&self) -> bool {
        self.job().is_done() && self.shown_regime_track().is_some_and(|track| !track.is_done())
    }

    /// The state as a view's controls see it, for [`crate::html::Node::adapted`].
    pub fn as_editor(&mut self) -> &mut Editor {
        self
    }

    pub fn controls(&self) -> Controls {
        if !self.is_presenting {
            return self.own_controls();
        }
        let read = |words: &str| Controls::read(words).unwrap_or_default();
        let given = [self.own_controls(), display::controls(&self.scene().view)];
        let chosen =
            self.choices.presented_controls.as_deref().or(self.choices.controls.as_deref()).map(read);
        chosen.or(given.into_iter().find(|own| !own.is_unchosen())).unwrap_or_else(|| read(LECTURE_CONTROLS))
    }

    /// The controls that it has outside Present.
    pub fn own_controls(&self) -> Controls {
        self.forced_controls.clone().unwrap_or_else(|| display::controls(&self.scene().view))
    }

    /// Takes the element's `controls` attribute, or its absence. An empty one means none.
    pub fn force_controls(&mut self, words: Option<&str>) {
        match words.map(|words| Controls::read(&format!("none {words}"))).transpose() {
            Ok(controls) => self.forced_controls = controls,
            Err(error) => self.error = Some(error),
        }
        if !self.controls().has(Control::TIMELINE) {
            self.timeline.stop();
        }
    }

    pub fn plot_input(&self) -> PlotInput<'_> {
        let invites = self.starts_can_move() && !self.is_printing;
        let invitation = match (invites, self.has_moved_a_start || self.is_presenting) {
            (false, _) => Invitation::None,
            (true, true) => Invitation::Arrows,
            (true, false) => Invitation::ArrowsAndWords,
        };
        let lifted = self.lifted.filter(|&method| method < self.plan().methods.len());
        PlotInput {
            lifted,
            invitation,
            is_draft: self.pace.is_drafting(),
            ..self.live.plot_input(self.theme, self.cursor())
        }
    }

    pub fn page_input(&self) -> PageInput<'_> {
        PageInput { plot: self.plot_input(), controls: self.controls(), frames: &self.frames }
    }

    pub fn starts_can_move(&self) -> bool {
        self.controls().has(Control::STARTS) && self.live.view().starts_can_move()
    }

    /// Whether a view may move on by itself: the timeline has run to its end, and the reader could pause it.
    fn is_past_end(&self) -> bool {
        self.has_timeline()
            && !(self.timeline.is_playing() || self.timeline.reduced_motion)
            && self.scene().view.get(&display::ITERATION).is_none()
    }

    /// Whether the picture changes with time alone.
    pub fn is_moving(&self) -> bool {
        self.timeline.is_playing() || (self.can_move_on() && !self.timeline.is_paused_past_end)
    }

    /// Whether the view has something to keep moving, now that the timeline has ended.
    pub fn can_move_on(&self) -> bool {
        self.is_past_end() && self.live.view().can_move_on()
    }

    /// Tells the view what the timeline has done in the last so many `seconds`.
    pub fn keep_time(&mut self, seconds: f64) {
        self.runs_revision += u32::from(self.is_moving());
        let (end, seconds) =
            (self.last_iteration(), if self.timeline.is_paused_past_end { 0.0 } else { seconds });
        let motion =
            if self.is_past_end() { Motion::Onward { end, seconds } } else { Motion::At(self.cursor()) };
        self.live.keep_time(motion);
    }

    /// Does at once all the work for a still picture: of where the reader has paused, or else of the timeline's end.
    pub fn finish(&mut self) {
        self.live.fit_screen(0.0);
        self.work(Work::finish);
        self.regime_track.iter_mut().for_each(Work::finish);
        if !self.timeline.is_paused_past_end {
            self.timeline.stop();
            self.live.keep_time(Motion::At(self.cursor()));
            self.work(Work::finish);
        }
    }

    pub fn has_timeline(&self) -> bool {
        self.controls().has(Control::TIMELINE) && self.live.kind().playback != Playback::None
    }

    /// The iteration that the timeline ends on.
    pub fn last_iteration(&self) -> f64 {
        self.live.last_iteration() as f64
    }

    /// The iteration on show. While the timeline plays, it need not be whole.
    pub fn cursor(&self) -> f64 {
        match self.timeline.playing {
            Some(fraction) => self.live.time_axis().value(fraction).min(self.last_iteration()),
            None => self.live.resting_iteration() as f64,
        }
    }

    /// Plays from the start, unless the scene is paused, or the reader could not pause it or wants it still.
    pub fn autoplay(&mut self) {
        self.timeline.is_paused_past_end = false;
        let wanted = self.live.kind().playback == Playback::Automatic
            && self.scene().view.get(&display::ITERATION).is_none();
        self.timeline.playing =
            (wanted && !self.timeline.reduced_motion && self.has_timeline()).then_some(0.0);
    }

    /// Shows the scene as it has been edited, or keeps the one on show and says why. Returns whether it was taken.
    pub fn show(&mut self, mut edited: Result<Scene>) -> bool {
        let dropped = edited.as_mut().ok().and_then(|scene| captions::drop_if_outdated(scene, self.scene()));
        self.error = edited.and_then(|scene| self.take(scene)).err();
        if self.error.is_none() && self.is_pointer_down {
            self.dropped_caption = dropped.or(self.dropped_caption);
        }
        self.error.is_none()
    }

    /// Shows a scene just as it is, and drops any edit that waits. After an error nothing has changed.
    pub fn take(&mut self, scene: Scene) -> Result<()> {
        let differs = scene != *self.scene();
        let [has_new_title, has_new_controls] = [&display::TITLE, &display::CONTROLS]
            .map(|own| scene.view.get(own).is_some_and(|new| Some(new) != self.scene().view.get(own)));
        let restarted = self.live.change_to(scene)?;
        // What the scene now says is newer than what was chosen in Share.
        self.choices.title.take_if(|_| has_new_title);
        self.choices.controls.take_if(|_| has_new_controls);
        self.scene_revision += u32::from(differs);
        self.runs_revision += u32::from(restarted.runs || restarted.extra_runs);
        if restarted.runs {
            self.selected = self.selected.min(self.plan().starts.len() - 1);
            // Whoever changes a run wants to see where it now ends.
            self.timeline.stop();
            (self.ran_on, self.lifted) = (None, None);
        }
        (self.waiting_edit, self.refused, self.typing.half_written) = (None, None, None);
        let before = self.regime_track.take();
        self.regime_track = RegimeTrack::of(self.scene(), self.plan(), before);
        // The change may have kept every run.
        self.sum_up();
        Ok(())
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            scene: self.scene().clone(),
            baseline: self.baseline.clone(),
            disabled_methods: self.disabled_methods.clone(),
        }
    }

    /// Like [`SceneEditor::edit`], for the `text` typed into a `field`, on top of any earlier edits that wait.
    pub fn edit_field(&mut self, field: &str, text: &str, change: &dyn Fn(&mut Scene) -> Result<()>) {
        let mut scene = self.waiting_edit.clone().unwrap_or_else(|| self.scene().clone());
        if let Err(error) = change(&mut scene) {
            (self.error, self.refused) = (Some(error), Some((field.to_owned(), text.to_owned())));
            return;
        }
        self.drop_outgrown_starts(&mut scene);
        if !self.show(Ok(scene.clone())) {
            (self.waiting_edit, self.refused) = (Some(scene), Some((field.to_owned(), text.to_owned())));
        }
    }

    /// Leaves out the starts if a change to the problem has changed its size, which the user cannot do in step.
    pub fn drop_outgrown_starts(&self, scene: &mut Scene) {
        let length = scene.run_settings.matrix(&STARTS).and_then(|starts| starts.first()).map(Vec::len);
        if scene.problem != self.scene().problem
            && length.is_some()
            && scene.model().is_ok_and(|model| Some(model.size()) != length)
        {
            scene.run_settings.clear(&STARTS);
        }
    }
}

impl SceneEditor for State {
    fn scene(&self) -> &Scene {
        self.live.scene()
    }

    fn plan(&self) -> &Plan {
        &self.job().plan
    }

    fn edit(&mut self, change: &dyn Fn(&mut Scene) -> Result<()>) -> bool {
        let mut scene = self.scene().clone();
        let changed = change(&mut scene);
        self.show(changed.map(|()| scene))
    }

    fn open(&mut self, scene: Result<Scene>) -> bool {
        let unfinished =
            self.refused.as_ref().filter(|(field, _)| field == FORMULA.key).map(|(_, text)| text);
        self.typing.keep(self.live.scene(), unfinished);
        self.error = scene.and_then(|scene| self.take(scene)).err();
        let taken = self.error.is_none();
        if taken {
            self.disabled_methods.clear();
            self.typing.values.clear();
            self.autoplay();
        }
        taken
    }

    fn selected_start(&self) -> usize {
        self.selected
    }

    fn set_starts(&mut self, starts: Rows, selected: usize) {
        if self.edit(&|scene| scene.run_settings.set(&STARTS, Value::Matrix(starts.clone()))) {
            (self.selected, self.has_moved_a_start) = (selected.min(starts.len() - 1), true);
        }
    }
}
