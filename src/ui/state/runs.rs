//! The last scene that was accepted, and everything that is computed from it.

use crate::error::Result;
use crate::number::pretty;
use crate::scene::{Scene, Work};
use crate::ui::regime_track::RegimeTrack;
use crate::ui::summary;
use crate::view::LiveScene;

/// Counts of the changes to the scene and to its runs. Comparing two counts shows cheaply whether anything has changed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Revisions {
    pub scene: u32,
    pub runs: u32,
}

pub struct Runs {
    pub live: LiveScene,
    pub regime_track: Option<RegimeTrack>,
    /// One sentence on what the methods did. While runs are under way, it describes the last runs that finished.
    pub summary: String,
    pub revisions: Revisions,
}

impl Runs {
    pub fn new(scene: Scene) -> Result<Self> {
        let live = LiveScene::with_workers(scene, true)?;
        let regime_track = RegimeTrack::of(live.scene(), &live.job().plan, None);
        Ok(Self { live, regime_track, summary: String::new(), revisions: Revisions::default() })
    }

    /// Replaces the scene. Returns whether its own runs start again. After an error nothing has changed.
    pub fn change_to(&mut self, scene: Scene) -> Result<bool> {
        let differs = scene != *self.live.scene();
        let restarted = self.live.change_to(scene)?;
        self.revisions.scene += u32::from(differs);
        self.revisions.runs += u32::from(restarted.runs || restarted.extra_runs);
        self.regime_track =
            RegimeTrack::of(self.live.scene(), &self.live.job().plan, self.regime_track.take());
        // If the change has kept every run, no later work will update the summary.
        self.update_summary();
        Ok(restarted.runs)
    }

    /// Whether the runs need work on this thread, as opposed to being done or waiting for workers.
    pub fn has_own_work(&mut self) -> bool {
        !self.live.is_done() && !self.live.awaits_workers()
    }

    pub fn work(&mut self, work: impl FnOnce(&mut LiveScene)) {
        work(&mut self.live);
        self.revisions.runs += 1;
        self.update_summary();
    }

    fn update_summary(&mut self) {
        let job = self.live.job();
        if let Some(RegimeTrack { binding, .. }) = self.regime_track.as_ref().filter(|_| job.is_done()) {
            let value = pretty(binding.value(self.live.scene(), &job.plan, 0), 6);
            self.summary = summary::sentence(job, &format!("{} = {value}", binding.symbol()));
        }
    }
}
