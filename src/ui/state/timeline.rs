//! Whether the runs are playing, and how far along they are.

/// How long the longest run takes to play at normal speed.
const SECONDS: f64 = 9.0;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// The scene says which iteration is on show. At the timeline's end, a view such as a swarm may go on moving.
    Resting,
    /// Playing, at this fraction of the timeline.
    Playing(f64),
    /// The reader has paused a view that went on moving after the timeline's end.
    PausedPastEnd,
}

pub struct Timeline {
    mode: Mode,
    /// A multiple of the normal speed.
    pub speed: f64,
    /// Whether the reader's system asks for less motion.
    pub reduced_motion: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { mode: Mode::Resting, speed: 1.0, reduced_motion: false }
    }
}

impl Timeline {
    /// How far along the timeline is, from 0 to 1, if it is playing.
    pub fn position(&self) -> Option<f64> {
        if let Mode::Playing(fraction) = self.mode { Some(fraction) } else { None }
    }

    pub fn is_playing(&self) -> bool {
        self.position().is_some()
    }

    pub fn is_paused_past_end(&self) -> bool {
        self.mode == Mode::PausedPastEnd
    }

    pub fn play_from(&mut self, fraction: f64) {
        self.mode = Mode::Playing(fraction);
    }

    /// Stops playing. A pause past the end stays in force.
    pub fn stop(&mut self) {
        if self.is_playing() {
            self.mode = Mode::Resting;
        }
    }

    /// Forgets any pause, and either `plays` from the beginning or rests.
    pub fn reset(&mut self, plays: bool) {
        self.mode = if plays { Mode::Playing(0.0) } else { Mode::Resting };
    }

    pub fn toggle_pause_past_end(&mut self) {
        self.mode = if self.is_paused_past_end() { Mode::Resting } else { Mode::PausedPastEnd };
    }

    /// Moves on by `seconds`, if the timeline is playing. Returns whether it has reached its end.
    pub fn advance(&mut self, seconds: f64) -> bool {
        let Mode::Playing(fraction) = &mut self.mode else { return false };
        *fraction += seconds * self.speed / SECONDS;
        *fraction >= 1.0
    }
}
