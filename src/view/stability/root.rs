//! The root that the view is about, with F's linear model there.

use crate::analysis::{Factors, Stationary, is_root, stationary_points_in};
use crate::error::Result;
use crate::linalg::{Point, Vector};
use crate::parameter::{Kind, Parameter};
use crate::scene::{Plan, Scene, display};

pub const ROOT: Parameter = Parameter::new(
    "root",
    "Root",
    Kind::List,
    "The stability view is about the root nearest to this x, y; to the window’s centre if left out.",
);

pub struct Linearisation {
    /// The window, and the point that the chosen root is nearest to.
    asked: ((Point, f64), Point),
    /// Those in the window, from left to right. A linear problem, whose ∇F is the same everywhere, may have none.
    pub roots: Vec<Stationary>,
    pub chosen: Option<usize>,
    /// `None` if there is no root.
    pub factors: Option<Factors>,
    pub is_linear: bool,
    /// Whether F is smooth at the root, with a regular ∇F.
    is_simple: bool,
}

fn asked(scene: &Scene, plan: &Plan) -> Result<((Point, f64), Point)> {
    let window = display::window(&scene.view, &plan.model);
    match scene.view.list(&ROOT).map(Vec::as_slice) {
        None => Ok((window, window.0)),
        Some(&[x, y]) => Ok((window, [x, y])),
        Some(_) => Err(ROOT.error("must be two numbers, x and y").inside("view")),
    }
}

impl Linearisation {
    /// In the plane it is done at once, so that it keeps up with a slider.
    pub fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let (asked, model) = (asked(scene, plan)?, &plan.model);
        let (window, near) = asked;
        let Some(field) = model.plane() else {
            let factors = Some(plan.factors(&model.start));
            return Ok(Self {
                asked,
                roots: Vec::new(),
                chosen: None,
                factors,
                is_linear: true,
                is_simple: false,
            });
        };
        let mut roots = stationary_points_in(field, window).points;
        // Rounding must not decide the order of two roots, one over the other.
        let order = |root: &Stationary| root.point[0] + 1e-6 * root.point[1];
        roots.sort_unstable_by(|a, b| order(a).total_cmp(&order(b)));
        let distance = |index: &usize| roots[*index].point.distance(&near);
        let chosen = (0..roots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let point = chosen.map(|index| roots[index].point).or(model.is_linear().then_some(window.0));
        Ok(Self {
            asked,
            roots,
            chosen,
            factors: point.map(|point| plan.factors(&point).finished()),
            is_linear: model.is_linear(),
            is_simple: point.is_some_and(|point| is_root(field, point)),
        })
    }

    /// Whether it is at the root that `scene` asks for.
    pub fn is_for(&self, scene: &Scene, plan: &Plan) -> bool {
        asked(scene, plan).is_ok_and(|asked| asked == self.asked)
    }

    /// Why the eigenvalues do not say whether the root attracts, if they do not.
    pub fn doubt(&self) -> Option<&'static str> {
        let has_defective_zero = self.factors.as_ref()?.has_defective_zero();
        match self.is_linear {
            true => has_defective_zero.then_some("a zero eigenvalue lacks an eigenvector, and runs drift"),
            false => (!self.is_simple).then_some("∇F is singular or F is not smooth"),
        }
    }

    pub fn root(&self) -> Option<&Stationary> {
        self.roots.get(self.chosen?)
    }
}
