//! A square of runs of one method: over its starts, for basins, or over two dials, for regimes.
//!
//! The cells are run coarse to fine, and each result stands for its whole block until a finer one replaces it.

use std::rc::Rc;

use super::{Plan, STARTS, Scene, SliderBinding, view};
use crate::analysis::{Driver, Outcome, Run, Stationary, Verdict, stationary_points};
use crate::linalg::{Point, Vector};
use crate::method::STEP;
use crate::parameter::Scale;
use crate::problem::Model;

const BASIN_CELLS: usize = 256;
const REGIME_CELLS: usize = 128;
/// Blocks along each side in the first pass.
const FIRST_PASS: usize = 8;
/// Stationary points that get a name and a colour of their own.
pub const MOST_NAMED: usize = 10;

#[derive(Clone, Copy)]
pub struct Cell {
    pub outcome: Outcome,
    pub iterations: usize,
    /// Which of the map's points a converged run ended at.
    pub point: Option<usize>,
}

/// The values that a dial takes along one side of a regime map.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub dial: SliderBinding,
    /// The ends; their base-10 logarithms if it is logarithmic.
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
}

impl Sweep {
    fn new(dial: SliderBinding, model: &Model) -> Self {
        // Where the implicit step has a known limit, every method has left the picture not far past it.
        let limit = model
            .plane()
            .and_then(|field| field.implicit_step_limit())
            .filter(|_| dial.parameter.label == STEP.label);
        let (low, high) = (dial.slider.low, limit.map_or(dial.slider.high, |limit| 2.0 * limit));
        match dial.slider.scale {
            Scale::Linear => Self { dial, low, high, logarithmic: false },
            Scale::Signed => Self { dial, low: -5.0, high: 5.0, logarithmic: false },
            _ => Self { dial, low: libm::log10(low), high: libm::log10(high), logarithmic: true },
        }
    }

    /// The dial's value at a `coordinate` between the ends.
    pub fn value(&self, coordinate: f64) -> f64 {
        if self.logarithmic { libm::exp10(coordinate) } else { coordinate }
    }

    pub fn coordinate(&self, value: f64) -> f64 {
        if self.logarithmic { libm::log10(value) } else { value }
    }
}

pub enum Over {
    /// The starts in the square with this centre and half-side.
    Starts(Point, f64),
    /// The problem's first dial across, and the method's first dial up. Either may be missing.
    Dials([Option<Sweep>; 2]),
}

pub struct Map {
    /// All that the cells depend on: one method, and none of what is swept.
    pub(super) basis: (Scene, Option<(Point, f64)>),
    pub over: Over,
    pub side: usize,
    /// By rows, from the bottom. A cell is empty before the first pass, or if its settings are refused.
    pub cells: Vec<Option<Cell>>,
    /// The points that basins are told apart by.
    pub points: Vec<Stationary>,
    plan: Plan,
    /// For regimes: each column's problem, once it has been built.
    models: Vec<Option<Rc<Model>>>,
    /// The side of a block in this pass, and the next block.
    stride: usize,
    block: usize,
    driver: Option<Box<dyn Driver>>,
    run: Run,
}

impl Map {
    fn new(scene: &Scene, plan: &Plan, over: Over, side: usize) -> Self {
        let (method, start) = view::focus(&scene.view, plan);
        let plan = Plan {
            methods: vec![plan.methods[method].clone()],
            starts: vec![plan.starts[start].clone()],
            ..plan.clone()
        };
        let basis = Scene {
            methods: vec![scene.methods[method].clone()],
            view: Scene::new(scene.problem.clone()).view,
            ..scene.clone()
        };
        let (cells, models, stride) = (vec![None; side * side], vec![None; side], side / FIRST_PASS);
        Self {
            basis: (basis, None),
            over,
            side,
            cells,
            points: Vec::new(),
            plan,
            models,
            stride,
            block: 0,
            driver: None,
            run: Run::default(),
        }
    }

