//! One problem, built and ready to run.

use std::cell::OnceCell;
use std::rc::Rc;

use super::automatic_step::{STEP_FRACTION, step_for_starts};
use super::name::Name;
use super::polygon::Polygon;
use super::{Field, PointKind};
use crate::linalg::{Column, Matrix, Point, Square, Vector};
use crate::parameter::Value;

/// The [`Model::home`] of most problems.
pub const USUAL_HOME: (Point, f64) = ([0.0, 0.0], 4.0);
/// The tolerance on ‖F‖ that the paper's tables use.
pub const TABLES_TOLERANCE: f64 = 1e-4;

/// The most variables for which a root is classified by factoring blocks of the Hessian.
const MOST_VARIABLES_TO_CLASSIFY: usize = 1200;

/// A problem's field. Problems in the plane use small vectors on the stack, and all others use the heap.
#[derive(Clone)]
pub enum Space {
    /// n = m = 1.
    Plane(Rc<dyn Field<Point>>),
    General(Rc<dyn Field<Column>>),
}

/// The two coordinates in which a problem is drawn.
#[derive(Clone)]
pub struct Projection {
    pub axes: [usize; 2],
    pub labels: [Name; 2],
}

pub struct Model {
    pub space: Space,
    /// The number of minimising variables.
    pub n: usize,
    /// The number of maximising variables.
    pub m: usize,
    /// L, in the markup that the page typesets.
    pub formula: String,
    /// The default starting point.
    pub start: Column,
    /// The default tolerance on ‖F‖.
    pub tolerance: f64,
    /// The *home square*, which is the square that a picture shows at first, as its centre and half its side.
    pub home: (Point, f64),
    pub projection: Projection,
    /// The known solution of a problem with more than two variables. In the plane, roots are searched for instead.
    pub solution: Option<Column>,
    /// The parameters of a user's formula, with their values.
    pub formula_parameters: Vec<(Name, f64)>,
    /// Sentences that warn of a possible mistake, such as a formula that lacks one of its variables.
    pub warnings: Vec<String>,
    /// Settings that replace a method's defaults on this problem, as (method, parameter, value).
    pub defaults: Vec<(&'static str, &'static str, Value)>,
    /// The feasible region of an analytic-centre problem whose x has two entries.
    pub polygon: Option<Polygon>,
    /// The number of operations in one evaluation of a formula's F. Zero for any other problem.
    pub operations: usize,
    /// The automatic stepsize before it is adapted to the starts. It is cached because it can be costly to find.
    usual_step: OnceCell<f64>,
    /// The automatic stepsize is at most this fraction of 1/‖∇F‖₂.
    pub step_fraction: f64,
    /// Whether L is, by its construction, convex in x and concave in w.
    pub is_convex_concave: bool,
    /// Whether a user's formula has a constant ∇F and a root. Its runs do not rely on that, unlike those of a built-in
    /// [linear](Model::is_linear) problem.
    pub is_quadratic_formula: bool,
    /// The result of [`Model::kind_of_roots`], which can be costly to find.
    kind_of_roots: OnceCell<Option<PointKind>>,
}

impl Model {
    /// A problem with the usual defaults, for the caller to adjust.
    pub fn new(space: Space, n: usize, start: Column, formula: &str) -> Self {
        let m = start.len() - n;
        let labels = match (n, m) {
            (1, 1) => ["x", "y"],
            (1, 0) => ["x₁", "x₁"],
            (_, 0) => ["x₁", "x₂"],
            _ => ["x₁", "w₁"],
        };
        let (axes, labels) = (Projection::usual_axes(n, m), labels.map(Name::fixed));
        Self {
            space,
            n,
            m,
            formula: formula.to_owned(),
            start,
            tolerance: 1e-6,
            home: USUAL_HOME,
            projection: Projection { axes, labels },
            solution: None,
            formula_parameters: Vec::new(),
            warnings: Vec::new(),
            defaults: Vec::new(),
            polygon: None,
            operations: 0,
            usual_step: OnceCell::new(),
            step_fraction: STEP_FRACTION,
            is_convex_concave: false,
            is_quadratic_formula: false,
            kind_of_roots: OnceCell::new(),
        }
    }

    /// Records the known solution, and centres the picture on it.
    pub fn around(mut self, solution: &[f64]) -> Self {
        self.home.0 = self.projection.of(solution);
        self.solution = self.plane().is_none().then(|| solution.to_vec());
        self
    }

    pub fn size(&self) -> usize {
        self.n + self.m
    }

