//! Runs as plain numbers, which is how they cross from a worker to its page.

use std::cell::RefCell;

use super::{Outcome, PointKind, Run, Sample, Verdict};

pub type Numbers = Vec<f64>;

const VERDICTS: [Verdict; 7] = [
    Verdict::Converged,
    Verdict::Escaped,
    Verdict::Cycle,
    Verdict::Stalled,
    Verdict::Diverged,
    Verdict::Breakdown,
    Verdict::Limit,
];
const POINT_KINDS: [PointKind; 4] =
    [PointKind::Nash, PointKind::Minimax, PointKind::Other, PointKind::Degenerate];

/// Stands for a value that is absent.
pub const NONE: f64 = -1.0;

/// Writes a list, for [`Reader::list`].
pub fn write_list(numbers: &mut Numbers, list: &[f64]) {
    numbers.push(list.len() as f64);
    numbers.extend_from_slice(list);
}

/// Writes an outcome, for [`Reader::outcome`].
pub fn write_outcome(numbers: &mut Numbers, outcome: Option<Outcome>) {
    let Some(Outcome { verdict, period, is_neutral, point_kind, message }) = outcome else {
        return numbers.push(NONE);
    };
    let kind = point_kind.map_or(NONE, |kind| f64::from(kind as u8));
    numbers.extend_from_slice(&[
        f64::from(verdict as u8),
        period.unwrap_or(NONE),
        f64::from(is_neutral),
        kind,
    ]);
    let message = message.unwrap_or_default();
    numbers.push(message.len() as f64);
    message.bytes().for_each(|byte| numbers.push(f64::from(byte)));
}

/// How much of each of the `runs` there is: its number of samples, or [`NONE`] if it has ended.
pub fn progress(runs: &[Run]) -> Numbers {
    runs.iter().map(|run| if run.outcome.is_some() { NONE } else { run.trace.len() as f64 }).collect()
}

/// Writes what a reader with this [`progress`] lacks of the `runs`, for [`Reader::add_to`]. Whole paths are left out.
pub fn write_runs(numbers: &mut Numbers, runs: &[Run], progress: &[f64]) {
    for (run, &known) in runs.iter().zip(progress).filter(|(_, known)| **known != NONE) {
        let new = run.trace.get(known as usize..).unwrap_or_default();
        numbers.extend_from_slice(&[run.evaluations as f64, run.skipped_updates as f64, new.len() as f64]);
        for &Sample { point: [x, y], residual, evaluations } in new {
            numbers.extend_from_slice(&[x, y, residual, evaluations as f64]);
        }
        write_list(numbers, &run.point);
        write_outcome(numbers, run.outcome);
    }
}

/// Takes numbers from the front. It panics at their end, since only this crate writes them.
pub struct Reader<'a>(pub &'a [f64]);

impl<'a> Reader<'a> {
    pub fn number(&mut self) -> f64 {
        *self.0.split_off_first().expect("a worker's message is whole")
    }

    pub fn optional(&mut self) -> Option<f64> {
        Some(self.number()).filter(|&number| number != NONE)
    }

    pub fn count(&mut self) -> usize {
        self.number() as usize
    }

    pub fn list(&mut self) -> &'a [f64] {
        let length = self.count();
        self.0.split_off(..length).expect("a worker's message is whole")
    }

    pub fn outcome(&mut self) -> Option<Outcome> {
        Some(Outcome {
            verdict: VERDICTS[self.optional()? as usize],
            period: self.optional(),
            is_neutral: self.number() != 0.0,
            point_kind: self.optional().map(|index| POINT_KINDS[index as usize]),
            message: lasting(self.list().iter().map(|&byte| byte as u8).collect()),
        })
    }

    /// Adds what [`write_runs`] wrote. The `runs` must be as they were when their [`progress`] was taken.
    pub fn add_to(&mut self, runs: &mut [Run]) {
        for run in runs.iter_mut().filter(|run| run.outcome.is_none()) {
            (run.evaluations, run.skipped_updates) = (self.count(), self.count());
            for _ in 0..self.count() {
                let (point, residual) = ([self.number(), self.number()], self.number());
                run.trace.push(Sample { point, residual, evaluations: self.count() });
            }
            (run.point, run.outcome) = (self.list().to_vec(), self.outcome());
        }
    }
}

/// The `message` as text that is never freed. There are only a few dozen messages, and each is kept once.
fn lasting(message: Vec<u8>) -> Option<&'static str> {
    thread_local!(static KEPT: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });
    let message = String::from_utf8(message).ok().filter(|message| !message.is_empty())?;
    KEPT.with_borrow_mut(|kept| {
        if !kept.contains(&message.as_str()) {
            kept.push(message.clone().leak());
        }
        kept.iter().copied().find(|&own| own == message)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_verdict_and_kind_of_point_crosses_as_itself() {
        for (verdict, kind) in VERDICTS.into_iter().zip(POINT_KINDS.into_iter().cycle()) {
            let full =
                Outcome { period: Some(2.5), point_kind: Some(kind), ..Outcome::because(verdict, "‖F‖") };
            for outcome in [None, Some(Outcome { is_neutral: true, ..Outcome::new(verdict) }), Some(full)] {
                let mut numbers = Vec::new();
                write_outcome(&mut numbers, outcome);
                let mut reader = Reader(&numbers);
                assert_eq!((reader.outcome(), reader.0.len()), (outcome, 0));
            }
        }
    }
}
