//! The paper's figure: its five methods from its twelve starts at four values of A, with a count of verdicts per panel.

use std::cell::RefCell;
use std::rc::Rc;

use super::common::{
    Editor, Ink, Layout, PageInput, Playback, SidePlot, Stage, StageShape, View, ViewKind, ViewNode, controls,
};
use crate::analysis::{Run, Stationary, counted, stationary_points};
use crate::error::Result;
use crate::html::{EventKind, element, position};
use crate::method::{self, MethodKind};
use crate::parameter::Value;
use crate::plot::axes::{self, Sides};
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{
    Colour, Face, Frame, Label, Picture, PlotInput, Rect, backdrop, marks, paths, plane, text,
};
use crate::problem::Model;
use crate::problem::quartic::{self, INTERACTION, TWELVE_STARTS};
use crate::scene::{ChosenMethod, Job, Plan, STARTS, Scene, Work, captions, display};

pub static KIND: ViewKind = ViewKind {
    about: "Five methods, twelve starts and four values of A.",
    sketch: &[
        (
            Ink::Backdrop,
            "M0 0h37v37H0zM41 0h38v37H41zM83 0h37v37H83zM0 42h37v38H0zM41 42h38v38H41zM83 42h37v38H83z",
        ),
        (Ink::Method("egm"), "M4 4l7 7M33 4l-7 7M4 33l7-7M33 33l-7-7M29 61a10 10 0 1 0 0 .1"),
        (
            Ink::Method("broyden"),
            "M45 4l7 7M75 4l-7 7M45 33l7-7M75 33l-7-7M45 48q14 0 15 13t15 13M73 46q0 14-13 15T47 76",
        ),
        (Ink::Method("jsymm-tr"), "M87 4l7 7M116 4l-7 7M87 33l7-7M116 33l-7-7M87 47l29 28M116 47 87 75"),
    ],
    needs: &[the_quartic],
    toolbar: &[controls::backdrop_menu],
    playback: Playback::OnRequest,
    shape: StageShape::Tall,
    problem_sliders: false,
    has_room_for_flow: false,
    instead_of_legend: Some(
        "The paper’s five methods from its twelve starts, at four interactions. The count below a panel says how the runs end, and at which kind of point if they reach one. Choose a panel to open it by itself.",
    ),
    plane_frame: Some(0),
    export_size: [900.0, 760.0],
    ..ViewKind::new("figure", "The paper’s figure", build)
};

const INTERACTIONS: [f64; 4] = [1.0, 10.0, 100.0, 1000.0];
const HEADING: f64 = 22.0;
const TALLY_LINE: f64 = 11.5;
/// The space between one panel and the next in its row.
const GAP: f64 = 5.0;
/// A panel that is narrower than this has the smallest text above and below it.
const NARROW: f64 = 75.0;

/// The size of the text that counts the verdicts below a panel of this `width`, and the lines that it may take.
fn tally_room(width: f64) -> (f64, usize) {
    match width {
        ..NARROW => (text::SMALLEST, 4),
        ..170.0 => (10.5, 2),
        _ => (10.5, 1),
    }
}

fn the_quartic(scene: &Scene, _: &Model) -> Option<&'static str> {
    (!scene.problem.kind.is(&quartic::KIND)).then_some("is only for the quartic")
}

/// The scene for one value of the interaction A. Methods keep any settings that `scene` gives them.
fn scene_at(scene: &Scene, interaction: f64) -> Result<Scene> {
    let own = |kind: &&'static MethodKind| {
        scene.methods.iter().find(|own| own.kind.is(kind)).cloned().unwrap_or(ChosenMethod::new(kind))
    };
    let methods = method::KINDS.iter().filter(|kind| kind.in_paper).map(own).collect();
    let mut scene = Scene { methods, ..scene.clone() };
    scene.problem.settings.set(&INTERACTION, Value::Number(interaction))?;
    scene.run_settings.set(&STARTS, Value::Matrix(TWELVE_STARTS.map(Vec::from).to_vec()))?;
    for parameter in [display::mode(&scene.view), &display::METHOD, &display::START] {
        scene.view.clear(parameter);
    }
    Ok(scene)
}

/// The scene that shows one panel by itself.
fn panel_scene(scene: &Scene, interaction: f64, method: usize) -> Result<Scene> {
    let mut panel = scene_at(scene, interaction)?;
    panel.methods = vec![panel.methods[method].clone()];
    captions::drop_if_outdated(&mut panel, scene);
    Ok(panel)
}