    pub fn plane(&self) -> Option<&dyn Field<Point>> {
        if let Space::Plane(field) = &self.space { Some(field.as_ref()) } else { None }
    }

    /// Whether a picture shows only projected paths, with no contours or polygon behind them.
    pub fn is_projected(&self) -> bool {
        self.plane().is_none() && self.polygon.is_none()
    }

    pub fn is_linear(&self) -> bool {
        match &self.space {
            Space::Plane(field) => field.is_linear(),
            Space::General(field) => field.is_linear(),
        }
    }

    /// Whether L is a quadratic that has a stationary point. The roots are then a point or a subspace, and what holds near
    /// them holds everywhere.
    pub fn is_quadratic(&self) -> bool {
        self.is_linear() || self.is_quadratic_formula
    }

    /// L(z), in any dimension.
    pub fn value(&self, z: &[f64]) -> f64 {
        match &self.space {
            Space::Plane(field) => field.value(&Point::from_slice(z)),
            Space::General(field) => field.value(&z.to_vec()),
        }
    }

    /// ‖F(z)‖, in any dimension.
    pub fn residual(&self, z: &[f64]) -> f64 {
        match &self.space {
            Space::Plane(field) => field.field(&Point::from_slice(z)).norm(),
            Space::General(field) => field.field(&z.to_vec()).norm(),
        }
    }

    /// The name of the variable with this index in z, as a CSV file writes it.
    pub fn variable(&self, index: usize) -> String {
        match self.plane() {
            Some(_) => self.projection.names()[index].to_owned(),
            None if index < self.n => format!("x{}", index + 1),
            None => format!("w{}", index - self.n + 1),
        }
    }

    /// F(z), in any dimension.
    pub fn field(&self, z: &[f64]) -> Column {
        match &self.space {
            Space::Plane(field) => field.field(&Point::from_slice(z)).to_vec(),
            Space::General(field) => field.field(&z.to_vec()),
        }
    }

    /// ∇F(z), in any dimension.
    pub fn jacobian(&self, z: &[f64]) -> Matrix {
        match &self.space {
            Space::Plane(field) => {
                let jacobian = field.jacobian(&Point::from_slice(z));
                Square::tabulate(2, |i, j| jacobian.entry(i, j))
            }
            Space::General(field) => field.jacobian(&z.to_vec()),
        }
    }

    /// The kind of point that every root is, where the problem's form settles that. In the plane, `analysis` can
    /// classify any root of any problem.
    pub fn kind_of_roots(&self) -> Option<PointKind> {
        *self.kind_of_roots.get_or_init(|| match self.is_convex_concave {
            true => Some(PointKind::Nash),
            false => (self.is_linear() && self.size() <= MOST_VARIABLES_TO_CLASSIFY)
                .then(|| PointKind::of_quadratic(&self.jacobian(&self.start), self.n)),
        })
    }

    /// Whether one iteration may take several frames, so that a page should leave the runs to a worker.
    pub fn is_large(&self) -> bool {
        self.size() > 100
    }

    /// How many iterations take about a tenth of a millisecond.
    pub fn steps_in_slice(&self) -> usize {
        1 + match self.space {
            Space::Plane(_) => 20_000 / (10 + self.operations),
            Space::General(_) => 100_000 / (500 + self.size().pow(2)),
        }
    }

    pub fn usual_step_if_known(&self) -> Option<f64> {
        self.usual_step.get().copied()
    }

    /// Stores the usual stepsize that a worker has computed for the same problem.
    pub fn set_usual_step(&self, step: f64) {
        self.usual_step.set(step).ok();
    }

    /// The stepsize of first-order methods from these `starts`, when the scene gives none.
    pub fn automatic_step(&self, starts: &[Vec<f64>]) -> f64 {
        let usual = *self.usual_step.get_or_init(|| match &self.space {
            Space::Plane(field) => field.automatic_step(),
            Space::General(field) => field.automatic_step(),
        });
        self.plane().map_or(usual, |field| step_for_starts(field, usual, self.home, starts))
    }
}

impl Projection {
    /// The first variable of each player, or the first two variables if there is only one player.
    pub fn usual_axes(n: usize, m: usize) -> [usize; 2] {
        [0, if n > 0 && m > 0 { n } else { 1.min(n + m - 1) }]
    }

    /// The names of the horizontal and the vertical axis.
    pub fn names(&self) -> [&str; 2] {
        self.labels.each_ref().map(|label| &**label)
    }

    pub fn of(&self, z: &[f64]) -> Point {
        [z[self.axes[0]], z[self.axes[1]]]
    }
}