    pub fn basins(scene: &Scene, plan: &Plan) -> Self {
        let (centre, half) = view::shown(&scene.view, &plan.model);
        let mut map = Self::new(scene, plan, Over::Starts(centre, half), BASIN_CELLS);
        map.basis.0.run_settings.clear(&STARTS);
        map.basis.1 = Some((centre, half));
        // The points of the home square come first, so that a basin keeps its colour as the window moves.
        for (centre, half) in [plan.model.home, (centre, half)] {
            let found = plan.model.plane().map(|field| {
                stationary_points(
                    field,
                    centre.add_scaled(-half, &[1.0; 2]),
                    centre.add_scaled(half, &[1.0; 2]),
                )
            });
            for point in found.unwrap_or_default() {
                if map.points.len() < MOST_NAMED && map.point_near(&point.point).is_none() {
                    map.points.push(point);
                }
            }
        }
        map
    }

    pub fn regimes(scene: &Scene, plan: &Plan) -> Self {
        let (method, start) = view::focus(&scene.view, plan);
        let dials =
            [SliderBinding::of_problem(scene, plan), SliderBinding::of_methods([&scene.methods[method]])];
        let preferred = |dials: Vec<SliderBinding>| {
            dials.iter().find(|dial| dial.slider.name == "interaction").or(dials.first()).copied()
        };
        let sweeps = dials.map(|dials| preferred(dials).map(|dial| Sweep::new(dial, &plan.model)));
        let mut map = Self::new(scene, plan, Over::Dials(sweeps), REGIME_CELLS);
        let basis = &mut map.basis.0;
        basis
            .run_settings
            .set(&STARTS, crate::parameter::Value::Matrix(vec![plan.starts[start].clone()]))
            .ok();
        for sweep in sweeps.iter().flatten() {
            sweep.dial.set(basis, Some(sweep.value(sweep.high))).ok();
        }
        map
    }

    pub fn is_done(&self) -> bool {
        self.stride == 0
    }

