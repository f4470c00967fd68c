//! The further runs that some views need, beyond the scene's own.

use super::map::Map;
use super::{Job, Method, Plan, STARTS, Scene, view};
use crate::analysis::EstimateError;
use crate::error::Result;
use crate::method;
use crate::parameter::Value;
use crate::problem::quartic::{INTERACTION, TWELVE_STARTS};

/// The interactions of the paper's figure.
pub const FIGURE_INTERACTIONS: [f64; 4] = [1.0, 10.0, 100.0, 1000.0];
/// The most iterations over which an estimate's misfit is followed.
const LONGEST_HISTORY: usize = 20_000;

#[derive(Default)]
pub enum Study {
    #[default]
    None,
    /// For the step inspector: each method's misfit at every iteration, once the runs have ended.
    Estimates {
        start: usize,
        estimate_errors: Vec<Vec<EstimateError>>,
    },
    /// The paper's figure: a job for each interaction.
    Figure(Vec<Job>),
    Map(Box<Map>),
}

impl Study {
    /// What the scene's view needs, not yet begun.
    pub fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        Ok(match scene.view.text(&view::MODE) {
            "step" => {
                Self::Estimates { start: view::focus(&scene.view, plan).1, estimate_errors: Vec::new() }
            }
            "figure" => {
                let job = |&interaction: &f64| Ok(Job::new(Plan::new(&scene.figure_column(interaction)?)?));
                Self::Figure(FIGURE_INTERACTIONS.iter().map(job).collect::<Result<_>>()?)
            }
            "basins" => Self::Map(Box::new(Map::basins(scene, plan))),
            "regimes" => Self::Map(Box::new(Map::regimes(scene, plan))),
            _ => Self::None,
        })
    }

    /// Whether this study's results hold for `other` too, so that its work need not be done again.
    pub fn serves(&self, other: &Self, same_runs: bool) -> bool {
        match (self, other) {
            (Self::None, Self::None) => true,
            (Self::Estimates { start: own, .. }, Self::Estimates { start, .. }) => same_runs && own == start,
            (Self::Map(own), Self::Map(other)) => own.basis == other.basis,
            (Self::Figure(own), Self::Figure(other)) => {
                own[0].plan.methods == other[0].plan.methods
                    && own[0].plan.run_settings == other[0].plan.run_settings
            }
            _ => false,
        }
    }
}

impl Job {
    /// The job of a scene that is to be drawn.
    pub fn for_view(scene: &Scene, plan: Plan) -> Result<Self> {
        let study = Study::new(scene, &plan)?;
        let mut job = Self::new(plan);
        job.study = study;
        Ok(job)
    }

    pub(super) fn has_studied(&self) -> bool {
        match &self.study {
            Study::None => true,
            Study::Estimates { estimate_errors, .. } => estimate_errors.len() == self.plan.methods.len(),
            Study::Figure(jobs) => jobs.iter().all(Self::is_done),
            Study::Map(map) => map.is_done(),
        }
    }

    pub(super) fn advance_study(&mut self) {
        match &mut self.study {
            Study::Estimates { start, estimate_errors }
                if estimate_errors.len() < self.plan.methods.len() =>
            {
                let iterations =
                    self.runs[estimate_errors.len() * self.plan.starts.len() + *start].iterations();
                let replay = self.plan.replay(estimate_errors.len(), *start);
                estimate_errors.push(
                    replay
                        .map(|replay| replay.estimate_errors(iterations.min(LONGEST_HISTORY)))
                        .unwrap_or_default(),
                );
            }
            Study::Figure(jobs) => jobs.iter_mut().for_each(Self::advance),
            Study::Map(map) => map.advance(),
            _ => {}
        }
    }
}

impl Scene {
    /// The paper's five methods from its twelve starts at one interaction, with this scene's settings for them.
    pub(crate) fn figure_column(&self, interaction: f64) -> Result<Self> {
        let mut scene = self.clone();
        let own = |kind: &&'static method::MethodKind| {
            self.methods.iter().find(|own| own.kind.key == kind.key).cloned().unwrap_or(Method::new(kind))
        };
        scene.methods = method::KINDS.iter().filter(|kind| kind.in_paper).map(own).collect();
        scene.problem.settings.set(&INTERACTION, Value::Number(interaction))?;
        scene.run_settings.set(&STARTS, Value::Matrix(TWELVE_STARTS.map(Vec::from).to_vec()))?;
        [&view::MODE, &view::METHOD, &view::START]
            .into_iter()
            .for_each(|parameter| scene.view.clear(parameter));
        Ok(scene)
    }
}
