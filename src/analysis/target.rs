//! Chooses each run's [`Target`] among the roots of the problem.

use std::rc::Rc;

use super::destination::{self, MOST_VARIABLES};
use super::roots::{Found, RootSearch, locate};
use super::{RunSettings, Target, TargetKind};
use crate::linalg::{Column, Point, Square, Vector, null_space};
use crate::problem::{Field, Model};

/// Roots that are nearer than this fraction of the home square's half-side count as one root.
const SAME_ROOT: f64 = 1e-4;
/// This many Newton steps reach a root of multiplicity 25 to within rounding.
const MOST_SHARPENING_STEPS: usize = 1000;

impl Target {
    pub fn is_same_root(&self, other: &Self, model: &Model) -> bool {
        self.kind == TargetKind::Subspace || self.point.distance(&other.point) <= SAME_ROOT * model.home.1
    }
}

/// An orthonormal basis of the directions in which the roots of a quadratic extend.
pub type Directions = Rc<Vec<Column>>;

/// The part of an `offset` that is orthogonal to all the `directions`.
pub fn across(directions: &[Column], offset: Column) -> Column {
    directions.iter().fold(offset, |rest, direction| rest.add_scaled(-rest.dot(direction), direction))
}

/// What is known of a problem's roots. All the runs of a job share it.
pub enum Roots {
    /// The search of a square of the plane is under way.
    Sought(RootSearch),
    Listed(Vec<Target>),
    /// One root of a quadratic, and the directions in which the others lie.
    Subspace(Column, Directions),
    /// Nothing can be computed in advance.
    Unknown,
}

impl Roots {
    /// Begins to look for the roots of `model`. In the plane they are sought around the point `near`, if that is given.
    pub fn new(model: &Model, near: Option<Point>) -> Self {
        if model.is_quadratic() && model.size() <= MOST_VARIABLES {
            let origin = || destination::polished(model, vec![0.0; model.size()]);
            let root = model.solution.clone().unwrap_or_else(origin);
            let directions = null_space(&model.jacobian(&root), model.n);
            return Self::Subspace(root, directions.into());
        }
        let square = (near.unwrap_or(model.home.0), model.home.1);
        model.plane().map_or(Self::Unknown, |_| Self::Sought(RootSearch::in_square(square)))
    }

    /// Does a little more of the search. Returns whether it was already over.
    pub fn advance(&mut self, model: &Model) -> bool {
        let (Self::Sought(search), Some(field)) = (&mut *self, model.plane()) else { return true };
        search.advance(field);
        if search.is_done() {
            *self = Self::Listed(
                search.found().points.iter().filter_map(|root| in_plane(field, root.point)).collect(),
            );
        }
        false
    }

    pub fn directions(&self) -> Directions {
        if let Self::Subspace(_, directions) = self { directions.clone() } else { Directions::default() }
    }

    /// The known root that is nearest to `point`. If a run `has_converged` there, that is the root which it reached.
    pub fn nearest(
        &self,
        model: &Model,
        point: &[f64],
        has_converged: bool,
        settings: RunSettings,
    ) -> Option<Target> {
        let point = point.to_vec();
        let alone = |point, kind| Target { point, kind, has_others: false };
        match (self, model.plane()) {
            (Self::Subspace(root, directions), _) if directions.is_empty() => {
                Some(alone(root.clone(), TargetKind::Regular))
            }
            (Self::Subspace(root, directions), _) => {
                let point = point.minus(&across(directions, point.minus(root)));
                Some(Target { point, kind: TargetKind::Subspace, has_others: true })
            }
            (Self::Listed(listed), Some(field)) => {
                let beside = in_plane(field, Point::from_slice(&point));
                let others = listed.iter().filter(|_| !has_converged || beside.is_none());
                let distance = |root: &&Target| root.point.distance(&point);
                let nearest =
                    beside.iter().chain(others).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
                Some(Target {
                    has_others: listed.iter().any(|root| !root.is_same_root(nearest, model)),
                    ..nearest.clone()
                })
            }
            _ if model.size() > MOST_VARIABLES => Some(alone(model.solution.clone()?, TargetKind::Given)),
            _ if has_converged => Some(alone(destination::polished(model, point), TargetKind::Regular)),
            _ => Some(alone(destination::root_from(model, &point, settings)?, TargetKind::Regular)),
        }
    }
}

/// The root that is found from `start`, as accurately as rounding allows.
fn in_plane(field: &dyn Field<Point>, start: Point) -> Option<Target> {
    let Found::Root(root) = locate(field, start) else { return None };
    let point = if root.is_on_line(field) { root.point } else { sharpened(field, root.point) };
    let kind = if root.is_simple { TargetKind::Regular } else { TargetKind::Singular };
    Some(Target { point: point.to_vec(), kind, has_others: false })
}

/// Takes Newton's steps from a `root` for as long as each leads to a shorter one. They use the exact inverse of ∇F, since a
/// least-squares step would ignore the direction in which a multiple root is flat.
fn sharpened(field: &dyn Field<Point>, mut root: Point) -> Point {
    let step_from = |z: &Point| match field.field(z) {
        [0.0, 0.0] => Some([0.0; 2]),
        f => Some(field.jacobian(z).inverse()?.times(&f)),
    };
    for _ in 0..MOST_SHARPENING_STEPS {
        let shrinks =
            |step: &Point| step_from(&root.minus(step)).is_some_and(|next| next.norm() < step.norm());
        let Some(step) = step_from(&root).filter(shrinks) else { break };
        root = root.minus(&step);
    }
    root
}
