//! Whether the runs are playing, and how far along they are.

/// How long the longest run takes to play at normal speed.
const SECONDS: f64 = 9.0;

pub struct Timeline {
    /// While it plays: how far along it is, from 0 to 1.
    pub playing: Option<f64>,
    /// Whether the reader has paused what moves on past its end.
    pub is_paused_past_end: bool,
    pub speed: f64,
    /// Whether the reader has asked for less motion.
    pub reduced_motion: bool,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { playing: None, is_paused_past_end: false, speed: 1.0, reduced_motion: false }
    }
}

impl Timeline {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn stop(&mut self) {
        self.playing = None;
    }

    /// Plays on for so many seconds. Returns whether that reaches the end.
    pub fn advance(&mut self, seconds: f64) -> bool {
        self.playing = self.playing.map(|fraction| fraction + seconds * self.speed / SECONDS);
        self.playing.is_some_and(|fraction| fraction >= 1.0)
    }
}
