//! The paper's first experiment: a quadratic with a random A, and with D and C scaled by α.
//!
//! A's entries are normal with variance 1/√n. D and C are each α(S + (|λ_min(S)| + 1)I), where S is the
//! symmetric part of such a matrix. The solution and the start are standard normal.

use std::cell::LazyCell;

use super::{Inputs, MOST_VARIABLES, Model, ProblemKind, USUAL_METHODS, check_size, linear};
use crate::error::Result;
use crate::linalg::{Column, Packed, Vector, spectrum};
use crate::parameter::{Kind, Parameter, Range, Scale, Settings};
use crate::random::{Random, Stream};

pub static KIND: ProblemKind = ProblemKind {
    key: "random-quadratic",
    label: "Random quadratic",
    parameters: &[N, M, ALPHA],
    example: "n=10&m=10&alpha=0.01",
    methods: USUAL_METHODS,
    build,
};

const SIZE: Kind = Kind::Whole(1, MOST_VARIABLES as u64);
const N: Parameter = size_parameter("n", "Size n", "How many variables minimise.");
const M: Parameter = size_parameter("m", "Size m", "How many variables maximise.");
const ALPHA: Parameter = Parameter::number(
    "alpha",
    "Convexity α",
    Range::NOT_NEGATIVE,
    "The scale of D and C; 0 is a bilinear game.",
)
.or(0.01)
.slider("alpha", 1e-5, 10.0, Scale::LogFromZero);

const fn size_parameter(key: &'static str, label: &'static str, help: &'static str) -> Parameter {
    Parameter::new(key, label, SIZE, help).or(10.0).slider("size", 1.0, 50.0, Scale::Linear)
}

fn build(settings: &Settings, Inputs { seed, .. }: Inputs) -> Result<Model> {
    let (n, m, alpha) = (settings.number(&N) as usize, settings.number(&M) as usize, settings.number(&ALPHA));
    check_size("n + m", n + m)?;
    let normals = move |len: usize, stream| {
        let mut random = Random::new(seed, stream);
        Column::tabulate(len, |_| random.normal())
    };
    let convex = move |size, stream| (alpha > 0.0).then(|| Convex::new(size, Random::new(seed, stream)));
    let blocks = LazyCell::new(move || {
        (
            normals(m * n, Stream::Interaction),
            convex(n, Stream::MinimiserBlock),
            convex(m, Stream::MaximiserBlock),
        )
    });
    let a_deviation = deviation(n);
    let hessian = move |i: usize, j: usize| match (&*blocks, i < n, j < n) {
        ((_, d, _), true, _) => d.as_ref().map_or(0.0, |d| alpha * d.entry(i, j)),
        ((a, _, _), false, true) => a_deviation * a[(i - n) * n + j],
        ((_, _, c), false, false) => c.as_ref().map_or(0.0, |c| -alpha * c.entry(i - n, j - n)),
    };
    let mut model =
        linear::model(n, Box::new(hessian), &normals(n + m, Stream::Solution), normals(n + m, Stream::Start));
    model.is_convex_concave = true;
    Ok(model)
}

/// The standard deviation of the entries of a random matrix with `size` columns.
fn deviation(size: usize) -> f64 {
    1.0 / (size as f64).sqrt().sqrt()
}

/// A random symmetric matrix, shifted until its eigenvalues are at least 1.
struct Convex {
    random_part: Packed,
    shift: f64,
}

impl Convex {
    fn new(size: usize, mut random: Random) -> Self {
        // An off-diagonal entry of the symmetric part is the mean of two entries, and so has half the variance.
        let (on, off) = (deviation(size), deviation(size) * std::f64::consts::FRAC_1_SQRT_2);
        let random_part =
            Packed::from_lower(size, &mut |i, j| random.normal() * if i == j { on } else { off });
        let (least, _) = spectrum::extremes(size, &|vector| random_part.times_each(&[vector]).remove(0));
        Self { random_part, shift: least.abs() + 1.0 }
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        self.random_part.entry(i, j) + if i == j { self.shift } else { 0.0 }
    }
}
