//! Brings a page's copy of some runs up to date with the worker that computes them.

use serde::{Deserialize, Serialize};

use super::{Outcome, Run, Sample, Series};

/// What the page already has of each run: the number of its samples, or `None` if the page has all of the run.
pub type Progress = Vec<Option<usize>>;

/// The progress of `runs`. If they `need_series`, a run that has ended is incomplete until it has its series.
pub fn progress(runs: &[Run], need_series: bool) -> Progress {
    let is_complete = |run: &Run| run.outcome.is_some() && (run.series.is_some() || !need_series);
    runs.iter().map(|run| (!is_complete(run)).then_some(run.trace.len())).collect()
}

/// The part of one run that the page does not have yet. It omits [`Run::path`], which no view reads from a worker.
#[derive(Serialize, Deserialize)]
pub struct RunUpdate {
    index: usize,
    new_samples: Vec<Sample>,
    /// How many samples the run has in all. A run that has diverged may have fewer than the page was sent earlier.
    samples: usize,
    point: Vec<f64>,
    evaluations: usize,
    work: usize,
    skipped_updates: usize,
    outcome: Option<Outcome>,
    series: Option<Series>,
}

impl RunUpdate {
    /// An update for each of the `runs` that was incomplete when `known` was taken.
    pub fn since(known: &Progress, runs: &[Run]) -> Vec<Self> {
        let update = |(index, run): (usize, &Run)| {
            Some(Self {
                index,
                new_samples: run.trace.get(known[index]?..).unwrap_or_default().to_vec(),
                samples: run.trace.len(),
                point: run.point.clone(),
                evaluations: run.evaluations,
                work: run.work,
                skipped_updates: run.skipped_updates,
                outcome: run.outcome,
                series: run.series.clone(),
            })
        };
        runs.iter().enumerate().filter_map(update).collect()
    }

    /// The `runs` must not have changed since their [`progress`] was taken.
    pub fn apply_to(self, runs: &mut [Run]) {
        let run = &mut runs[self.index];
        run.series = self.series;
        // A new worker must repeat a run that the page already has before it can measure the run's series.
        if run.outcome.is_some() {
            return;
        }
        run.trace.extend(self.new_samples);
        run.trace.truncate(self.samples);
        (run.point, run.outcome) = (self.point, self.outcome);
        (run.evaluations, run.work, run.skipped_updates) =
            (self.evaluations, self.work, self.skipped_updates);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::{PointKind, Verdict};
    use crate::wire;

    #[test]
    fn an_update_that_crosses_as_bytes_completes_the_pages_runs() {
        let sample = |k| Sample { point: [-1.0, f64::INFINITY], residual: k as f64, evaluations: k };
        let run =
            |samples, outcome| Run { trace: (0..samples).map(sample).collect(), outcome, ..Run::default() };
        let cycle =
            Outcome { period: Some(2.5), is_neutral: true, ..Outcome::because(Verdict::Cycle, "‖F‖") };
        let root = Outcome { point_kind: Some(PointKind::Minimax), ..Outcome::new(Verdict::Converged) };
        let worker = [
            run(2, Some(root)),
            Run {
                point: vec![-1.0, 0.1],
                evaluations: 9,
                work: 12,
                skipped_updates: 3,
                ..run(5, Some(cycle))
            },
            run(4, None),
            run(1, Some(root)),
            run(3, Some(Outcome::new(Verdict::Diverged))),
        ];
        let mut page = [run(2, Some(root)), run(3, None), run(1, None), run(0, None), run(9, None)];

        let bytes = wire::encode(&RunUpdate::since(&progress(&page, false), &worker));
        wire::decode::<Vec<RunUpdate>>(&bytes).into_iter().for_each(|update| update.apply_to(&mut page));

        let facts = |run: &Run| {
            format!(
                "{:?}",
                (&run.trace, &run.point, run.evaluations, run.work, run.skipped_updates, run.outcome)
            )
        };
        assert_eq!(page.each_ref().map(facts), worker.each_ref().map(facts));
    }
}
