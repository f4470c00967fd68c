//! The bifurcation diagram: the roots of F, and where each method ends, plotted against one parameter of the problem.

mod branches;
mod endings;
mod layout;
mod ribbons;
#[cfg(test)]
mod tests;

use super::common::sweep::{Sweep, sweepable};
use super::common::swept::Swept;
use super::common::variation::{self, AGAINST, SPAN, Variation};
use super::common::{
    Ink, Layout, PageInput, Playback, Stage, StageShape, View, ViewKind, ViewNode, controls, needs,
    variation_controls,
};
use crate::error::Result;
use crate::html::select;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene, SliderBinding};
use branches::Branches;
use endings::Endings;
use layout::{COORDINATE, Diagram};

pub static KIND: ViewKind = ViewKind {
    about: "Roots and cycles as a parameter varies.",
    sketch: &[
        (Ink::Outcome(OutcomeClass::Cycle), "M54 16q44 0 44 24T54 64z"),
        (Ink::Curve, "M6 14q48 0 48 12M6 66q48 0 48-12"),
        (Ink::Axis, "M6 40h108M54 26Q54 38 6 38M54 54Q54 42 6 42"),
        (Ink::Method("egm"), "M54 16q44 0 44 24T54 64"),
    ],
    parameters: &[AGAINST, SPAN, COORDINATE],
    needs: &[needs::the_plane, a_number_to_vary],
    toolbar: &[axes_menu, controls::method_menu, controls::start_menu],
    is_all_verdicts: true,
    playback: Playback::None,
    shape: StageShape::Stacked,
    export_size: [860.0, 600.0],
    ..ViewKind::new("bifurcation", "Bifurcation", |scene, plan| Ok(Box::new(Bifurcation::new(scene, plan)?)))
};

fn a_number_to_vary(scene: &Scene, model: &Model) -> Option<&'static str> {
    choices(scene, model).is_empty().then_some("needs a parameter to vary, such as the a in x^2 + axy")
}

fn choices(scene: &Scene, model: &Model) -> Vec<SliderBinding> {
    sweepable(SliderBinding::of_problem(scene, model))
}

/// What the scene asks to vary. If it names an unknown parameter, as it may while a formula is being retyped, the first
/// parameter is used.
fn variation(scene: &Scene, plan: &Plan) -> Result<Variation> {
    let choices = choices(scene, &plan.model);
    let named = variation::named(scene, &choices);
    // The view of rates may have left the span of a method's parameter in the scene.
    let is_own_span =
        named.is_some() || variation::named(scene, &variation::of_methods(&scene.methods)).is_none();
    let usual = Sweep::new(named.unwrap_or(choices[0]), &plan.model);
    Variation::new(scene, plan, choices, usual, is_own_span)
}

fn axes_menu(page: &PageInput) -> ViewNode {
    let PlotInput { scene, job, .. } = page.plot;
    let [x, y] = job.plan.model.projection.names();
    let menu = select(COORDINATE.label, &[("x", x), ("y", y)], scene.view.text(&COORDINATE));
    let vertical = controls::captioned(COORDINATE.label, controls::setting(menu, &COORDINATE));
    variation(scene, &job.plan)
        .map(|own| variation_controls::axes_menu(page, &own, vertical))
        .unwrap_or_default()
}

struct Bifurcation {
    variation: Variation,
    swept: Swept,
    branches: Branches,
    /// One entry for each method.
    endings: Vec<Endings>,
}

impl Bifurcation {
    fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let variation = variation(scene, plan)?;
        let swept = Swept::new(scene, plan, variation.sweep)?;
        let endings = scene.methods.iter().map(|method| Endings::new(method.clone())).collect();
        Ok(Self { variation, swept, branches: Branches::default(), endings })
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
        // The ribbons below the diagram share its axis.
        let axis = page.frames.first().map(|frame| Rect { height: f64::INFINITY, ..frame.rect });
        Stage::Own(variation_controls::picker(
            page,
            &self.variation,
            axis,
            |_| None,
            &self.describe(&page.plot.job.plan),
        ))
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