    fn point_near(&self, z: &Point) -> Option<usize> {
        let reach = 1e-2 * self.plan.model.home.1;
        let distance = |index: &usize| self.points[*index].point.distance(z);
        (0..self.points.len())
            .filter(|index| distance(index) < reach)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Where a cell's middle lies between the edges, from 0 to 1.
    pub fn fraction(&self, index: usize) -> f64 {
        (index as f64 + 0.5) / self.side as f64
    }

    fn start(&mut self, column: usize, row: usize) -> Option<Box<dyn Driver>> {
        let fractions = [self.fraction(column), self.fraction(row)];
        match self.over {
            Over::Starts(centre, half) => Some(self.plan.drive(
                0,
                &centre.zip(&fractions, |middle, fraction| middle + half * (2.0 * fraction - 1.0)),
            )),
            Over::Dials(sweeps) => {
                let mut scene = self.basis.0.clone();
                for (sweep, fraction) in
                    sweeps.iter().zip(fractions).filter_map(|(sweep, fraction)| Some(((*sweep)?, fraction)))
                {
                    sweep
                        .dial
                        .set(&mut scene, Some(sweep.value(sweep.low + fraction * (sweep.high - sweep.low))))
                        .ok()?;
                }
                let model = self.models[column].clone().or_else(|| scene.model().ok())?;
                self.models[column] = Some(model.clone());
                let plan = Plan::with_model(&scene, model).ok()?;
                Some(plan.drive(0, &plan.starts[0]))
            }
        }
    }

    /// Works on one cell, for a bounded number of iterations.
    pub fn advance(&mut self) {
        if self.is_done() {
            return;
        }
        let (stride, blocks) = (self.stride, self.side / self.stride);
        let (column, row) = (self.block % blocks * stride, self.block / blocks * stride);
        if self.driver.is_none() {
            self.run.trace.clear();
            self.driver = self.start(column, row);
        }
        let mut cell = None;
        if let Some(driver) = &mut self.driver {
            driver.advance(&mut self.run, 4000);
            let Some(outcome) = self.run.outcome else { return };
            let point = self
                .point_near(&Point::from_slice(&self.run.point))
                .filter(|_| outcome.verdict == Verdict::Converged);
            cell = Some(Cell { outcome, iterations: self.run.iterations(), point });
        }
        self.driver = None;
        (row..row + stride).for_each(|row| self.cells[row * self.side + column..][..stride].fill(cell));

        // On to the next block whose corner no coarser pass has run.
        let is_first_pass = blocks == FIRST_PASS;
        self.block += 1;
        if !is_first_pass
            && (self.block % blocks).is_multiple_of(2)
            && (self.block / blocks).is_multiple_of(2)
        {
            self.block += 1;
        }
        if self.block >= blocks * blocks {
            (self.stride, self.block) = (stride / 2, 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::PointKind;
    use crate::scene::{Job, Study};

    fn finished(link: &str) -> Map {
        let scene = Scene::from_link(link).unwrap();
        let mut job = Job::for_view(&scene, Plan::new(&scene).unwrap()).unwrap();
        job.finish();
        let Study::Map(map) = job.study else { panic!("no map") };
        *map
    }

    #[test]
    fn the_regimes_of_ppm_meet_the_known_thresholds() {
        let map = finished("problem=quartic&methods=ppm&mode=regimes&maxIterations=6000&v=1");
        let Over::Dials([Some(across), Some(up)]) = map.over else { panic!("no dials") };
        let at =
            |sweep: Sweep, index| sweep.value(sweep.low + map.fraction(index) * (sweep.high - sweep.low));
        let mut checked = 0;
        for (index, cell) in map.cells.iter().enumerate() {
            let (interaction, step) = (at(across, index % map.side), at(up, index / map.side));
            let (past_fifty, past_critical) =
                (interaction / 50f64.sqrt(), step * (400.0 + interaction * interaction) / 40.0);
            let outcome = cell.unwrap().outcome;
            let place = format!("A = {interaction}, s = {step}: {outcome:?}");
            // No colour is ever on the wrong side of a curve…
            if step < 0.05 {
                assert!(
                    outcome.verdict != Verdict::Cycle || (past_fifty > 1.0 && past_critical < 1.0),
                    "{place}"
                );
                assert!(outcome.point_kind != Some(PointKind::Nash) || past_fifty < 1.0, "{place}");
                assert!(outcome.point_kind != Some(PointKind::Other) || past_critical > 1.0, "{place}");
            }
            // …and where the step is long enough to decide, each comes to within a cell of it.
            if (0.003..0.025).contains(&step)
                && (past_fifty - 1.0).abs() > 0.08
                && (past_critical - 1.0).abs() > 0.1
            {
                let cycles = past_fifty > 1.0 && past_critical < 1.0;
                assert_eq!(
                    outcome.verdict,
                    if cycles { Verdict::Cycle } else { Verdict::Converged },
                    "{place}"
                );
                checked += 1;
            }
        }
        assert!(checked > 4000);
    }

    #[test]
    fn every_cell_of_a_basin_map_is_the_run_from_its_own_middle() {
        let map = finished("problem=quartic&interaction=1&methods=newton&mode=basins&window=0,0,4&v=1");
        assert_eq!(map.points.len(), 9);
        for index in (0..map.cells.len()).step_by(97) {
            let [x, y] = [index % map.side, index / map.side].map(|i| 4.0 * (2.0 * map.fraction(i) - 1.0));
            let link = format!("problem=quartic&interaction=1&methods=newton&starts={x},{y}&v=1");
            let (run, cell) =
                (Scene::from_link(&link).unwrap().solve().unwrap().runs.remove(0), map.cells[index].unwrap());
            assert_eq!((cell.outcome.verdict, cell.iterations), (run.verdict, run.iterations));
            assert!(
                cell.point
                    .is_none_or(
                        |point| map.points[point].point.distance(&Point::from_slice(&run.point)) < 1e-6
                    )
            );
        }
    }
}
