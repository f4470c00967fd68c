//! A bilinear zero-sum game, L = wᵀAx, on a sparse matrix.

use std::rc::Rc;

use nalgebra::DMatrix;

use super::input::TABLE_OPTIONS;
use super::quadratic::sparse_matrix;
use super::{
    FILE, Field, Inputs, LINEAR_STEP_FRACTION, Model, PAPER_METHODS, ProblemKind, Source, Space,
    TABLES_TOLERANCE, check_size, linear, step_for_norm,
};
use crate::error::Result;
use crate::linalg::{Column, Sparse, Vector};
use crate::parameter::{Kind, Parameter, Settings, Value};
use crate::random::{Random, Stream};

pub static KIND: ProblemKind = ProblemKind {
    key: "bilinear",
    label: "Bilinear game of a matrix",
    parameters: &[A, FILE, TABLE_OPTIONS[0], TABLE_OPTIONS[1], TABLE_OPTIONS[2], TABLE_OPTIONS[3]],
    example: "a=0,1,-1;-1,0,1;1,-1,0",
    methods: PAPER_METHODS,
    build,
};

const A: Parameter =
    Parameter::new("a", "Matrix A", Kind::Matrix, "m×n: a row for each maximising variable.");

fn build(settings: &Settings, inputs: Inputs) -> Result<Model> {
    let matrix = match inputs.source(settings, &A)? {
        Source::File(data) => data.matrix().clone(),
        Source::Written(rows) => sparse_matrix(&A, rows)?,
    };
    let (n, m) = (matrix.columns, matrix.rows.len());
    check_size(if inputs.file.is_some() { FILE.key } else { A.key }, n + m)?;
    let mut random = Random::new(inputs.seed, Stream::Start);
    let start = Column::tabulate(n + m, |_| random.uniform());
    let mut model = match (n, m, matrix.times(&vec![1.0; n])[0]) {
        (1, 1, a) => linear::model(1, Box::new(move |i, j| if i == j { 0.0 } else { a }), &[0.0; 2], start),
        _ => Model::new(Space::General(Rc::new(Bilinear(matrix))), n, start, ""),
    };
    (model.formula, model.tolerance, model.home.1) = ("L(x,w)=w^⊤Ax".to_owned(), TABLES_TOLERANCE, 1.5);
    (model.step_fraction, model.is_convex_concave) = (LINEAR_STEP_FRACTION, true);
    model.defaults = ["broyden", "jsymm"].map(|method| (method, "step", Value::Number(0.08))).to_vec();
    Ok(model)
}

struct Bilinear(Sparse);

impl Field<Column> for Bilinear {
    fn value(&self, z: &Column) -> f64 {
        self.0.times(z).dot(&z[self.0.columns..].to_vec())
    }

    fn field(&self, z: &Column) -> Column {
        [self.0.transposed_times(&z[self.0.columns..]), self.0.times(z).scaled(-1.0)].concat()
    }

    fn jacobian(&self, z: &Column) -> DMatrix<f64> {
        let (n, mut jacobian) = (self.0.columns, DMatrix::zeros(z.len(), z.len()));
        for (i, j, value) in self.0.entries() {
            (jacobian[(j, n + i)], jacobian[(n + i, j)]) = (value, -value);
        }
        jacobian
    }

    /// ∇F is antisymmetric.
    fn transposed_jacobian_times(&self, _: &Column, vector: &Column) -> Column {
        self.field(vector).scaled(-1.0)
    }

    fn automatic_step(&self) -> f64 {
        step_for_norm(LINEAR_STEP_FRACTION, self.0.norm())
    }

    fn is_linear(&self) -> bool {
        true
    }
}
