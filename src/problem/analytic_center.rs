//! The analytic centre of a polytope: L = −Σ log yᵢ + wᵀ(Ax − b + y), with z = (x, y, w).
//!
//! The minimising variables are x and the slacks y. Equalities have no slack, and their multipliers come last in w.

use std::ops::Range;
use std::rc::Rc;

use nalgebra::DMatrix;

use super::input::Data;
use super::polygon::Polygon;
use super::polytope::Polytope;
use super::quadratic::sparse_matrix;
use super::{FILE, Field, Inputs, Model, ProblemKind, Source, Space, TABLES_TOLERANCE, check_size};
use crate::error::Result;
use crate::linalg::{Column, Vector};
use crate::parameter::{Kind, Parameter, Settings, Value};
use crate::random::{Random, Stream};

pub static KIND: ProblemKind = ProblemKind {
    key: "analytic-center",
    label: "Analytic centre",
    parameters: &[A, B, FILE, AS_PUBLISHED],
    example: "a=-1,0;0,-1;1,-1;1,1;-1,3&b=0,0,3,6,8",
    // These are the methods in the paper's table for this problem, which omits J-symm-Tr.
    methods: &["egm", "broyden", "jsymm", "jsymm-ls"],
    build,
};

const A: Parameter = Parameter::new("a", "Matrix A", Kind::Matrix, "The polytope is Ax ≤ b.");
const B: Parameter = Parameter::new("b", "Right side b", Kind::List, "One number for each row of A.");
pub const AS_PUBLISHED: Parameter = Parameter::flag(
    "asPublished",
    "As published",
    false,
    "Builds the polytope from the file as the paper’s code does.",
);

fn polytope(settings: &Settings, inputs: Inputs) -> Result<Polytope> {
    match (inputs.source(settings, &A)?, settings.list(&B)) {
        (Source::File(_), Some(_)) => Err(B.error("cannot be given with a file")),
        (Source::File(Data::Matrix(_)), _) => {
            Err(FILE.error("must be an MPS file, since a matrix alone makes no polytope"))
        }
        (Source::File(Data::Program(program)), _) if settings.flag(&AS_PUBLISHED) => {
            Ok(Polytope::as_published(program))
        }
        (Source::File(Data::Program(program)), _) => Ok(Polytope::of(program)),
        (Source::Written(_), _) if settings.flag(&AS_PUBLISHED) => {
            Err(AS_PUBLISHED.error("applies only to a file"))
        }
        (Source::Written(rows), Some(right)) if right.len() == rows.len() => {
            Ok(Polytope { matrix: sparse_matrix(&A, rows)?, right: right.clone(), inequalities: rows.len() })
        }
        (Source::Written(rows), right) => {
            let (rows, given, [a, b]) = (rows.len(), right.map_or(0, Vec::len), [A.label, B.label]);
            let error = B.error(format!("must have a number for each of a’s {rows} rows, not {given}"));
            Err(error.until_next_edit(format!(
                "{a} has {rows} rows and {b} has {given} numbers. Next, give {b} one number for each row of {a}."
            )))
        }
    }
}

fn build(settings: &Settings, inputs: Inputs) -> Result<Model> {
    let polytope = Rc::new(polytope(settings, inputs)?);
    let (columns, n) = (polytope.matrix.columns, polytope.matrix.columns + polytope.inequalities);
    let size = n + polytope.right.len();
    check_size(if inputs.file.is_some() { FILE.key } else { A.key }, size)?;
    let mut random = Random::new(inputs.seed, Stream::Start);
    let start = polytope.start_at(&Column::tabulate(columns, |_| random.uniform()));

    let field = Rc::new(AnalyticCenter(polytope.clone()));
    let mut model = Model::new(Space::General(field), n, start, "L(x,y,w)=−∑\\log y_i+w^⊤(Ax−b+y)");
    if columns >= 2 {
        (model.projection.axes, model.projection.labels) = ([0, 1], ["x₁", "x₂"].map(super::Name::fixed));
    }
    model.polygon =
        (columns == 2 && polytope.inequalities == polytope.right.len()).then_some(Polygon(polytope));
    model.home = model.polygon.as_ref().and_then(Polygon::home).unwrap_or(model.home);
    model.tolerance = TABLES_TOLERANCE;
    (model.step_fraction, model.is_convex_concave) = (super::LINEAR_STEP_FRACTION, true);
    model.defaults = vec![
        ("broyden", "step", Value::Number(0.008)),
        ("broyden", "unitBelow", Value::Number(0.0)),
        ("broyden", "initialDiagonal", Value::List(vec![1.0; size])),
        ("jsymm", "step", Value::Number(0.04)),
        ("jsymm", "unitBelow", Value::Number(0.0)),
        ("jsymm-ls", "armijo", Value::Flag(true)),
        ("jsymm-ls", "c1", Value::Number(0.1)),
        ("jsymm-ls", "minStep", Value::Number(1e-4)),
    ];
    Ok(model)
}

