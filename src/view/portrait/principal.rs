//! The paths' principal directions: the plane through their solution along which they spread most.
//!
//! A run keeps only two coordinates of a large iterate. So the runs are made again, to sample them, and once the
//! directions are known, again to project them.

use std::task::Poll;

use crate::analysis::{Retrace, Run, Verdict};
use crate::linalg::{Column, Point, Vector, scattered};
use crate::plot::Projected;
use crate::scene::Job;
use crate::view::common::{Answer, Piece, Pieces};

/// The samples of all runs together.
const MOST_SAMPLES: usize = 600;
const POWER_STEPS: usize = 60;

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Sampling,
    /// With so many steps of the power method taken.
    Turning(usize),
    Projecting,
    Done,
}

#[derive(Default)]
pub struct Principal {
    phase: Phase,
    /// The run that is being made again, its method under way, and how many steps that has taken.
    run: usize,
    retrace: Option<Box<dyn Retrace>>,
    steps: usize,
    centre: Column,
    /// Offsets from the centre. Each has the weight of the stretch of path that it stands for, and every run counts
    /// the same, however far it goes.
    samples: Vec<Column>,
    /// The same for the run under way, before they are weighted.
    own_samples: Vec<Column>,
    directions: [Column; 2],
    /// The share of the samples' squared lengths that lies in their plane.
    share: Option<f64>,
    runs: Vec<Run>,
}

impl Principal {
    pub fn is_done(&self) -> bool {
        self.phase == Phase::Done
    }

    pub fn advance(&mut self, job: &Job) {
        match self.phase {
            Phase::Sampling | Phase::Projecting if self.run < job.runs.len() => self.retrace(job),
            Phase::Sampling => {
                self.directions = [0, 1].map(|index| scattered(job.plan.model.size(), index));
                (self.phase, self.run) = (Phase::Turning(0), 0);
            }
            Phase::Turning(POWER_STEPS) => (self.phase, self.runs) = (Phase::Projecting, job.runs.clone()),
            Phase::Turning(steps) => {
                self.turn();
                self.phase = Phase::Turning(steps + 1);
            }
            Phase::Projecting => (self.phase, self.share) = (Phase::Done, self.share_in_plane()),
            Phase::Done => {}
        }
    }

    /// Uses the iterate of the run under way, and takes its next step.
    fn retrace(&mut self, job: &Job) {
        let (plan, iterations) = (&job.plan, job.runs[self.run].iterations());
        if self.centre.is_empty() {
            self.centre = centre(job);
        }
        let start = || plan.retrace(self.run / plan.starts.len(), &plan.starts[self.run % plan.starts.len()]);
        let mut retrace = self.retrace.take().unwrap_or_else(start);
        let offset = retrace.point().to_vec().minus(&self.centre);
        if self.phase == Phase::Projecting {
            self.runs[self.run].trace[self.steps].point = self.place(&offset);
        } else if is_sampled(self.steps, iterations, (MOST_SAMPLES / job.runs.len()).max(2)) {
            self.own_samples.push(offset);
        }
        if self.steps < iterations && retrace.step() {
            (self.retrace, self.steps) = (Some(retrace), self.steps + 1);
        } else {
            self.weigh_own_samples();
            (self.run, self.steps) = (self.run + 1, 0);
        }
    }

    fn weigh_own_samples(&mut self) {
        let own = std::mem::take(&mut self.own_samples);
        let largest = own.iter().map(Vector::norm).fold(f64::MIN_POSITIVE, f64::max);
        let own: Vec<_> = own.iter().map(|offset| offset.scaled(1.0 / largest)).collect();
        let stretch = |i: usize| {
            own[i].distance(&own[i.saturating_sub(1)]) + own[i].distance(&own[(i + 1).min(own.len() - 1)])
        };
        let weighted: Vec<_> = (0..own.len()).map(|i| own[i].scaled(stretch(i).sqrt())).collect();
        let total = weighted.iter().map(Vector::norm).collect::<Column>().norm();
        self.samples
            .extend(weighted.iter().map(|sample| sample.scaled(1.0 / total)).filter(Vector::is_finite));
    }

    /// One step of the power method for both directions. One that the samples do not determine is only kept at right
    /// angles to the other.
    fn turn(&mut self) {
        let [first, second] = self.directions.each_ref().map(|direction| {
            let along = |sum: Column, sample: &Column| sum.add_scaled(sample.dot(direction), sample);
            self.samples.iter().fold(direction.scaled(1e-9), along)
        });
        let unit = |vector: Column| vector.scaled(1.0 / vector.norm().max(f64::MIN_POSITIVE));
        let first = unit(first);
        let second = unit(second.add_scaled(-second.dot(&first), &first));
        self.directions = [first, second];
    }

    fn place(&self, offset: &Column) -> Point {
        self.directions.each_ref().map(|direction| direction.dot(offset))
    }

