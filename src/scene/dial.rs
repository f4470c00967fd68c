//! The numbers of a scene that have sliders.

use super::{Method, Plan, Scene};
use crate::error::Result;
use crate::parameter::{Kind, Parameter, Settings, Slider, Value};

/// A number of the problem's, or one that all the methods with the same slider share.
#[derive(Clone, Copy)]
pub struct Dial {
    pub parameter: &'static Parameter,
    pub slider: Slider,
    pub of_problem: bool,
}

impl Dial {
    /// The problem's dials. A matrix has one only in the plane, where it is a single number.
    pub fn of_problem(scene: &Scene, plan: &Plan) -> Vec<Self> {
        let single =
            |parameter: &&Parameter| !matches!(parameter.kind, Kind::Matrix) || plan.model.plane().is_some();
        let dial = |parameter: &'static Parameter| {
            Some(Self { parameter, slider: parameter.slider?, of_problem: true })
        };
        scene.problem.kind.parameters.iter().filter(single).filter_map(dial).collect()
    }

    /// The dials of these methods, each once.
    pub fn of_methods<'a>(methods: impl IntoIterator<Item = &'a Method>) -> Vec<Self> {
        let mut dials: Vec<Self> = Vec::new();
        for parameter in methods.into_iter().flat_map(|method| method.kind.parameters) {
            if let Some(slider) =
                parameter.slider.filter(|slider| dials.iter().all(|dial| dial.slider.name != slider.name))
            {
                dials.push(Self { parameter, slider, of_problem: false });
            }
        }
        dials
    }

    pub fn turns(&self, method: &Method) -> bool {
        !self.of_problem
            && method.kind.parameters.iter().any(|p| p.slider.is_some_and(|own| own.name == self.slider.name))
    }

    /// The value that the solver runs, once for the problem or for each method that the dial turns.
    pub fn values(&self, scene: &Scene, plan: &Plan) -> Vec<f64> {
        let number = |settings: &Settings| match settings.effective(self.parameter) {
            Some(Value::Number(number)) => number,
            Some(Value::Matrix(rows)) => rows[0][0],
            _ => 0.0,
        };
        match self.of_problem {
            true => vec![number(&scene.problem.settings)],
            false => plan
                .methods
                .iter()
                .filter(|method| self.turns(method))
                .map(|method| number(&method.settings))
                .collect(),
        }
    }

    /// Whether the scene leaves the value to the methods.
    pub fn is_automatic(&self, scene: &Scene) -> bool {
        scene
            .methods
            .iter()
            .filter(|method| self.turns(method))
            .all(|method| method.settings.get(self.parameter).is_none())
    }

    /// Gives the dial a value, or leaves it out.
    pub fn set(&self, scene: &mut Scene, value: Option<f64>) -> Result<()> {
        let value = value.map(|number| match self.parameter.kind {
            Kind::Matrix => Value::Matrix(vec![vec![number]]),
            _ => Value::Number(number),
        });
        if self.of_problem {
            return scene
                .problem
                .settings
                .assign(self.parameter, value)
                .map_err(|error| error.inside("problem"));
        }
        for method in scene.methods.iter_mut().filter(|method| self.turns(method)) {
            method
                .settings
                .assign(self.parameter, value.clone())
                .map_err(|error| error.inside(method.kind.key))?;
        }
        Ok(())
    }
}
