//! The root that the view is about, with F's linear model there.

use crate::analysis::{Factors, Stationary, StationaryPoints, is_root, stationary_points_in};
use crate::error::{ErrorKind, Result};
use crate::linalg::{Point, Vector, is_in_square, sort_by_number};
use crate::parameter::{Kind, Parameter};
use crate::problem::Field;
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
    /// Whether the linear model describes F round the root: F is linear, or smooth with a regular ∇F.
    pub is_faithful: bool,
}

fn asked(scene: &Scene, plan: &Plan) -> Result<((Point, f64), Point)> {
    let window = display::window(&scene.view, &plan.model);
    match scene.view.list(&ROOT).map(Vec::as_slice) {
        None => Ok((window, window.0)),
        Some(&[x, y]) => Ok((window, [x, y])),
        Some(_) => Err(ROOT.error("must be two numbers, x and y").of_kind(ErrorKind::Shape).inside("view")),
    }
}

/// The roots in a `window`. Where there are too many to list, they include those round the point that is `near`.
fn roots_in(field: &dyn Field<Point>, window: (Point, f64), near: Point) -> Vec<Stationary> {
    let (StationaryPoints { mut points, has_more, .. }, half) =
        (stationary_points_in(field, window), window.1);
    if has_more {
        let mut more = stationary_points_in(field, (near, half / 8.0)).points;
        more.retain(|root| {
            is_in_square(root.point, window)
                && points.iter().all(|known| known.point.distance(&root.point) > 1e-6 * half)
        });
        points.append(&mut more);
    }
    points
}

impl Linearisation {
    /// In the plane it is done at once, so that it keeps up with a slider.
    pub fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let (asked, model) = (asked(scene, plan)?, &plan.model);
        let (window, near) = asked;
        let Some(field) = model.plane() else {
            let factors = Some(plan.factors(&model.start));
            return Ok(Self { asked, roots: Vec::new(), chosen: None, factors, is_faithful: true });
        };
        let mut roots = roots_in(field, window, near);
        // Rounding must not decide the order of two roots, one over the other.
        let order = |root: &Stationary| root.point[0] + 1e-6 * root.point[1];
        sort_by_number(&mut roots, order);
        let distance = |index: &usize| roots[*index].point.distance(&near);
        let chosen = (0..roots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let point = chosen.map(|index| roots[index].point).or(model.is_linear().then_some(window.0));
        Ok(Self {
            asked,
            roots,
            chosen,
            factors: point.map(|point| plan.factors(&point).finished()),
            is_faithful: model.is_linear() || point.is_some_and(|point| is_root(field, point)),
        })
    }

    /// Whether it is at the root that `scene` asks for.
    pub fn is_for(&self, scene: &Scene, plan: &Plan) -> bool {
        asked(scene, plan).is_ok_and(|asked| asked == self.asked)
    }

    /// A root's place, on the scale of the window.
    pub fn place(&self, root: &Stationary) -> Point {
        let ((_, half), _) = self.asked;
        root.place(half)
    }

    pub fn root(&self) -> Option<&Stationary> {
        self.roots.get(self.chosen?)
    }
}
