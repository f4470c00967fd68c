//! The verdicts, as they are announced to a screen reader after the user has changed the runs.

use crate::scene::{Work, display};
use crate::view::LiveScene;

#[derive(Default)]
pub struct Announcement {
    pub text: String,
    /// Whether the user has changed the runs since the text was written.
    pub is_due: bool,
}

impl Announcement {
    /// Writes a new text, if one is due and the runs are done. A figure that shows no verdicts announces nothing.
    pub fn update(&mut self, live: &LiveScene) {
        if self.is_due && live.is_done() {
            let job = live.job();
            let sentence =
                |index| format!("{}: {}{}.", job.plan.label(index), job.summary(index), job.detail(index));
            let has_verdicts =
                live.kind().instead_of_legend.is_none() && live.scene().view.flag(&display::VERDICTS);
            let shown = if has_verdicts { job.plan.methods.len() } else { 0 };
            *self = Self { text: (0..shown).map(sentence).collect::<Vec<_>>().join(" "), is_due: false };
        }
    }
}
