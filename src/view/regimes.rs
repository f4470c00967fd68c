//! The regime map: the outcome of one run for every setting of a problem's slider (across) and a method's slider (up).

use std::rc::Rc;

use super::common::map::{self, CellRuns, LONGEST_SIDE, Map, MapLayout};
use super::common::sweep::{Sweep, sweepable};
use super::common::{
    Editor, Ink, Layout, PageInput, Pieces, Playback, Stage, StageShape, View, ViewKind, controls, needs,
};
use crate::analysis::Driver;
use crate::html::{Event, EventKind};
use crate::linalg::Point;
use crate::method::{DAMPING, ppm};
use crate::number::pretty;
use crate::parameter::Value;
use crate::plot::key::Key;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{Axis, ClippedPath, Frame, Pen, Picture, PlotInput, Rect, Spacing, marks};
use crate::problem::{Model, PointKind, quartic};
use crate::scene::{Job, Plan, STARTS, Scene, SliderBinding};

pub static KIND: ViewKind = ViewKind {
    about: "One method’s verdict at every setting.",
    sketch: &[
        (Ink::Outcome(OutcomeClass::Diverged), "M0 0h120v80H0z"),
        (Ink::Outcome(OutcomeClass::Cycle), "M0 16h56l64 34v30H0z"),
        (Ink::Outcome(OutcomeClass::Converged(PointKind::Nash)), "M0 16h56v64H0z"),
        (Ink::Outcome(OutcomeClass::Converged(PointKind::Other)), "M96 38l24 12v26z"),
    ],
    needs: &[needs::the_plane, needs::a_method],
    toolbar: &[controls::method_menu, controls::start_menu],
    is_all_verdicts: true,
    playback: Playback::None,
    shape: StageShape::Square,
    export_size: [780.0, 560.0],
    ..ViewKind::new("regimes", "Regime map", |scene, plan| Ok(Box::new(Regimes::new(scene, plan))))
};

const CELLS: usize = 128;

/// The horizontal and the vertical sweep. Either is `None` if the problem or the method has no slider.
type Sweeps = [Option<Sweep>; 2];

/// The sweeps, and a scene that holds everything else that the cells depend on. The swept settings have a constant
/// value in that scene, so moving their sliders does not make the map start again.
fn sweeps_and_fixed_scene(scene: &Scene, plan: &Plan) -> (Sweeps, Scene) {
    let mut fixed_scene = map::focused_scene(scene, plan);
    let sweeps =
        [SliderBinding::of_problem(scene, &plan.model), SliderBinding::of_methods(&fixed_scene.methods)]
            .map(|bindings| sweepable(bindings).first().map(|&binding| Sweep::new(binding, &plan.model)));
    let start = plan.starts[plan.focus(&scene.view).1].clone();
    fixed_scene.run_settings.set(&STARTS, Value::Matrix(vec![start])).ok();
    for sweep in sweeps.iter().flatten() {
        sweep.set(&mut fixed_scene, sweep.axis.high).ok();
    }
    (sweeps, fixed_scene)
}

/// Builds the scene that each cell runs.
struct CellScenes {
    sweeps: Sweeps,
    fixed_scene: Scene,
    /// Caches of the problem and of the default stepsize for each [`column`].
    models: Vec<Option<Rc<Model>>>,
    usual_steps: Vec<Option<Option<f64>>>,
}

/// The number of horizontal positions that a cell's centre can have, over all levels of refinement.
const COLUMNS: usize = 2 * LONGEST_SIDE;

fn column([across, _]: Point) -> usize {
    (across * COLUMNS as f64) as usize
}

impl CellScenes {
    /// The scene and the plan of the cell at these `fractions` of the two sweeps.
    fn plan(&mut self, fractions: Point) -> Option<(Scene, Plan)> {
        let (mut scene, column) = (self.fixed_scene.clone(), column(fractions));
        for (sweep, fraction) in with_sweeps(self.sweeps, fractions) {
            sweep.set(&mut scene, sweep.axis.value(fraction)).ok()?;
        }
        let model = self.models[column].clone().or_else(|| scene.model().ok())?;
        self.models[column] = Some(model.clone());
        let plan = Plan::new(&scene, model).ok()?;
        Some((scene, plan))
    }

    /// The method's default stepsize or radius in the column at `fractions`. `None` if the scene has lowered the
    /// iteration limit, in which case undecided cells must not get more iterations.
    fn usual_step(&mut self, fractions: Point) -> Option<f64> {
        let (mut scene, plan) = self.plan(fractions).filter(|(_, plan)| plan.allows_usual_iterations())?;
        let binding = self.sweeps[1]?.binding;
        binding.set(&mut scene, None).ok()?;
        Some(binding.value(&scene, &Plan::new(&scene, plan.model).ok()?, 0))
    }
}

impl CellRuns for CellScenes {
    fn start(&mut self, fractions: Point, factor: f64) -> Option<Box<dyn Driver>> {
        let (_, mut plan) = self.plan(fractions)?;
        if factor > 1.0 {
            plan.run_settings.max_iterations = plan.longer(factor);
        }
        Some(plan.drive(0, &plan.starts[0]))
    }

