//! Follows the roots of F as the parameter varies, by numerical continuation.
//!
//! Roots are sought at evenly spaced values of the parameter, called columns. A branch is extended to the next column
//! if Newton's method leads there and back again, and det ∇F keeps its sign. Otherwise the step is halved, which
//! locates the branch's end. A change in the root's kind is located in the same way.

use std::rc::Rc;

use crate::analysis::{PointKind, RootSearch, Stationary, root_near};
use crate::linalg::{Point, Vector, is_in_square};
use crate::problem::Model;
use crate::view::common::swept::Swept;

const COLUMNS: usize = 128;
/// The accuracy with which a branch's end is located, as a fraction of the axis.
const FINEST: f64 = 1e-9;
/// The furthest that a root may move in one step, as a fraction of the window's half-side. This prevents jumps to
/// another branch, and keeps the line smooth.
const LONGEST_MOVE: f64 = 0.04;
/// A root may change its kind only in a step that is shorter than this fraction of the axis.
const KIND_CHANGE: f64 = 1e-6;
const MOST_TRIALS: usize = 300;
/// Singular points that are closer than this fraction of the axis are labelled with a single value.
pub const SAME_VALUE: f64 = 1e-5;

/// A position on the axis, as a fraction, and a root there.
type Node = (f64, Stationary);

struct Branch {
    nodes: Vec<Node>,
    /// Whether the branch has reached the latest column without leaving the window.
    is_open: bool,
}

#[derive(Default)]
pub struct Branches {
    branches: Vec<Branch>,
    /// The points at which a branch ends because ∇F becomes singular, as at a fold.
    pub singular_points: Vec<(f64, Point)>,
    /// Roots that cannot be continued, because ∇F is singular or F is not smooth there.
    pub loose_points: Vec<(f64, Point)>,
    /// Whether some column has more roots than were found.
    pub has_more: bool,
    columns_begun: usize,
    /// The stack of tasks that remain for the latest column.
    tasks: Vec<Task>,
    /// A cache of the problem at each fraction tried for the latest column. Most branches try the same fractions.
    models: Vec<(f64, Option<Rc<Model>>)>,
}

/// A short piece of the work on one column.
enum Task {
    /// Extend the branch with this index to the column.
    Extend(usize),
    /// Search for the column's roots.
    Search(RootSearch),
    /// Begin a branch at a root that the search found, unless a branch already reaches that root.
    Begin(Stationary),
}

/// A point on a branch: a root, with the problem and the position on the axis to which it belongs.
struct BranchPoint {
    fraction: f64,
    model: Rc<Model>,
    root: Stationary,
}

impl BranchPoint {
    fn determinant(&self) -> f64 {
        let field = self.model.plane().expect("the view needs the plane");
        field.jacobian(&self.root.point).determinant()
    }

    /// Continues the root to the `model` at another `fraction`, if that is safe. `half` is the window's half-side.
    fn moved_to(&self, fraction: f64, model: Rc<Model>, half: f64) -> Option<Self> {
        let point = self.root.point;
        let next = Self { fraction, root: root_near(model.plane()?, point)?, model };
        let is_alike = next.root.point.distance(&point) <= LONGEST_MOVE * half
            && next.determinant().signum() == self.determinant().signum()
            && (next.root.kind == self.root.kind || (fraction - self.fraction).abs() < KIND_CHANGE);
        let back = is_alike.then(|| root_near(self.model.plane()?, next.root.point))??;
        (back.point.distance(&point) < 1e-7 * half).then_some(next)
    }
}

impl Branches {
    pub fn is_done(&self) -> bool {
        self.columns_begun > COLUMNS && self.tasks.is_empty()
    }

    /// The parts of branches whose roots are of this `kind`, except very short ones between two other kinds.
    pub fn stretches(&self, kind: PointKind) -> impl Iterator<Item = &[Node]> {
        let all = self.branches.iter().flat_map(|branch| branch.nodes.chunk_by(|a, b| a.1.kind == b.1.kind));
        all.filter(move |nodes| {
            nodes[0].1.kind == kind && nodes[nodes.len() - 1].0 - nodes[0].0 > 100.0 * KIND_CHANGE
        })
    }

