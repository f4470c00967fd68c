//! A user's own L(x, y), with exact first and second derivatives.
//!
//! `read` turns the text into an expression graph, `graph` differentiates it, and `tape` compiles L, F and ∇F into
//! lists of instructions. Each stage takes time in proportion to the formula's length.

mod function;
mod graph;
mod parameters;
mod read;
pub mod retyping;
mod tape;
#[cfg(test)]
mod tests;
mod wide;
mod wide_operation;

use std::rc::Rc;

use super::{Field, Inputs, Model, ProblemKind, Space, USUAL_METHODS, step_for_box};
use crate::error::Result;
use crate::linalg::{Point, Square, Square2, Vector};
use crate::parameter::Settings;
use graph::{Graph, Node};
pub use parameters::{BOX, FORMULA, PARAMETERS};
use read::Reading;
pub use read::name_of;
pub use read::vocabulary::function as function_named;
use tape::Tape;

pub static KIND: ProblemKind = ProblemKind {
    key: "formula",
    label: "Your own formula",
    parameters: &[FORMULA, PARAMETERS, BOX],
    example: "formula=x^2/10+Axy-cos(y)&parameters=A:1",
    methods: USUAL_METHODS,
    build,
};

fn build(settings: &Settings, _: Inputs) -> Result<Model> {
    let half = settings.number(&BOX);
    let mut reading = read::read(settings.text(&FORMULA), settings.table(&PARAMETERS))?;
    let mut graph = Graph::new();
    let (value, markup) = reading.parse(&mut graph)?;
    let lack = missing_player(&reading, &graph.uses(&[value]));
    reading.warnings.extend(lack);

    let [lx, ly] = [Graph::X, Graph::Y].map(|variable| graph.derivatives(variable, &[value])[0]);
    let minus_ly = graph.negative(ly);
    let lxx = graph.derivatives(Graph::X, &[lx])[0];
    let by_y = graph.derivatives(Graph::Y, &[lx, minus_ly]);
    let is_smooth_everywhere = graph.within_domain(value) == value && !graph.is_piecewise(value);
    let has_constant_jacobian =
        is_smooth_everywhere && [lxx, by_y[0], by_y[1]].iter().all(|&node| graph.value(node).is_some());
    let [value, lx, minus_ly] = [value, lx, minus_ly].map(|node| graph.within_domain(node));
    let field = Formula {
        value: Tape::new(&graph, [value]),
        field: Tape::new(&graph, [lx, minus_ly]),
        jacobian: Tape::new(&graph, [lxx, by_y[0], by_y[1]]),
        half,
        is_piecewise: graph.is_piecewise(value),
    };
    let (operations, is_quadratic) =
        (field.field.operations(), has_constant_jacobian && has_clear_roots(&field));
    let mut model = Model::new(Space::Plane(Rc::new(field)), 1, vec![0.75 * half, 0.5 * half], &markup);
    (model.projection.labels, model.operations) = (reading.variables, operations);
    (model.home.1, model.formula_parameters, model.warnings) = (half, reading.parameters, reading.warnings);
    model.is_quadratic_formula = is_quadratic;
    Ok(model)
}

/// Whether a `field` whose ∇F is constant has roots that linear algebra can describe. It has none if a least-squares step
/// from the origin reaches no root. If ∇F is very nearly singular, its smaller eigenvalue would be mistaken for zero.
fn has_clear_roots(field: &Formula) -> bool {
    const NEGLIGIBLE: f64 = 1e-10;
    let (jacobian, f) = (field.jacobian(&[0.0; 2]), field.field(&[0.0; 2]));
    match jacobian.inverse() {
        Some(inverse) => NEGLIGIBLE * jacobian.frobenius_norm() * inverse.frobenius_norm() < 1.0,
        None => jacobian.times(&jacobian.least_squares(1, &f)).distance(&f) <= NEGLIGIBLE * f.norm(),
    }
}

/// A warning if L does not depend on both variables. `uses` counts how often L uses each node of the graph.
fn missing_player(reading: &Reading, uses: &[usize]) -> Option<String> {
    let ([first, second], has_sliders) = (reading.variables, !reading.parameters.is_empty());
    // A slider at zero may remove a variable from the graph, and a warning that appeared during a drag would move the
    // slider from under the pointer. So when there are sliders, look at the text instead.
    let has = |node: Node, name| if has_sliders { reading.mentions(name) } else { uses[node] > 0 };
    let lack = match [has(Graph::X, first), has(Graph::Y, second)] {
        [true, true] => return None,
        [false, true] => format!("L does not depend on {first}, so the minimising player has nothing to do."),
        [true, false] => {
            format!("L does not depend on {second}, so the maximising player has nothing to do.")
        }
        [false, false] => format!("L depends on neither {first} nor {second}."),
    };
    Some(if has_sliders {
        format!("{lack} To name the variables, begin as in “L(u, v) =”.")
    } else {
        lack
    })
}

struct Formula {
    value: Tape<1>,
    field: Tape<2>,
    /// Lxx, Lxy and −Lyy.
    jacobian: Tape<3>,
    half: f64,
    is_piecewise: bool,
}

impl Field<Point> for Formula {
    fn value(&self, z: &Point) -> f64 {
        self.value.run(z)[0]
    }

    fn field(&self, z: &Point) -> Point {
        self.field.run(z)
    }

    fn jacobian(&self, z: &Point) -> Square2 {
        let [xx, xy, minus_yy] = self.jacobian.run(z);
        Square2([[xx, xy], [-xy, minus_yy]])
    }

    fn transposed_jacobian_times(&self, z: &Point, vector: &Point) -> Point {
        self.jacobian(z).transposed_times(vector)
    }

    fn automatic_step(&self) -> f64 {
        step_for_box(self, [0.0; 2], [self.half; 2], 32)
    }

    fn is_piecewise(&self) -> bool {
        self.is_piecewise
    }

    fn is_undefined(&self, z: &Point) -> bool {
        self.field.is_undefined(z)
    }
}
