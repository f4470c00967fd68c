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
    pub calm: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { playing: None, speed: 1.0, calm: false }
    }
}

impl Timeline {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn stop(&mut self) {
        self.playing = None;
    }

    pub fn advance(&mut self, seconds: f64) {
        self.playing =
            self.playing.map(|share| share + seconds * self.speed / SECONDS).filter(|&share| share < 1.0);
    }
}

impl State {
    /// The iteration that the timeline ends on.
    pub fn last_iteration(&self) -> f64 {
        self.job.longest() as f64
    }

    pub fn time_axis(&self) -> Axis {
        Axis::new(0.0, self.last_iteration().max(1.0), Spacing::Count)
    }

    pub fn cursor(&self) -> f64 {
        let chosen = match self.timeline.playing {
            Some(share) => Some(self.time_axis().value(share)),
            None => self.scene.view.optional_number(&view::ITERATION),
        };
        chosen.unwrap_or(f64::INFINITY).min(self.last_iteration())
    }

    /// Pauses on an iteration. At the last one it stays at the end, however long later runs are.
    pub fn seek(&mut self, iteration: f64) {
        self.timeline.stop();
        let iteration = Some(iteration.max(0.0)).filter(|&iteration| iteration < self.last_iteration());
        self.set_view(&view::ITERATION, iteration.map(Value::Number));
    }

    pub fn play_or_pause(&mut self) {
        let cursor = self.cursor();
        if self.timeline.is_playing() {
            return self.seek(cursor.floor());
        }
        self.set_view(&view::ITERATION, None);
        self.timeline.playing =
            Some(if cursor < self.last_iteration() { self.time_axis().share(cursor) } else { 0.0 });
    }

    /// Plays from the start, unless the scene is paused, or the reader could not pause it or wants it still.
    pub fn autoplay(&mut self) {
        let paused = self.scene.view.get(&view::ITERATION).is_some();
        self.timeline.playing =
            (!paused && !self.timeline.calm && self.controls().has("timeline")).then_some(0.0);
    }
}