    /// The distinct fractions of the singular points, in order.
    pub fn singular_fractions(&self) -> Vec<f64> {
        let mut fractions: Vec<_> = self.singular_points.iter().map(|point| point.0).collect();
        fractions.sort_by(f64::total_cmp);
        fractions.dedup_by(|later, earlier| *later - *earlier < SAME_VALUE);
        fractions
    }

    pub fn advance(&mut self, swept: &Swept) {
        let Some(task) = self.tasks.pop() else { return self.begin_column(swept) };
        let fraction = (self.columns_begun - 1) as f64 / COLUMNS as f64;
        match task {
            Task::Extend(index) => {
                let mut nodes = std::mem::take(&mut self.branches[index].nodes);
                let is_open = self.extend(&mut nodes, fraction, swept);
                self.branches[index] = Branch { nodes, is_open };
            }
            Task::Search(search) => self.search(search, fraction, swept),
            Task::Begin(root) => self.begin_branch((fraction, root), swept),
        }
    }

    fn begin_column(&mut self, swept: &Swept) {
        self.columns_begun += 1;
        self.models.clear();
        let open = (0..self.branches.len()).filter(|&index| self.branches[index].is_open);
        self.tasks.push(Task::Search(RootSearch::in_square(swept.window)));
        self.tasks.extend(open.map(Task::Extend));
    }

    fn search(&mut self, mut search: RootSearch, fraction: f64, swept: &Swept) {
        let model = self.model_at(fraction, swept);
        let Some(field) = model.as_ref().and_then(|model| model.plane()) else { return };
        search.advance(field);
        if !search.is_done() {
            return self.tasks.push(Task::Search(search));
        }
        let found = search.found();
        self.has_more |= found.has_more;
        self.tasks.extend(found.points.into_iter().rev().map(Task::Begin));
    }

    fn begin_branch(&mut self, (fraction, root): Node, swept: &Swept) {
        if self.has_branch_to((fraction, root), swept.window.1) {
            return;
        }
        if self.model_at(fraction, swept).and_then(|model| root_near(model.plane()?, root.point)).is_none() {
            return self.loose_points.push((fraction, root.point));
        }
        let mut nodes = vec![(fraction, root)];
        self.extend(&mut nodes, (fraction - 1.0 / COLUMNS as f64).max(0.0), swept);
        nodes.reverse();
        self.branches.push(Branch { nodes, is_open: true });
    }

    fn has_branch_to(&self, (fraction, root): Node, half: f64) -> bool {
        let mut ends = self.branches.iter().filter_map(|branch| branch.nodes.last());
        ends.any(|end| end.0 == fraction && end.1.point.distance(&root.point) < 1e-6 * half)
    }

    fn model_at(&mut self, fraction: f64, swept: &Swept) -> Option<Rc<Model>> {
        if let Some((_, model)) = self.models.iter().find(|known| known.0 == fraction) {
            return model.clone();
        }
        let model = swept.model_at(fraction);
        self.models.push((fraction, model.clone()));
        model
    }

    /// Extends a branch from its last node to the fraction `goal`. Returns whether it arrives without leaving the
    /// window.
    fn extend(&mut self, nodes: &mut Vec<Node>, goal: f64, swept: &Swept) -> bool {
        let (fraction, root) = nodes[nodes.len() - 1];
        let Some(model) = self.model_at(fraction, swept) else { return false };
        let mut here = BranchPoint { fraction, model, root };
        let (first_determinant, mut step) = (here.determinant(), goal - fraction);
        for _ in 0..MOST_TRIALS {
            if here.fraction == goal || step.abs() < FINEST {
                break;
            }
            let fraction =
                if step.abs() < (goal - here.fraction).abs() { here.fraction + step } else { goal };
            let model = self.model_at(fraction, swept);
            match model.and_then(|model| here.moved_to(fraction, model, swept.window.1)) {
                Some(next) => {
                    nodes.push((next.fraction, next.root));
                    if !is_in_square(next.root.point, swept.window) {
                        return false;
                    }
                    step = if next.root.kind == here.root.kind { step } else { goal - next.fraction };
                    here = next;
                }
                None => step /= 2.0,
            }
        }
        // The branch ends at a singular point only if det ∇F has nearly vanished along the way.
        if step.abs() < FINEST && (here.determinant() / first_determinant).abs() < 0.05 {
            self.singular_points.push((here.fraction, here.root.point));
        }
        here.fraction == goal
    }
}
