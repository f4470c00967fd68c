//! Shows whether a root attracts a first-order method, by plotting the eigenvalues of s∇F on its stability region.

mod layout;
mod regions;
#[cfg(test)]
mod tests;
mod words;

use super::common::linearisation::Linearisation;
use super::common::{
    Editor, Ink, Layout, PageInput, Playback, Stage, StageShape, View, ViewKind, ViewNode, controls,
    legend_below, root_menu,
};
use crate::error::Result;
use crate::html::{Event, EventKind};
use crate::linalg::{Point, Vector};
use crate::plot::{Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene};
use layout::StabilityLayout;

pub static KIND: ViewKind = ViewKind {
    about: "Whether a root attracts each method.",
    sketch: &[
        (Ink::Backdrop, "M62 40C56 6 96 0 96 26q-4 14 0 28c0 26-40 20-34-14z"),
        (Ink::Axis, "M4 40h112M62 4v72"),
        (Ink::Method("egm"), "M62 40C56 6 96 0 96 26q-4 14 0 28c0 26-40 20-34-14z"),
        (Ink::Method("ppm"), "M62 40a22 22 0 0 0-44 0 22 22 0 0 0 44 0"),
        (Ink::Curve, "M54 32a1 1 0 1 0 .1 0M54 46a1 1 0 1 0 .1 0"),
    ],
    needs: &[a_known_jacobian],
    playback: Playback::OnRequest,
    shape: StageShape::Stacked,
    plane_frame: Some(layout::PORTRAIT),
    export_size: [860.0, 600.0],
    has_room_for_flow: false,
    ..ViewKind::new("stability", "Stability", build)
};

/// Finding all the eigenvalues takes a few seconds at this size.
const MOST_VARIABLES: usize = 400;

fn a_known_jacobian(_: &Scene, model: &Model) -> Option<&'static str> {
    match model.plane().is_some() || model.is_linear() {
        true => (model.size() > MOST_VARIABLES).then_some("takes at most 400 variables"),
        false => Some("needs a problem in the plane, or one whose F is linear"),
    }
}

fn build(scene: &Scene, plan: &Plan) -> Result<Box<dyn View>> {
    Ok(Box::new(Stability(Linearisation::new(scene, plan)?)))
}

struct Stability(Linearisation);

impl View for Stability {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(StabilityLayout::new(input, &self.0, area))
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let canvases = controls::canvases(&words::describe(page.plot, &self.0));
        let portrait = page.frames.get(layout::PORTRAIT).copied();
        let Some(portrait) = portrait.filter(|_| root_menu::offers_roots(page, &self.0)) else {
            return Stage::Own(canvases);
        };
        let roots = root_menu::places(&self.0);
        Stage::Own(canvases.on(EventKind::Click, move |editor: &mut Editor, event: &Event| {
            let distance = |root: &&Point| portrait.pixel(**root).distance(&event.position);
            let nearest = roots.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            if let Some(root) = nearest.filter(|_| portrait.rect.contains(event.position)) {
                root_menu::choose(editor, root);
            }
        }))
    }

    fn own_controls(&self, page: &PageInput) -> ViewNode {
        root_menu::menu(page, &self.0)
    }

    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, _: Rect) -> Point {
        legend_below(picture, input, main)
    }

    fn take_change(&mut self, scene: &Scene, plan: &Plan, same_runs: bool) -> bool {
        self.0.take_change(scene, plan, same_runs)
    }

    fn is_done(&self) -> bool {
        self.0.is_done()
    }

    fn seeks_roots(&self) -> bool {
        self.0.seeks_roots()
    }

    fn advance(&mut self, job: &Job) {
        self.0.advance(job);
    }
}
