//! The root that the view is about, with F's linear model there.

use crate::analysis::{Factors, RootSearch, Stationary, is_root};
use crate::error::{ErrorKind, Result};
use crate::linalg::{Point, Vector, is_in_square, sort_by_number};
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
    /// While the roots are sought: the plan to linearise, and the search under way.
    seeking: Option<(Plan, RootSearch)>,
    /// What the search of the window found, while a closer one follows it.
    earlier: Vec<Stationary>,
    /// Those in the window, from left to right. A linear problem, whose ∇F is the same everywhere, may have none.
    pub roots: Vec<Stationary>,
    pub chosen: Option<usize>,
    /// `None` if no root has been found.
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

impl Linearisation {
    pub fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let (asked, is_in_plane) = (asked(scene, plan)?, plan.model.plane().is_some());
        Ok(Self {
            asked,
            seeking: is_in_plane.then(|| (plan.clone(), RootSearch::in_square(asked.0))),
            earlier: Vec::new(),
            roots: Vec::new(),
            chosen: None,
            factors: (!is_in_plane).then(|| plan.factors(&plan.model.start)),
            is_faithful: true,
        })
    }

    pub fn seeks_roots(&self) -> bool {
        self.seeking.is_some()
    }

    pub fn is_done(&self) -> bool {
        !self.seeks_roots() && self.factors.as_ref().is_none_or(Factors::is_done)
    }

    /// Takes the search a little further or, outside the plane, the eigenvalues.
    pub fn advance(&mut self) {
        let Some((plan, search)) = &mut self.seeking else {
            return self.factors.iter_mut().for_each(Factors::advance);
        };
        search.advance(plan.model.plane().expect("roots are sought only in the plane"));
        if !search.is_done() {
            return;
        }
        let (mut found, (window, near)) = (search.found(), self.asked);
        // Where the window has too many roots to list, those round the point that was asked for are added.
        if found.has_more && self.earlier.is_empty() {
            (self.earlier, *search) = (found.points, RootSearch::in_square((near, window.1 / 8.0)));
            return;
        }
        let mut roots = std::mem::take(&mut self.earlier);
        let is_new =
            |root: &Stationary| roots.iter().all(|known| known.point.distance(&root.point) > 1e-6 * window.1);
        found.points.retain(|root| is_in_square(root.point, window) && is_new(root));
        roots.append(&mut found.points);
        if let Some((plan, _)) = self.seeking.take() {
            self.choose_among(roots, &plan);
        }
    }

    fn choose_among(&mut self, mut roots: Vec<Stationary>, plan: &Plan) {
        let (((centre, _), near), model) = (self.asked, &plan.model);
        // Rounding must not decide the order of two roots, one over the other.
        sort_by_number(&mut roots, |root| root.point[0] + 1e-6 * root.point[1]);
        let distance = |index: &usize| roots[*index].point.distance(&near);
        self.chosen = (0..roots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let point = self.chosen.map(|index| roots[index].point).or(model.is_linear().then_some(centre));
        self.factors = point.map(|point| plan.factors(&point).finished());
        self.is_faithful =
            model.is_linear() || point.zip(model.plane()).is_some_and(|(point, field)| is_root(field, point));
        self.roots = roots;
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