    fn shortness(&mut self, fractions: Point) -> f64 {
        let usual = self.usual_steps[column(fractions)].unwrap_or_else(|| self.usual_step(fractions));
        self.usual_steps[column(fractions)] = Some(usual);
        usual.zip(self.sweeps[1]).map_or(1.0, |(usual, up)| usual / up.value(up.axis.value(fractions[1])))
    }
}

struct Regimes {
    sweeps: Sweeps,
    fixed_scene: Scene,
    map: Map,
}

impl Regimes {
    fn new(scene: &Scene, plan: &Plan) -> Self {
        let (sweeps, fixed_scene) = sweeps_and_fixed_scene(scene, plan);
        let cells = CellScenes {
            sweeps,
            fixed_scene: fixed_scene.clone(),
            models: vec![None; COLUMNS],
            usual_steps: vec![None; COLUMNS],
        };
        Self { sweeps, fixed_scene, map: Map::new(CELLS, Box::new(cells)) }
    }
}

impl View for Regimes {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        let [x, y] =
            self.sweeps.map(|sweep| sweep.map_or(Axis::new(0.0, 1.0, Spacing::Linear), |sweep| sweep.axis));
        let ((rect, _), plan, (method, start)) = (map::room_for_cells(area), &input.job.plan, input.focus());
        let [start_x, start_y] = [0, 1].map(|i| pretty(plan.starts[start][i], 4));
        Box::new(MapLayout {
            map: &self.map,
            theme: input.theme,
            area,
            frame: Frame { rect, x, y },
            title: format!("What {} does from ({start_x}, {start_y})", plan.steady_label(method)),
            names: self.sweeps.map(|sweep| sweep.map(|sweep| sweep.binding.label()).unwrap_or_default()),
            overlay: Box::new(move |inset, frame, key| draw_overlay(inset, frame, key, input, self.sweeps)),
        })
    }

    fn only_methods(&self, input: PlotInput) -> Option<Vec<usize>> {
        Some(vec![input.focus().0])
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let (sweeps, frame) = (self.sweeps, page.frames.first().copied());
        let method = page.plot.job.plan.steady_label(page.plot.focus().0);
        let canvases =
            controls::canvases(&map::describe(&format!("Map of the regimes of {method}"), &self.map));
        if page.controls.is_none() {
            return Stage::Own(canvases);
        }
        let go = move |editor: &mut Editor, event: &Event| go_to_click(editor, event, sweeps, frame);
        Stage::Own(canvases.flag("data-picks", true).on(EventKind::Click, go))
    }

    fn is_still_valid(&self, scene: &Scene, plan: &Plan, _: bool) -> bool {
        self.fixed_scene == sweeps_and_fixed_scene(scene, plan).1
    }

    fn is_done(&self) -> bool {
        self.map.is_done()
    }

    fn advance(&mut self, job: &Job) {
        self.map.advance(job);
    }

    fn pieces(&mut self) -> Option<&mut dyn Pieces> {
        Some(&mut self.map)
    }

    fn fit_screen(&mut self, pixels: f64) {
        self.map.fit_screen(pixels);
    }
}

/// The sweeps that exist, each with its coordinate of `point`.
fn with_sweeps(sweeps: Sweeps, point: Point) -> impl Iterator<Item = (Sweep, f64)> {
    sweeps.into_iter().zip(point).filter_map(|(sweep, entry)| Some((sweep?, entry)))
}

/// Sets the two sliders to the values at the clicked position.
fn go_to_click(editor: &mut Editor, event: &Event, sweeps: Sweeps, frame: Option<Frame>) {
    let Some(frame) = frame.filter(|frame| frame.rect.contains(event.position)) else { return };
    editor.edit(&|scene| {
        with_sweeps(sweeps, frame.data(event.position)).try_for_each(|(sweep, at)| sweep.pick(scene, at))
    });
}

/// Marks the sliders' current setting on the map, and draws any thresholds that are known in theory.
fn draw_overlay<'a>(
    inset: &mut Picture,
    frame: &Frame,
    key: &mut Key<'a>,
    input: PlotInput<'a>,
    sweeps: Sweeps,
) {
    let (PlotInput { scene, job, theme, .. }, method) = (input, input.focus().0);
    if scene.problem.kind.is(&quartic::KIND) {
        draw_thresholds(inset, frame, key, input);
    }
    let setting = |sweep: Sweep| sweep.coordinate(sweep.binding.value(scene, &job.plan, method));
    let here = frame.pixel([0, 1].map(|i| sweeps[i].map_or(0.5, setting)));
    // Allow one pixel for a value at the end of a slider, which rounding may put just outside.
    if frame.rect.grown(1.0).contains(here) {
        marks::start(inset, here, 7.0, theme);
        key.add(16.0, "the current setting", |picture, at| marks::start(picture, at, 5.5, theme));
    } else {
        key.add_note(Some("the setting is off the map"));
    }
}

