//! Ties a slider to the numbers of a scene that it sets.

use super::{Method, Plan, Scene};
use crate::error::Result;
use crate::method::STEP_SLIDER;
use crate::parameter::{Kind, Parameter, Scale, Settings, Slider, Value};
use crate::problem::{Model, Name, formula};

/// A slider that sets one of the problem's numbers, or one number in every method that has that slider.
#[derive(Clone, Copy)]
pub struct SliderBinding {
    pub parameter: &'static Parameter,
    pub slider: Slider,
    pub of_problem: bool,
    /// Which of a formula's parameters it is.
    pub letter: Option<Name>,
}

const LETTER_SLIDER: Slider = Slider { name: "parameters", low: -1000.0, high: 1000.0, scale: Scale::Signed };

impl SliderBinding {
    /// The problem's bindings. A matrix has one only in the plane, where it is a single number.
    pub fn of_problem(scene: &Scene, model: &Model) -> Vec<Self> {
        let single =
            |parameter: &&Parameter| !matches!(parameter.kind, Kind::Matrix) || model.plane().is_some();
        let binding = |parameter: &'static Parameter| {
            Some(Self { parameter, slider: parameter.slider?, of_problem: true, letter: None })
        };
        let letter = |&(letter, _): &(Name, f64)| Self {
            parameter: &formula::PARAMETERS,
            slider: LETTER_SLIDER,
            of_problem: true,
            letter: Some(letter),
        };
        scene
            .problem
            .kind
            .parameters
            .iter()
            .filter(single)
            .filter_map(binding)
            .chain(model.letters.iter().map(letter))
            .collect()
    }

    /// The bindings of these methods, each once.
    pub fn of_methods<'a>(methods: impl IntoIterator<Item = &'a Method>) -> Vec<Self> {
        let mut bindings: Vec<Self> = Vec::new();
        for parameter in methods.into_iter().flat_map(|method| method.kind.parameters) {
            if let Some(slider) = parameter
                .slider
                .filter(|slider| bindings.iter().all(|binding| binding.slider.name != slider.name))
            {
                bindings.push(Self { parameter, slider, of_problem: false, letter: None });
            }
        }
        bindings
    }

    pub fn label(&self) -> String {
        self.letter.map_or(self.parameter.label.to_owned(), |letter| format!("Parameter {letter}"))
    }

    /// Whether it sets the stepsize of the first-order methods.
    pub fn is_stepsize(&self) -> bool {
        self.slider.name == STEP_SLIDER
    }

    pub fn applies_to(&self, method: &Method) -> bool {
        !self.of_problem
            && method.kind.parameters.iter().any(|p| p.slider.is_some_and(|own| own.name == self.slider.name))
    }

    /// The value that the solver runs. For a slider of the methods, that of the method with this index.
    pub fn value(&self, scene: &Scene, plan: &Plan, method: usize) -> f64 {
        let settings: &Settings =
            if self.of_problem { &scene.problem.settings } else { &plan.methods[method].settings };
        match (
            plan.model.letters.iter().find(|(letter, _)| Some(*letter) == self.letter),
            settings.effective(self.parameter),
        ) {
            (Some(&(_, number)), _) | (_, Some(Value::Number(number))) => number,
            (_, Some(Value::Matrix(rows))) => rows[0][0],
            _ => 0.0,
        }
    }

    /// Its value once for the problem, or for each method that it applies to.
    pub fn values(&self, scene: &Scene, plan: &Plan) -> Vec<f64> {
        match self.of_problem {
            true => vec![self.value(scene, plan, 0)],
            false => (0..plan.methods.len())
                .filter(|&i| self.applies_to(&plan.methods[i]))
                .map(|i| self.value(scene, plan, i))
                .collect(),
        }
    }

    /// Whether the scene leaves the value to the methods.
    pub fn is_automatic(&self, scene: &Scene) -> bool {
        scene
            .methods
            .iter()
            .filter(|method| self.applies_to(method))
            .all(|method| method.settings.get(self.parameter).is_none())
    }

    /// Sets the number in `scene`, or leaves it out.
    pub fn set(&self, scene: &mut Scene, number: Option<f64>) -> Result<()> {
        let value = match (self.letter, self.parameter.kind) {
            (Some(letter), _) => {
                let mut entries = scene.problem.settings.table(self.parameter).to_vec();
                entries.retain(|(name, _)| formula::name_of(name) != Some(letter));
                // It stays listed, since that may be what keeps it from being read as a variable.
                entries.push((letter.to_string(), number.unwrap_or(1.0)));
                Some(Value::Table(entries))
            }
            (_, Kind::Matrix) => number.map(|number| Value::Matrix(vec![vec![number]])),
            _ => number.map(Value::Number),
        };
        if self.of_problem {
            return scene
                .problem
                .settings
                .assign(self.parameter, value)
                .map_err(|error| error.inside("problem"));
        }
        for method in scene.methods.iter_mut().filter(|method| self.applies_to(method)) {
            method
                .settings
                .assign(self.parameter, value.clone())
                .map_err(|error| error.inside(method.kind.key))?;
        }
        Ok(())
    }
}