fn plan_at(scene: &Scene, interaction: f64) -> Result<Plan> {
    let scene = scene_at(scene, interaction)?;
    Plan::new(&scene, scene.model()?)
}

fn build(scene: &Scene, _: &Plan) -> Result<Box<dyn View>> {
    let jobs = INTERACTIONS.iter().map(|&interaction| plan_at(scene, interaction).map(Job::new));
    Ok(Box::new(PaperFigure { jobs: jobs.collect::<Result<_>>()?, points: RefCell::default() }))
}

/// A cache of the last frame drawn and of the stationary points in that frame, for each interaction.
type PointsInView = RefCell<(Option<Frame>, Vec<Vec<Stationary>>)>;

struct PaperFigure {
    /// One job for each interaction.
    jobs: Vec<Job>,
    points: PointsInView,
}

impl View for PaperFigure {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(Grid::new(input, self, area))
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let methods = self.jobs[0].plan.methods.len();
        let frames = page.frames.iter().take(methods * self.jobs.len()).enumerate();
        let buttons = frames
            .map(|(index, frame)| self.panel_button(page.plot, index / methods, index % methods, frame.rect));
        let canvases = controls::canvases("The paper’s figure. Each panel is a button.");
        Stage::Own(canvases.child(element("div", "").children(buttons)))
    }

    fn side_plot<'a>(&'a self, _: PlotInput<'a>) -> SidePlot<'a> {
        SidePlot::None
    }

    fn take_change(&mut self, scene: &Scene, _: &Plan, _: bool) -> bool {
        let replan = |(job, interaction): (&Job, f64)| {
            Plan::new(&scene_at(scene, interaction)?, job.plan.model.clone())
        };
        let Ok(plans) = self.jobs.iter().zip(INTERACTIONS).map(replan).collect::<Result<Vec<_>>>() else {
            return false;
        };
        for (job, plan) in self.jobs.iter_mut().zip(plans) {
            if plan.methods != job.plan.methods || plan.run_settings != job.plan.run_settings {
                job.change_to(plan);
            }
        }
        true
    }

    fn is_done(&self) -> bool {
        self.jobs.iter().all(Job::is_done)
    }

    fn advance(&mut self, _: &Job) {
        self.jobs.iter_mut().for_each(Job::advance);
    }

    fn last_iteration(&self, _: &Scene, _: &Job) -> usize {
        self.jobs.iter().map(Job::longest).max().unwrap_or(0)
    }
}

impl PaperFigure {
    /// A transparent button over one panel, which opens the panel as a scene of its own.
    fn panel_button(
        &self,
        input: PlotInput,
        job: usize,
        method: usize,
        Rect { x, y, width, height }: Rect,
    ) -> ViewNode {
        let (job, interaction) = (&self.jobs[job], INTERACTIONS[job]);
        let verdict = if input.shows_verdicts() {
            format!(": {}{}", job.summary(method), job.detail(method))
        } else {
            String::new()
        };
        let label = format!("{} at A = {interaction}{verdict}. Open it.", job.plan.label(method));
        element("button", "panel")
            .with("style", &format!("{};width:{width}px;height:{height}px", position([x, y])))
            .with("aria-label", &label)
            .on(EventKind::Click, move |editor: &mut Editor, _| {
                editor.open(panel_scene(editor.scene(), interaction, method));
            })
    }
}

struct Grid<'a> {
    input: PlotInput<'a>,
    jobs: &'a [Job],
    points: &'a PointsInView,
    area: Rect,
    /// The frames in order of interaction, and for each interaction in order of method.
    frames: Vec<Frame>,
    /// Whether each method has a column. In a narrow picture each has a row instead, as in the paper.
    wide: bool,
}

impl<'a> Grid<'a> {
    fn new(input: PlotInput<'a>, PaperFigure { jobs, points }: &'a PaperFigure, area: Rect) -> Self {
        let (methods, wide) = (jobs[0].plan.methods.len(), area.width > 0.95 * area.height);
        let window = display::window(&input.scene.view, &jobs[0].plan.model);
        let panels = area.inside(HEADING, HEADING, 0.0, 0.0);
        let frame = |index: usize| {
            let (interaction, method) = (index / methods, index % methods);
            let cell = if wide {
                panels.cell([method, interaction], [methods, jobs.len()])
            } else {
                panels.cell([interaction, method], [jobs.len(), methods])
            };
            let lines = tally_room(cell.width - GAP).1;
            Frame::around(cell.inside(0.0, 0.0, GAP, 8.0 + 11.0 * lines as f64), window)
        };
        Self { input, jobs, points, area, frames: (0..jobs.len() * methods).map(frame).collect(), wide }
    }
}

