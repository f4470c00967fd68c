//! Which iteration is on show.
//!
//! Time is logarithmic in the iteration, so a run of 9 and a run of 900 can be watched together. A pause is
//! part of the scene, so a link shows the same picture.

use super::state::State;
use crate::parameter::Value;
use crate::plot::{Axis, Spacing};
use crate::scene::view;

/// How long the longest run takes to play at normal speed.
const SECONDS: f64 = 9.0;

pub struct Timeline {
    /// While it plays: how far along it is, from 0 to 1.
    playing: Option<f64>,
    pub speed: f64,
    /// Whether the reader has asked for less motion.
    pub reduced_motion: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { playing: None, speed: 1.0, reduced_motion: false }
    }
}

impl Timeline {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn stop(&mut self) {
        self.playing = None;
    }
}

impl State {
    /// The iteration that the timeline ends on.
    pub fn last_iteration(&self) -> f64 {
        self.job.last_iteration(&self.scene.view) as f64
    }

    pub fn time_axis(&self) -> Axis {
        Axis::new(0.0, self.last_iteration().max(1.0), Spacing::Count)
    }

    pub fn cursor(&self) -> f64 {
        match self.timeline.playing {
            Some(fraction) => self.time_axis().value(fraction).min(self.last_iteration()),
            None => self.job.resting_iteration(&self.scene.view) as f64,
        }
    }

    /// Whether the view has a timeline.
    pub fn has_timeline(&self) -> bool {
        self.controls().has("timeline") && !matches!(self.mode(), "basins" | "regimes")
    }

    /// Pauses on an iteration. At the last one it stays at the end, however long later runs are.
    pub fn seek(&mut self, iteration: f64) {
        self.timeline.stop();
        let last = self.last_iteration();
        let iteration =
            Some(iteration.clamp(0.0, last)).filter(|&iteration| iteration < last || self.mode() == "step");
        self.set_view(&view::ITERATION, iteration.map(Value::Number));
    }

    /// Plays on for so many seconds.
    pub fn play(&mut self, seconds: f64) {
        self.timeline.playing =
            self.timeline.playing.map(|fraction| fraction + seconds * self.timeline.speed / SECONDS);
        if self.timeline.playing.is_some_and(|fraction| fraction >= 1.0) {
            self.seek(f64::INFINITY);
        }
    }

    /// Finishes the runs at once and, if they are playing, goes on from this iteration.
    pub fn skip_to(&mut self, iteration: f64) {
        self.job.finish();
        self.progress += 1;
        self.timeline.playing = self.timeline.playing.map(|_| self.time_axis().fraction(iteration));
    }

    pub fn play_or_pause(&mut self) {
        let cursor = self.cursor();
        if self.timeline.is_playing() {
            return self.seek(cursor.floor());
        }
        self.set_view(&view::ITERATION, None);
        self.timeline.playing =
            Some(if cursor < self.last_iteration() { self.time_axis().fraction(cursor) } else { 0.0 });
    }

    /// Plays from the start, unless the scene is paused, or the reader could not pause it or wants it still.
    pub fn autoplay(&mut self) {
        let paused =
            self.scene.view.get(&view::ITERATION).is_some() || matches!(self.mode(), "step" | "figure");
        self.timeline.playing =
            (!paused && !self.timeline.reduced_motion && self.has_timeline()).then_some(0.0);
    }
}
