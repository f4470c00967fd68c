//! The paper's nonconvex-nonconcave example: L = (x² − 1)(x² − 9) + Axy − (y² − 1)(y² − 9).

use std::any::Any;
use std::rc::Rc;

use super::{Field, Inputs, Model, ProblemKind, Space, USUAL_METHODS};
use crate::error::Result;
use crate::linalg::{Point, Square, Square2};
use crate::parameter::{Parameter, Range, Scale, Settings};

pub static KIND: ProblemKind = ProblemKind {
    key: "quartic",
    label: "The paper’s quartic",
    parameters: &[INTERACTION],
    example: "interaction=100",
    methods: USUAL_METHODS,
    build,
};

pub const INTERACTION: Parameter = Parameter::number(
    "interaction",
    "Interaction A",
    Range::NOT_NEGATIVE,
    "How strongly x and y are coupled.",
)
.or(100.0)
.slider("interaction", 0.1, 1000.0, Scale::Log);

/// The starts of the paper's figure.
pub const TWELVE_STARTS: [Point; 12] = [
    [-4.0, -2.0],
    [-4.0, 0.0],
    [-4.0, 2.0],
    [-2.0, -4.0],
    [-2.0, 4.0],
    [0.0, -4.0],
    [0.0, 4.0],
    [2.0, -4.0],
    [2.0, 4.0],
    [4.0, -2.0],
    [4.0, 0.0],
    [4.0, 2.0],
];

fn build(settings: &Settings, _: Inputs) -> Result<Model> {
    let field = Rc::new(Quartic { interaction: settings.number(&INTERACTION) });
    Ok(Model::new(Space::Plane(field), 1, vec![4.0, 2.0], "L(x,y)=(x^2−1)(x^2−9)+Axy−(y^2−1)(y^2−9)"))
}

#[derive(Clone, Copy)]
pub struct Quartic {
    interaction: f64,
}

impl Field<Point> for Quartic {
    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }

    fn value(&self, &[x, y]: &Point) -> f64 {
        let well = |t: f64| (t * t - 1.0) * (t * t - 9.0);
        well(x) + self.interaction * x * y - well(y)
    }

    fn field(&self, &[x, y]: &Point) -> Point {
        [4.0 * x * (x * x - 5.0) + self.interaction * y, 4.0 * y * (y * y - 5.0) - self.interaction * x]
    }

    fn jacobian(&self, &[x, y]: &Point) -> Square2 {
        Square2([[12.0 * x * x - 20.0, self.interaction], [-self.interaction, 12.0 * y * y - 20.0]])
    }

    fn transposed_jacobian_times(&self, z: &Point, vector: &Point) -> Point {
        self.jacobian(z).transposed_times(vector)
    }

    /// 172 + A bounds ‖∇F‖₂ on [−4, 4]².
    fn automatic_step(&self) -> f64 {
        0.5 / (172.0 + self.interaction)
    }

    /// The second derivative of (t² − 1)(t² − 9) is at least −20, so u + sF(u) is strongly monotone for s < 1/20.
    fn implicit_step_limit(&self) -> Option<f64> {
        Some(1.0 / 20.0)
    }
}