impl Layout for Grid<'_> {
    fn frames(&self) -> Vec<Frame> {
        self.frames.clone()
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let (input, jobs, theme) = (self.input, self.jobs, self.input.theme);
        let settings = display::without_usual_flow(&input.scene.view);
        let heading = |picture: &mut Picture, text: String, rect: Rect, on_top: bool| {
            let at = if on_top {
                [rect.x + rect.width / 2.0, self.area.y + 10.0]
            } else {
                [self.area.x + 9.0, rect.y + rect.height / 2.0]
            };
            let label =
                Label { face: Face::Bold, is_vertical: !on_top, ..Label::centred(text, at, theme.ink) };
            let size = if on_top && rect.width < NARROW { text::SMALLEST } else { Label::SIZE };
            picture.label(Label { size, ..label });
        };
        let methods = &jobs[0].plan.methods;
        for ((job, frames), interaction) in
            jobs.iter().zip(self.frames.chunks(methods.len())).zip(INTERACTIONS)
        {
            let behind = Rc::new(backdrop::draw(&job.plan.model, &frames[0], &settings, theme));
            for frame in frames {
                picture.inset(frame.rect, behind.clone());
                axes::draw(picture, frame, Sides::NONE, theme);
            }
            heading(picture, format!("A = {interaction}"), frames[0].rect, !self.wide);
        }
        for (method, frame) in methods.iter().zip(&self.frames) {
            let name = method
                .given_label()
                .map_or(method.kind.label.to_owned(), |label| Label::shortened(&label, frame.rect.width));
            heading(picture, name, frame.rect, self.wide);
        }
        Vec::new()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let (input, jobs, theme) = (self.input, self.jobs, self.input.theme);
        let rows = jobs.iter().zip(self.frames.chunks(jobs[0].plan.methods.len()));
        let (found_in, points) = &mut *self.points.borrow_mut();
        if found_in.replace(self.frames[0]) != Some(self.frames[0]) {
            let roots =
                |job: &Job| Some(stationary_points(job.plan.model.plane()?, self.frames[0].bounds()).points);
            *points = jobs.iter().filter_map(roots).collect();
        }
        for ((job, frames), points) in rows.zip(points) {
            for (index, frame) in frames.iter().enumerate() {
                let (track, local) =
                    (PlotInput { job, highlighted: None, ..input }.track(index), frame.local());
                let mut inset = paths::draw(frame, &[track], input.cursor, theme);
                let dot = |start: &Vec<f64>| marks::circle(local.pixel([start[0], start[1]]), 1.5);
                inset.path(job.plan.starts.iter().map(dot).collect(), Some(theme.ink), None);
                plane::mark_points(&mut inset, &local, &[], points, input);
                picture.inset(frame.rect, inset);

                if input.shows_verdicts() {
                    draw_tally(picture, &tally(job.runs_of(index)), frame.rect, theme.muted);
                }
            }
        }
    }
}

/// How many `runs` ended in each way. Converged runs are counted by their kind of point, as in "8 Nash, 4 non-minimax".
fn tally(runs: &[Run]) -> String {
    let word = |run: &Run| match run.outcome.map(OutcomeClass::of) {
        Some(OutcomeClass::Cycle) => "cycling",
        Some(class) => class.label().trim_end_matches(" point"),
        None => "running",
    };
    let mut words: Vec<_> = runs.iter().map(word).collect();
    words.sort_unstable();
    counted(words.into_iter())
}

/// Writes the count of verdicts below a `panel`. The count is an inset, so that the page can repaint it alone.
fn draw_tally(picture: &mut Picture, tally: &str, panel: Rect, colour: Colour) {
    let ((size, most), width) = (tally_room(panel.width), panel.width + 8.0);
    let (room, mut under) = (width * Label::SIZE / size, Picture::default());
    let parts = tally.splitn(most, ", ").flat_map(|part| text::wrapped(part, room));
    let mut lines: Vec<_> = parts.collect();
    if lines.len() > most {
        lines = text::wrapped_within(tally, room, most);
    }
    for (row, line) in lines.into_iter().enumerate() {
        under.label(Label {
            size,
            ..Label::centred(line, [width / 2.0, 8.5 + TALLY_LINE * row as f64], colour)
        });
    }
    let height = 5.0 + TALLY_LINE * most as f64;
    picture.inset(Rect { x: panel.x - 4.0, y: panel.bottom(), width, height }, under);
}