struct AnalyticCenter(Rc<Polytope>);

impl AnalyticCenter {
    fn split<'a>(&self, z: &'a [f64]) -> [&'a [f64]; 3] {
        let slacks = self.positive();
        [&z[..slacks.start], &z[slacks.clone()], &z[slacks.end..]]
    }

    /// Ax + y, where y counts as zero in the rows of equalities.
    fn rows(&self, x: &[f64], y: &[f64]) -> Column {
        let mut rows = self.0.matrix.times(x);
        rows.iter_mut().zip(y).for_each(|(row, slack)| *row += slack);
        rows
    }
}

impl Field<Column> for AnalyticCenter {
    fn value(&self, z: &Column) -> f64 {
        let [x, y, w] = self.split(z);
        self.rows(x, y).minus(&self.0.right).dot(&w.to_vec()) - y.iter().copied().map(libm::log).sum::<f64>()
    }

    fn field(&self, z: &Column) -> Column {
        let [x, y, w] = self.split(z);
        let by_slack = y.iter().zip(w).map(|(&y, w)| if y > 0.0 { w - 1.0 / y } else { f64::NAN });
        [self.0.matrix.transposed_times(w), by_slack.collect(), self.0.right.minus(&self.rows(x, y))].concat()
    }

    fn jacobian(&self, z: &Column) -> DMatrix<f64> {
        let (slacks, mut jacobian) = (self.positive(), DMatrix::zeros(z.len(), z.len()));
        let of_slacks = slacks.clone().enumerate().map(|(i, j)| (i, j, 1.0));
        for (i, j, value) in self.0.matrix.entries().chain(of_slacks) {
            (jacobian[(j, slacks.end + i)], jacobian[(slacks.end + i, j)]) = (value, -value);
        }
        slacks.for_each(|j| jacobian[(j, j)] = 1.0 / (z[j] * z[j]));
        jacobian
    }

    fn transposed_jacobian_times(&self, z: &Column, vector: &Column) -> Column {
        let ([_, y, _], [of_x, of_y, of_w]) = (self.split(z), self.split(vector));
        let by_slack = (0..y.len()).map(|i| of_y[i] / (y[i] * y[i]) - of_w[i]);
        [self.0.matrix.transposed_times(of_w).scaled(-1.0), by_slack.collect(), self.rows(of_x, of_y)]
            .concat()
    }

    /// The barrier's curvature is unbounded, so this stepsize ensures stability only for the linear part of F.
    fn automatic_step(&self) -> f64 {
        (super::LINEAR_STEP_FRACTION / (1.0 + self.0.matrix.norm())).clamp(f64::MIN_POSITIVE, 0.04)
    }

    fn is_undefined(&self, z: &Column) -> bool {
        self.split(z)[1].iter().any(|&y| y <= 0.0)
    }

    fn positive(&self) -> Range<usize> {
        self.0.matrix.columns..self.0.matrix.columns + self.0.inequalities
    }

    fn why_no_solution(&self, z: &Column) -> Option<&'static str> {
        let [x, y, w] = self.split(z);
        self.0.why_no_solution(x, y, &w[y.len()..])
    }
}
