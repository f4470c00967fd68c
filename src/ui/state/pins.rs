//! The runs that a reader has pinned, in order to compare later runs with them.

use crate::analysis::Run;
use crate::number::pretty;
use crate::plot::PinnedRuns;
use crate::scene::controls::Controls;
use crate::scene::{MethodName, SliderBinding};
use crate::view::LiveScene;

#[derive(Default)]
pub struct Pins {
    pub runs: Vec<PinnedRuns>,
    /// Each slider's setting when the runs were pinned, such as "A = 100".
    settings: Vec<String>,
}

/// The setting of each slider that has a single value.
fn settings(live: &LiveScene, controls: &Controls) -> Vec<String> {
    let (scene, plan) = (live.scene(), &live.job().plan);
    let setting = |binding: &SliderBinding| {
        let values = binding.values(scene, plan);
        let value = values.first().filter(|first| values.iter().all(|value| value == *first))?;
        let is_automatic = binding.is_stepsize() && binding.is_automatic(scene);
        Some(format!(
            "{} = {}",
            binding.symbol(),
            if is_automatic { "auto".to_owned() } else { pretty(*value, 3) }
        ))
    };
    live.sliders(controls).iter().filter_map(setting).collect()
}

impl Pins {
    pub fn of(live: &LiveScene, controls: &Controls) -> Self {
        let (job, plan) = (live.job(), &live.job().plan);
        // Only the trace and the series are drawn, and the rest of a run may be large.
        let copy = |run: &Run| Run {
            trace: run.trace.clone(),
            series: run.series.clone(),
            outcome: run.outcome,
            ..Run::default()
        };
        let of_method = |index: usize| PinnedRuns {
            method: MethodName::of(&plan.methods[index]),
            appearance: plan.appearance(index),
            runs: job.runs_of(index).iter().map(copy).collect(),
        };
        Self { runs: (0..plan.methods.len()).map(of_method).collect(), settings: settings(live, controls) }
    }

    /// The first setting of the pinned runs that the `live` scene no longer has.
    pub fn changed_setting(&self, live: &LiveScene, controls: &Controls) -> Option<&str> {
        let now = settings(live, controls);
        self.settings.iter().find(|setting| !now.contains(setting)).map(String::as_str)
    }
}
