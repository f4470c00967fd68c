//! The record of one method from one start.

use std::collections::BTreeSet;
use std::sync::Mutex;

use serde::{Deserialize, Deserializer, Serialize};

use super::PointKind;
use crate::method::Sample;
use crate::number::{count, pretty};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// ‖F‖ is within the tolerance, and a solution is near.
    Converged,
    /// ‖F‖ is within the tolerance only because the iterate ran off to where F fades.
    Escaped,
    /// The iterates settled on a closed orbit: a limit cycle, unless it is neutral.
    Cycle,
    /// No progress is left, short of a solution.
    Stalled,
    /// The iterates grew without bound or overflowed.
    Diverged,
    /// The method could not form its step.
    Breakdown,
    /// None of the others by the last iteration allowed.
    Limit,
}

impl Verdict {
    /// Its name in a result.
    pub fn name(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Escaped => "escaped",
            Self::Cycle => "cycle",
            Self::Stalled => "stalled",
            Self::Diverged => "diverged",
            Self::Breakdown => "breakdown",
            Self::Limit => "limit",
        }
    }

    /// Its name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Cycle => "limit cycle",
            Self::Breakdown => "broke down",
            Self::Limit => "undecided",
            _ => self.name(),
        }
    }

    /// What one method does that ends so, and what several do, for a reader who knows no jargon.
    pub(crate) fn in_plain_words(self) -> [&'static str; 2] {
        match self {
            Self::Converged => ["comes to rest", "come to rest"],
            Self::Escaped => ["drifts off to where F fades", "drift off to where F fades"],
            Self::Cycle => ["circles for ever", "circle for ever"],
            Self::Stalled => ["gets stuck", "get stuck"],
            Self::Diverged => ["flies off", "fly off"],
            Self::Breakdown => ["breaks down", "break down"],
            Self::Limit => ["is undecided", "are undecided"],
        }
    }
}

/// A verdict with its particulars.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub verdict: Verdict,
    /// Of a cycle, in iterations.
    pub period: Option<f64>,
    /// Whether a cycle attracts nothing.
    pub is_neutral: bool,
    /// Of a converged run in the plane.
    pub point_kind: Option<PointKind>,
    #[serde(deserialize_with = "intern")]
    pub message: Option<Message>,
}

/// One of the few dozen fixed sentences that explain a verdict.
type Message = &'static str;

/// Reads a worker's [`Message`]. Each distinct sentence is stored once and never freed.
fn intern<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Message>, D::Error> {
    static STORED: Mutex<BTreeSet<Message>> = Mutex::new(BTreeSet::new());
    let Some(text) = Option::<String>::deserialize(deserializer)? else { return Ok(None) };
    let mut stored = STORED.lock().expect("no thread panics while it holds the lock");
    let message = stored.get(text.as_str()).copied().unwrap_or_else(|| text.leak());
    stored.insert(message);
    Ok(Some(message))
}

impl Outcome {
    pub fn new(verdict: Verdict) -> Self {
        Self { verdict, period: None, is_neutral: false, point_kind: None, message: None }
    }

    pub fn because(verdict: Verdict, message: &'static str) -> Self {
        Self { message: Some(message), ..Self::new(verdict) }
    }

    /// Of a run whose ‖F‖ is small only because it has gone far.
    pub fn faded() -> Self {
        Self::because(Verdict::Escaped, "F only fades here, and no root is near")
    }

    /// Its name on the page.
    fn label(self) -> &'static str {
        if self.is_neutral { "closed orbit" } else { self.verdict.label() }
    }
}

#[derive(Clone, Default)]
pub struct Run {
    /// The start, then one sample for each iteration.
    pub trace: Vec<Sample>,
    /// Whole iterates end to end, where the trace does not hold them and they are small enough to keep.
    pub path: Vec<f64>,
    /// The last iterate, once there is an outcome.
    pub point: Vec<f64>,
    pub evaluations: usize,
    pub skipped_updates: usize,
    /// How many iterations its checks have looked ahead.
    pub steps_ahead: usize,
    /// `None` while the run is under way.
    pub outcome: Option<Outcome>,
}

impl Run {
    /// Stands for ‖F‖ at a start where that is not finite.
    pub const NO_RESIDUAL: f64 = f64::MAX;

    pub fn iterations(&self) -> usize {
        self.trace.len().saturating_sub(1)
    }

    /// Whether it has ended with this `verdict`.
    pub fn ended_as(&self, verdict: Verdict) -> bool {
        self.outcome.is_some_and(|outcome| outcome.verdict == verdict)
    }

    /// The verdict in a few words.
    pub fn summary(&self) -> String {
        let iterations = count(self.iterations());
        let (Some(outcome), Some(last)) = (self.outcome, self.trace.last()) else {
            return format!("running, at {iterations}");
        };
        let label = outcome.label();
        match (outcome.verdict, outcome.period) {
            (_, Some(period)) if period < 100.0 && period.fract() != 0.0 => {
                format!("{label}, period {period:.1}")
            }
            (_, Some(period)) => format!("{label}, period {period:.0}"),
            (Verdict::Converged, _) => format!("{label} in {iterations}"),
            (Verdict::Stalled, _) => format!("{label} at ‖F‖ = {}", pretty(last.residual, 3)),
            _ => format!("{label} after {iterations}"),
        }
    }
}

/// How many of `runs` ended in each way, as in "8 converged, 4 stalled".
pub fn tally(runs: &[Run]) -> String {
    let mut counts: Vec<(Option<Verdict>, usize)> = Vec::new();
    for verdict in runs.iter().map(|run| run.outcome.map(|outcome| outcome.verdict)) {
        match counts.iter_mut().find(|(counted, _)| *counted == verdict) {
            Some((_, times)) => *times += 1,
            None => counts.push((verdict, 1)),
        }
    }
    let word = |verdict| match verdict {
        Some(Verdict::Cycle) => "cycled",
        Some(verdict) => verdict.label(),
        None => "running",
    };
    counts
        .iter()
        .map(|&(verdict, times)| format!("{} {}", count(times), word(verdict)))
        .collect::<Vec<_>>()
        .join(", ")
}

/// How far `runs` are from 0 to 1, if each that has not ended goes on to the last iteration allowed.
pub fn fraction_done(runs: &[Run], max_iterations: usize) -> f64 {
    let fraction = |run: &Run| {
        if run.outcome.is_some() { 1.0 } else { run.iterations() as f64 / max_iterations.max(1) as f64 }
    };
    runs.iter().map(fraction).sum::<f64>() / runs.len().max(1) as f64
}