/// Draws the quartic's theoretical thresholds: the A at which its Nash points vanish, and PPM's critical stepsize.
fn draw_thresholds(picture: &mut Picture, frame: &Frame, key: &mut Key, input: PlotInput) {
    let (pen, plan) = (input.theme.ink.pen(1.4), &input.job.plan);
    let mut curve = |meaning: &str, pen: Pen, points: Vec<Point>| {
        picture.stroke(ClippedPath::through(frame, points).lines, pen);
        key.add_line(meaning, pen);
    };
    let fold = libm::log10(50.0) / 2.0;
    curve("A = √50 ≈ 7.07", pen.dashed(), vec![[fold, frame.y.low], [fold, frame.y.high]]);
    let method = &plan.methods[input.focus().0];
    let damping = method.kind.is(&ppm::KIND).then(|| method.settings.number(&DAMPING));
    // With a damping of 2 or more, no stepsize makes the origin attract PPM.
    if let Some(damping) = damping.filter(|&damping| damping < 2.0) {
        let top = 40.0 / (2.0 - damping);
        let critical = |x: f64| [x, libm::log10(top / (400.0 + libm::exp10(2.0 * x)))];
        let points = (0..=200).map(|i| critical(frame.x.value(f64::from(i) / 200.0)));
        curve(&format!("s = {}/(400 + A²)", pretty(top, 3)), pen, points.collect());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::{PointKind, Verdict};

    #[test]
    fn the_map_sweeps_the_interaction_or_else_the_first_slider() {
        for (problem, across) in [
            ("quadratic&d=1&a=2", "Interaction A"),
            ("formula&formula=bxy+ax", "Parameter b"),
            ("random-quadratic&n=1&m=1", "Convexity α"),
        ] {
            let scene = Scene::from_link(&format!("problem={problem}&methods=jsymm-tr&v=2")).unwrap();
            let view = Regimes::new(&scene, &Plan::new(&scene, scene.model().unwrap()).unwrap());
            assert_eq!(
                view.sweeps.map(|sweep| sweep.unwrap().binding.label()),
                [across, "Trust-region radius"]
            );
        }
    }

    fn finished(link: &str) -> Regimes {
        let scene = Scene::from_link(&format!("{link}&v=2")).unwrap();
        let plan = Plan::new(&scene, scene.model().unwrap()).unwrap();
        let (mut view, job) = (Regimes::new(&scene, &plan), Job::new(plan));
        while !view.is_done() {
            view.advance(&job);
        }
        view
    }

    #[test]
    fn every_cell_is_filled_and_short_steps_get_the_time_that_they_need() {
        let undecided = |link: &str| {
            let cells = finished(link).map.passes.grid.cells;
            let verdicts = cells.iter().map(|cell| cell.expect("no cell is blank").verdict);
            verdicts.filter(|&verdict| verdict == Verdict::Limit).count() as f64 / cells.len() as f64
        };
        assert!(undecided("problem=quartic&methods=egm") < 0.04);
        assert!(undecided("problem=quartic&methods=egm&maxIterations=1999") > 0.15);
        assert!(undecided("problem=random-quadratic&n=1&m=1&methods=jsymm-tr") < 0.5);
    }

    #[test]
    fn the_regimes_of_ppm_meet_the_known_thresholds() {
        let view = finished("problem=quartic&methods=ppm&maxIterations=6000");
        let (map, [across, up]) = (view.map.passes.grid, view.sweeps.map(Option::unwrap));
        let at = |sweep: Sweep, index| sweep.value(sweep.axis.value(map.fraction(index)));
        let mut checked = 0;
        for (index, cell) in map.cells.iter().enumerate() {
            let (interaction, step) = (at(across, index % map.side), at(up, index / map.side));
            let (past_fifty, past_critical) =
                (interaction / 50f64.sqrt(), step * (400.0 + interaction * interaction) / 40.0);
            let cell = cell.unwrap();
            let place = format!("A = {interaction}, s = {step}: {:?}", cell.verdict);
            // No outcome appears on the wrong side of a threshold.
            if step < 0.05 {
                assert!(
                    cell.verdict != Verdict::Cycle || (past_fifty > 1.0 && past_critical < 1.0),
                    "{place}"
                );
                assert!(cell.point_kind != Some(PointKind::Nash) || past_fifty < 1.0, "{place}");
                assert!(cell.point_kind != Some(PointKind::Other) || past_critical > 1.0, "{place}");
            }
            // Where the stepsize is large enough to decide, every cell that is not next to a threshold is as predicted.
            if (0.003..0.025).contains(&step)
                && (past_fifty - 1.0).abs() > 0.08
                && (past_critical - 1.0).abs() > 0.1
            {
                let cycles = past_fifty > 1.0 && past_critical < 1.0;
                assert_eq!(cell.verdict, if cycles { Verdict::Cycle } else { Verdict::Converged }, "{place}");
                checked += 1;
            }
        }
        assert!(checked > 4000);
    }
}
