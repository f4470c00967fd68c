//! The bifurcation diagram: the roots of F, and where each method ends, plotted against one parameter of the problem.

mod branches;
mod controls;
mod endings;
mod layout;
mod ribbons;
mod swept;
#[cfg(test)]
mod tests;

use super::common::{Ink, Layout, PageInput, Playback, Stage, StageShape, View, ViewKind, needs};
use crate::error::Result;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{PlotInput, Rect};
use crate::scene::{Job, Plan, Scene};
use branches::Branches;
use endings::Endings;
use layout::{COORDINATE, Diagram};
use swept::{AGAINST, SPAN, Swept};

pub static KIND: ViewKind = ViewKind {
    about: "Roots and cycles as a parameter varies.",
    sketch: &[
        (Ink::Outcome(OutcomeClass::Cycle), "M54 16q44 0 44 24T54 64z"),
        (Ink::Curve, "M6 14q48 0 48 12M6 66q48 0 48-12"),
        (Ink::Axis, "M6 40h108M54 26Q54 38 6 38M54 54Q54 42 6 42"),
        (Ink::Method("egm"), "M54 16q44 0 44 24T54 64"),
    ],
    parameters: &[AGAINST, SPAN, COORDINATE],
    needs: &[needs::the_plane, swept::a_number_to_vary],
    toolbar: &[controls::axes_menu, super::controls::method_menu, super::controls::start_menu],
    is_all_verdicts: true,
    playback: Playback::None,
    shape: StageShape::Stacked,
    export_size: [860.0, 600.0],
    ..ViewKind::new("bifurcation", "Bifurcation", |scene, plan| Ok(Box::new(Bifurcation::new(scene, plan)?)))
};

struct Bifurcation {
    swept: Swept,
    branches: Branches,
    /// One entry for each method.
    endings: Vec<Endings>,
}

impl Bifurcation {
    fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let swept = Swept::new(scene, plan)?;
        let endings = scene.methods.iter().map(|method| Endings::new(method.clone())).collect();
        Ok(Self { swept, branches: Branches::default(), endings })
    }

    fn describe(&self, plan: &Plan) -> String {
        let name = format!("Bifurcation diagram against {}.", self.swept.sweep.binding.label());
        if !self.is_done() {
            return name;
        }
        let mut sentences = vec![name];
        let folds: Vec<_> =
            self.branches.singular_fractions().into_iter().map(|at| self.swept.shown(at)).collect();
        sentences.extend((!folds.is_empty()).then(|| format!("Roots meet at {}.", folds.join(", "))));
        for (method, endings) in self.endings.iter().enumerate() {
            sentences.push(format!(
                "{}: {}.",
                plan.steady_label(method),
                ribbons::describe(endings, &self.swept)
            ));
        }
        sentences.join(" ")
    }
}

impl View for Bifurcation {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(Diagram::new(input, &self.swept, &self.branches, &self.endings, area))
    }

    fn stage(&self, page: &PageInput) -> Stage {
        Stage::Own(controls::picker(page, self.swept.sweep, &self.describe(&page.plot.job.plan)))
    }

    /// Keeps the branches, and each method's endings, unless something that they depend on has changed.
    fn take_change(&mut self, scene: &Scene, plan: &Plan, _: bool) -> bool {
        let Ok(mut new) = Self::new(scene, plan) else { return false };
        if new.swept.has_roots_of(&self.swept) {
            new.branches = std::mem::take(&mut self.branches);
        }
        for endings in new.endings.iter_mut().filter(|_| new.swept.has_runs_of(&self.swept)) {
            if let Some(index) = self.endings.iter().position(|old| old.method == endings.method) {
                *endings = self.endings.swap_remove(index);
            }
        }
        *self = new;
        true
    }

    fn is_done(&self) -> bool {
        self.branches.is_done() && self.endings.iter().all(Endings::is_done)
    }

    /// The methods take turns, so that the whole picture fills in evenly.
    fn advance(&mut self, _: &Job) {
        if !self.branches.is_done() {
            self.branches.advance(&self.swept);
        }
        let unfinished = self.endings.iter_mut().filter(|endings| !endings.is_done());
        if let Some(endings) = unfinished.min_by_key(|endings| endings.columns.len()) {
            endings.advance(&self.swept);
        }
    }
}