    fn share_in_plane(&self) -> Option<f64> {
        let square = |sample: &Column| self.place(sample).dot(&self.place(sample));
        let whole: f64 = self.samples.iter().map(|sample| sample.dot(sample)).sum();
        (whole > 0.0).then(|| self.samples.iter().map(square).sum::<f64>() / whole)
    }

    pub fn note(&self, variables: usize) -> String {
        match self.share {
            Some(share) => format!(
                "{:.0}% of the paths’ spread in {variables} variables",
                (100.0 * share + 1e-6).floor()
            ),
            None if self.is_done() => "There are no paths to follow".to_owned(),
            None => "Finding the principal directions…".to_owned(),
        }
    }

    /// The runs in these directions. Until they are known, there are no runs and no starts to draw.
    pub fn projected<'a>(&'a self, job: &'a Job) -> Projected<'a> {
        let start = |start: &Column| self.place(&start.minus(&self.centre));
        let is_known = self.is_done() && !self.runs.is_empty();
        Projected {
            runs: if is_known { &self.runs } else { &[] },
            starts: job.plan.starts.iter().filter(|_| is_known).map(start).collect(),
            solution: job.plan.model.solution.as_ref().map(|_| [0.0; 2]),
            names: ["first principal direction", "second principal direction"],
        }
    }
}

/// The directions depend on all the runs together, so one worker does the whole computation as a single piece.
impl Pieces for Principal {
    fn hand_out(&mut self, _: usize) -> Option<Piece> {
        Some(Piece::PrincipalDirections)
    }

    fn work_on(&mut self, _: &Piece, job: &Job) -> Poll<Answer> {
        self.advance(job);
        if !self.is_done() {
            return Poll::Pending;
        }
        Poll::Ready(Answer::PrincipalDirections {
            share: self.share,
            centre: self.centre.clone(),
            directions: self.directions.clone(),
            paths: self
                .runs
                .iter()
                .map(|run| run.trace.iter().map(|sample| sample.point).collect())
                .collect(),
        })
    }

    fn take_back(&mut self, answer: Answer, job: &Job) {
        let Answer::PrincipalDirections { share, centre, directions, paths } = answer else {
            unreachable!("the portrait hands out no other piece")
        };
        *self =
            Self { phase: Phase::Done, share, centre, directions, runs: job.runs.clone(), ..Self::default() };
        for (run, path) in self.runs.iter_mut().zip(paths) {
            run.trace.iter_mut().zip(path).for_each(|(sample, point)| sample.point = point);
        }
    }
}

/// The solution if it is known, else the end of a run that converged, else the first start.
fn centre(job: &Job) -> Column {
    let converged = |run: &&Run| run.ended_as(Verdict::Converged);
    let end = job.runs.iter().find(converged).map(|run| &run.point);
    job.plan.model.solution.as_ref().or(end).unwrap_or(&job.plan.starts[0]).clone()
}

/// Whether this `step` is among about so many `samples` of a run. They are denser at first, where a run moves most.
fn is_sampled(step: usize, iterations: usize, samples: usize) -> bool {
    let rank = |step: usize| ((step as f64 / iterations.max(1) as f64).sqrt() * samples as f64) as usize;
    step == 0 || rank(step) > rank(step - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Plan, Scene, Work};

    fn finished(link: &str) -> (Principal, Job) {
        let scene = Scene::from_link(&format!("{link}&v=1")).unwrap();
        let mut job = Job::new(Plan::new(&scene, scene.model().unwrap()).unwrap());
        job.finish();
        let mut principal = Principal::default();
        while !principal.is_done() {
            principal.advance(&job);
        }
        (principal, job)
    }

    #[test]
    fn a_path_that_lies_in_a_slanted_plane_keeps_all_its_lengths() {
        // A has rank one, so the flow turns in the plane of (1, 2, 0, 0) and (0, 0, 1, 3).
        let (principal, job) = finished("problem=quadratic&a=1,2;3,6&methods=egm,ppm&starts=1,2,0.5,1.5");
        for (run, projected) in job.runs.iter().zip(&principal.runs) {
            assert!(run.iterations() > 20);
            for (z, sample) in run.path.chunks(4).zip(&projected.trace) {
                assert!((z.to_vec().norm() - sample.point.norm()).abs() < 1e-9);
            }
        }
        assert!(principal.note(4).starts_with("100%"));
    }

    #[test]
    fn it_holds_more_of_a_large_problems_paths_than_two_variables_do() {
        let (principal, _) = finished("problem=random-quadratic&n=30&m=30&alpha=1");
        let on_axes: f64 = principal.samples.iter().map(|z| z[0] * z[0] + z[30] * z[30]).sum();
        assert!(principal.share.unwrap() > 0.7 && on_axes / 6.0 < 0.2);
    }
}
