//! Shows whether a root attracts a first-order method, by plotting the eigenvalues of s∇F on its stability region.

mod layout;
mod regions;
mod root;
#[cfg(test)]
mod tests;
mod words;

use super::common::{
    Editor, Ink, Layout, PageInput, Playback, Stage, StageShape, View, ViewKind, ViewNode, controls,
    legend_below,
};
use crate::error::Result;
use crate::html::{Event, EventKind, option, select, when};
use crate::linalg::{Point, Vector};
use crate::number::significant;
use crate::parameter::Value;
use crate::plot::{Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene};
use layout::StabilityLayout;
use root::{Linearisation, ROOT};

pub static KIND: ViewKind = ViewKind {
    about: "Whether a root attracts each method.",
    sketch: &[
        (Ink::Backdrop, "M62 40C56 6 96 0 96 26q-4 14 0 28c0 26-40 20-34-14z"),
        (Ink::Axis, "M4 40h112M62 4v72"),
        (Ink::Method("egm"), "M62 40C56 6 96 0 96 26q-4 14 0 28c0 26-40 20-34-14z"),
        (Ink::Method("ppm"), "M62 40a22 22 0 0 0-44 0 22 22 0 0 0 44 0"),
        (Ink::Curve, "M54 32a1 1 0 1 0 .1 0M54 46a1 1 0 1 0 .1 0"),
    ],
    parameters: &[ROOT],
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
        let Some(portrait) = portrait.filter(|_| self.offers_roots(page)) else {
            return Stage::Own(canvases);
        };
        let (roots, digits) = (self.places_of_roots(), self.0.digits(6));
        Stage::Own(canvases.on(EventKind::Click, move |editor: &mut Editor, event: &Event| {
            let distance = |root: &&Point| portrait.pixel(**root).distance(&event.position);
            let nearest = roots.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            if let Some(root) = nearest.filter(|_| portrait.rect.contains(event.position)) {
                choose(editor, root, digits);
            }
        }))
    }

    fn own_controls(&self, page: &PageInput) -> ViewNode {
        // Keep the menu on the page during a search, so that it does not lose the keyboard focus.
        let waits = self.0.seeks_roots() && !page.controls.is_none();
        when(waits || self.offers_roots(page), || {
            let (roots, digits) = (self.places_of_roots(), self.0.digits(6));
            let names = self.0.roots.iter().map(|root| words::name(page.plot, &self.0, root));
            let names = names.chain(waits.then(|| "still looking…".to_owned()));
            let options = names.enumerate().map(|(index, name)| option(&index.to_string(), &name));
            let menu = select(ROOT.label, &[], &self.0.chosen.unwrap_or(0).to_string()).children(options);
            let menu = menu.on(EventKind::Change, move |editor: &mut Editor, event| {
                if let Some(root) = event.value.parse().ok().and_then(|index: usize| roots.get(index)) {
                    choose(editor, root, digits);
                }
            });
            controls::captioned(ROOT.label, menu)
        })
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

impl Stability {
    fn places_of_roots(&self) -> Vec<Point> {
        self.0.roots.iter().map(|root| self.0.place(root)).collect()
    }

    fn offers_roots(&self, page: &PageInput) -> bool {
        self.0.roots.len() > 1 && !page.controls.is_none()
    }
}

fn choose(editor: &mut Editor, root: &Point, digits: usize) {
    editor.set_display(&ROOT, Some(Value::List(root.map(|entry| significant(entry, digits)).to_vec())));
}
