//! The root that the view is about, with F's linear model there.

use std::rc::Rc;

use crate::analysis::{Factors, RootSearch, Stationary, is_root};
use crate::error::{ErrorKind, Result};
use crate::linalg::{Point, Vector, is_in_square};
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
    plan: Plan,
    /// The search for roots, while it is under way.
    search: Option<RootSearch>,
    /// What the search of the window found, while a closer one follows it.
    earlier: Vec<Stationary>,
    /// Those in the window, from left to right. A linear problem, whose ∇F is the same everywhere, may have none.
    pub roots: Vec<Stationary>,
    /// Whether the window has more roots than those.
    pub has_more: bool,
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
            plan: plan.clone(),
            search: is_in_plane.then(|| RootSearch::in_square(asked.0)),
            earlier: Vec::new(),
            roots: Vec::new(),
            has_more: false,
            chosen: None,
            factors: (!is_in_plane).then(|| plan.factors(&plan.model.start)),
            is_faithful: true,
        })
    }

    pub fn seeks_roots(&self) -> bool {
        self.search.is_some()
    }

    pub fn is_done(&self) -> bool {
        !self.seeks_roots() && self.factors.as_ref().is_none_or(Factors::is_done)
    }

    /// Takes the search a little further or, outside the plane, the eigenvalues.
    pub fn advance(&mut self) {
        let Some(search) = &mut self.search else {
            return self.factors.iter_mut().for_each(Factors::advance);
        };
        search.advance(self.plan.model.plane().expect("roots are sought only in the plane"));
        if !search.is_done() {
            return;
        }
        let (mut found, (window, near)) = (search.found(), self.asked);
        // Where the window has too many roots to list, those round the point that was asked for are added.
        if found.has_more && !self.has_more {
            self.has_more = true;
            (self.earlier, *search) = (found.points, RootSearch::in_square((near, window.1 / 8.0)));
            return;
        }
        let mut roots = std::mem::take(&mut self.earlier);
        let is_new =
            |root: &Stationary| roots.iter().all(|known| known.point.distance(&root.point) > 1e-6 * window.1);
        found.points.retain(|root| is_in_square(root.point, window) && is_new(root));
        roots.append(&mut found.points);
        // Rounding must not decide the order of two roots, one over the other.
        let position = |root: &Stationary| root.point[0] + 1e-6 * root.point[1];
        roots.sort_by(|a, b| position(a).total_cmp(&position(b)));
        (self.roots, self.search) = (roots, None);
        self.choose();
    }

    fn choose(&mut self) {
        let (((centre, _), near), plan, roots) = (self.asked, &self.plan, &self.roots);
        let distance = |index: &usize| roots[*index].point.distance(&near);
        let chosen = (0..roots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let (is_linear, field) = (plan.model.is_linear(), plan.model.plane());
        let point = chosen.map(|index| roots[index].point).or(is_linear.then_some(centre));
        self.factors = point.map(|point| plan.factors(&point).finished());
        self.is_faithful = is_linear || point.zip(field).is_some_and(|(point, field)| is_root(field, point));
        self.chosen = chosen;
    }

    /// Takes a changed `scene`, if the roots that it has or is seeking will do for that.
    pub fn take_change(&mut self, scene: &Scene, plan: &Plan, same_runs: bool) -> bool {
        let Ok(asked @ (window, near)) = asked(scene, plan) else { return false };
        if same_runs && asked == self.asked {
            return true;
        }
        let is_listed = self.roots.iter().any(|root| root.point.distance(&near) < 1e-4 * window.1);
        let will_do = plan.model.plane().is_some()
            && Rc::ptr_eq(&plan.model, &self.plan.model)
            && window == self.asked.0
            && (near == self.asked.1 || !self.has_more || is_listed);
        if will_do {
            (self.asked, self.plan) = (asked, plan.clone());
            if !self.seeks_roots() {
                self.choose();
            }
        }
        will_do
    }

    /// A root's place, on the scale of the window.
    pub fn place(&self, root: &Stationary) -> Point {
        let ((_, half), _) = self.asked;
        root.place(half)
    }

    /// The digits for a root's place: the `least`, and more in a window that is small for how far out it lies.
    pub fn digits(&self, least: usize) -> usize {
        let ((centre, half), _) = self.asked;
        least + libm::log10(centre.norm() / half).ceil().clamp(0.0, 9.0) as usize
    }

    pub fn root(&self) -> Option<&Stationary> {
        self.roots.get(self.chosen?)
    }
}
