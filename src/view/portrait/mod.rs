//! The phase portrait: every method's paths in one picture of the plane.

mod controls;
mod names;
mod principal;
mod settings;
mod swarm;

use super::common::{
    Ink, Layout, Motion, PageInput, Pieces, Stage, View, ViewKind, ViewNode, legend_and_convergence,
    legend_below,
};
use crate::analysis::Stationary;
use crate::error::Result;
use crate::linalg::Point;
use crate::plot::axes::Sides;
use crate::plot::key::Key;
use crate::plot::paths;
use crate::plot::plane::{Panel, Panels};
use crate::plot::{Frame, Picture, PlotInput, Projected, Rect, Shape};
use crate::scene::{Job, Plan, Scene, display};
use principal::Principal;
use settings::{NAMES, PROJECTION, SWARM};
use swarm::Swarm;

pub static KIND: ViewKind = ViewKind {
    parameters: &[SWARM, PROJECTION, NAMES],
    about: "Every method’s path in the plane.",
    sketch: &[
        (Ink::Backdrop, "M0 0h120v80H0z"),
        (Ink::Method("egm"), "M98 22C80 2 38 6 36 38c-1 30 47 32 47 2 0-28-44-28-44 0"),
        (Ink::Method("jsymm-tr"), "M98 22 82 29 70 36 60 40"),
    ],
    toolbar: TOOLBAR,
    plane_frame: Some(0),
    ..ViewKind::new("portrait", "Phase portrait", |scene, plan| Portrait::build(scene, plan, &ONE_PANEL))
};

pub const TOOLBAR: &[fn(&PageInput) -> ViewNode] = &[controls::projection_menu, controls::layers_menu];

/// How a portrait divides its area among the methods.
pub struct Arrangement {
    /// Lays out at least one panel, given the number of methods, the available area and the window.
    pub panels: fn(usize, Rect, (Point, f64)) -> Vec<Panel>,
    /// Draws the title of one panel.
    pub label: fn(&mut Picture, PlotInput, &Panel),
    /// Whether all methods share one panel. If so, they need names beside their paths, and a legend in an export.
    pub is_shared: bool,
}

pub static ONE_PANEL: Arrangement = Arrangement {
    panels: |methods, room, window| {
        let frame = Frame::around(room.inside(0.0, 0.0, 6.0, 0.0), window);
        vec![Panel { frame, sides: Sides::BOTH, methods: 0..methods }]
    },
    label: |_, _, _| {},
    is_shared: true,
};

pub struct Portrait {
    arrangement: &'static Arrangement,
    swarm: Option<Swarm>,
    principal: Option<Principal>,
}

impl Portrait {
    pub fn build(scene: &Scene, plan: &Plan, arrangement: &'static Arrangement) -> Result<Box<dyn View>> {
        let mut portrait = Self { arrangement, swarm: None, principal: None };
        portrait.take_change(scene, plan, false);
        Ok(Box::new(portrait))
    }

    fn projected<'a>(&'a self, job: &'a Job) -> Projected<'a> {
        self.principal.as_ref().map_or_else(|| Projected::of(job), |own| own.projected(job))
    }

    /// A note that says which two coordinates are shown, for a problem with more than two variables.
    fn projection_note(&self, job: &Job) -> Option<String> {
        let model = &job.plan.model;
        let [across, up] = model.projection.labels;
        match &self.principal {
            Some(principal) => Some(principal.note(model.size())),
            None => model
                .is_projected()
                .then(|| format!("Projection onto {across} and {up}, of {} variables", model.size())),
        }
    }
}

impl View for Portrait {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        // Pinned runs are in the problem's own coordinates, and principal directions are not.
        let input = if self.principal.is_some() { PlotInput { pinned: &[], ..input } } else { input };
        let projected = self.projected(input.job);
        let mut key = Key::default();
        self.swarm.iter().for_each(|swarm| swarm.add_to_key(&mut key, input.theme));
        let arrange = |room, window| (self.arrangement.panels)(input.job.plan.methods.len(), room, window);
        Box::new(PortraitLayout { portrait: self, panels: Panels::new(input, projected, key, area, arrange) })
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let PlotInput { scene, job, .. } = page.plot;
        let names =
            (0..job.plan.methods.len()).map(|index| job.plan.label(index)).collect::<Vec<_>>().join(", ");
        let mut sentences = vec![format!(
            "Phase portrait with the paths of {}",
            if names.is_empty() { "no method" } else { &names }
        )];
        sentences.extend(self.projection_note(job));
        if scene.view.flag(&display::NULLCLINES) && job.plan.model.plane().is_some() {
            sentences
                .push("The nullclines, where one partial derivative is zero, cross at the roots".to_owned());
        }
        if scene.view.flag(&display::AVERAGE) {
            sentences.push("Each path has its running average".to_owned());
        }
        sentences.extend(self.swarm.as_ref().map(Swarm::describe));
        sentences.extend(page.plot.shows_verdicts().then(|| "The legend gives their verdicts".to_owned()));
        Stage::Plane { description: sentences.join(". ") + "." }
    }

    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, side: Rect) -> Point {
        if self.arrangement.is_shared {
            return legend_and_convergence(picture, input, main, side);
        }
        // The panels' titles take the place of a legend, unless one of them was cut short or a verdict has more to it.
        let is_cut = |shape: &Shape| matches!(shape, Shape::Label(label) if label.text.ends_with('…'));
        let has_detail = (0..input.job.plan.methods.len()).any(|method| !input.detail(method).is_empty());
        match has_detail || picture.shapes.iter().any(is_cut) {
            true => legend_below(picture, input, main),
            false => [main.right(), main.bottom()],
        }
    }

    fn take_change(&mut self, scene: &Scene, plan: &Plan, same_runs: bool) -> bool {
        let (swarm, principal) = (self.swarm.take(), self.principal.take().filter(|_| same_runs));
        if settings::has_swarm(scene, plan) {
            self.swarm = Some(Swarm::new(scene, plan, swarm));
        }
        if settings::has_principal_directions(scene, plan) {
            self.principal = Some(principal.unwrap_or_default());
        }
        true
    }

    fn is_done(&self) -> bool {
        self.swarm.as_ref().is_none_or(Swarm::is_done)
            && self.principal.as_ref().is_none_or(Principal::is_done)
    }

    fn advance(&mut self, job: &Job) {
        let last = Swarm::last_iteration(job);
        self.swarm.iter_mut().for_each(|swarm| swarm.advance(last));
        self.principal.iter_mut().for_each(|principal| principal.advance(job));
    }

    fn pieces(&mut self) -> Option<&mut dyn Pieces> {
        Some(self.principal.as_mut()?)
    }

    fn last_iteration(&self, _: &Scene, job: &Job) -> usize {
        if self.swarm.is_some() { Swarm::last_iteration(job) } else { job.longest() }
    }

    fn follow_timeline(&mut self, motion: Motion) {
        self.swarm.iter_mut().for_each(|swarm| swarm.follow_timeline(motion));
    }

    fn can_move_on(&self) -> bool {
        self.swarm.as_ref().is_some_and(Swarm::can_move_on)
    }

    fn starts_can_move(&self) -> bool {
        self.principal.is_none()
    }

    fn method_near(&self, input: PlotInput, frames: &[Frame], pixel: Point, reach: f64) -> Option<usize> {
        let (panel, projected) =
            (frames.iter().position(|frame| frame.rect.contains(pixel))?, self.projected(input.job));
        let budget = paths::MOST_POINTS / 10 / input.job.runs.len().max(1);
        let distance = |method: usize| {
            let visible = |run| paths::visible(&frames[panel], run, input.cursor, budget);
            let paths = projected.runs_of(method).iter().map(visible);
            paths.map(|path| path.distance_to(pixel)).fold(f64::INFINITY, f64::min)
        };
        let shown =
            (0..input.job.plan.methods.len()).filter(|&method| self.arrangement.is_shared || method == panel);
        let near = shown.map(|method| (method, distance(method))).filter(|&(_, distance)| distance <= reach);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(method, _)| method)
    }
}

struct PortraitLayout<'a> {
    portrait: &'a Portrait,
    panels: Panels<'a>,
}

impl Layout for PortraitLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        self.panels.frames()
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        self.panels.draw_scenery(picture)
    }

    /// The key in the lower layer names the swarm's method, so that layer must be repainted when the scene changes.
    fn scenery_revision(&self) -> Option<u32> {
        self.portrait.swarm.as_ref().map(|_| 0)
    }

    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]) {
        let (input, portrait) = (self.panels.input, self.portrait);
        let has_names =
            portrait.arrangement.is_shared && input.scene.view.flag(&NAMES) && portrait.swarm.is_none();
        for panel in &self.panels.panels {
            let swarm = portrait.swarm.as_ref().filter(|_| panel.methods.contains(&input.focus().0));
            let tracks: Vec<_> = panel.methods.clone().map(|method| self.panels.track(method)).collect();
            self.panels.draw_runs(picture, panel, &tracks, points, |inset| {
                if let Some(swarm) = swarm {
                    inset.fade(0.4);
                    swarm.draw(inset, &panel.frame.local(), input.theme);
                }
            });
            (portrait.arrangement.label)(picture, input, panel);
            // A draft has no names. They would jump about, and placing them takes as long as drawing the paths.
            if portrait.arrangement.is_shared && !input.is_draft {
                names::draw(picture, &self.panels, &panel.frame, &tracks, points, has_names);
            }
        }
        if let Some(note) = portrait.projection_note(input.job) {
            self.panels.draw_note(picture, &note);
        }
    }
}
