//! A map's runs. They are made coarse to fine, and each stands for its whole block until a finer one replaces it.

use std::task::Poll;

use crate::analysis::{Driver, Outcome, PointKind, Run, Stationary, Verdict};
use crate::linalg::{Point, Vector};
use crate::scene::{Plan, Scene};

/// Blocks along each side in the first pass.
const FIRST_PASS: usize = 8;
/// Stationary points that get a name and a colour of their own.
pub const MOST_NAMED: usize = 10;

/// Only what is drawn of a run, since a map holds tens of thousands.
#[derive(Clone, Copy)]
pub struct Cell {
    pub verdict: Verdict,
    pub point_kind: Option<PointKind>,
    pub is_neutral: bool,
    pub iterations: usize,
    /// Which of the map's points a converged run ended at.
    pub point: Option<u8>,
}

impl Cell {
    /// That of a run that has ended, at no named point.
    pub fn of(run: &Run) -> Option<Self> {
        let Outcome { verdict, point_kind, is_neutral, .. } = run.outcome?;
        Some(Self { verdict, point_kind, is_neutral, iterations: run.iterations(), point: None })
    }
}

/// `scene` with only the method that its view is about, and with nothing about how it is shown.
pub fn focused_scene(scene: &Scene, plan: &Plan) -> Scene {
    let methods = vec![scene.methods[plan.focus(&scene.view).0].clone()];
    Scene { methods, ..scene.runs_alone() }
}

pub struct Map {
    /// Cells along each side: a power of two.
    pub side: usize,
    /// By rows, from the bottom. A cell is empty before the first pass, or if its settings are refused.
    pub cells: Vec<Option<Cell>>,
    /// The points that converged runs are told apart by.
    pub points: Vec<Stationary>,
    /// How near to one of those a run must end to count as having reached it.
    reach: f64,
    /// The side of a block in this pass, and the next block.
    stride: usize,
    block: usize,
    driver: Option<Box<dyn Driver>>,
    run: Run,
}

impl Map {
    pub fn new(side: usize) -> Self {
        let (cells, stride) = (vec![None; side * side], side / FIRST_PASS);
        Self {
            side,
            cells,
            points: Vec::new(),
            reach: 0.0,
            stride,
            block: 0,
            driver: None,
            run: Run::default(),
        }
    }

    /// Gives the first few distinct `points` a letter and a colour each, for the runs that end within `reach` of them.
    pub fn name_points(&mut self, points: impl Iterator<Item = Stationary>, reach: f64) {
        self.reach = reach;
        for point in points {
            if self.points.len() < MOST_NAMED && self.point_near(&point.point).is_none() {
                self.points.push(point);
            }
        }
    }

    pub fn is_done(&self) -> bool {
        self.stride == 0
    }

    /// The named point that `z` counts as having reached.
    pub fn point_near(&self, z: &Point) -> Option<usize> {
        let distance = |index: &usize| self.points[*index].point.distance(z);
        (0..self.points.len())
            .filter(|index| distance(index) < self.reach)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Where a cell's middle lies between the edges, from 0 to 1.
    pub fn fraction(&self, index: usize) -> f64 {
        (index as f64 + 0.5) / self.side as f64
    }

    /// Takes the run under way, or else the one that `start` begins, a bounded number of iterations further. With no
    /// run to begin, the cell is empty.
    pub fn work_on(&mut self, start: impl FnOnce() -> Option<Box<dyn Driver>>) -> Poll<Option<Cell>> {
        if self.driver.is_none() {
            (self.run, self.driver) = (Run::default(), start());
        }
        let Some(driver) = &mut self.driver else { return Poll::Ready(None) };
        driver.advance(&mut self.run, 4000);
        let Some(cell) = Cell::of(&self.run) else { return Poll::Pending };
        self.driver = None;
        let point = self.point_near(&Point::from_slice(&self.run.point));
        let point = point.filter(|_| cell.verdict == Verdict::Converged).map(|index| index as u8);
        Poll::Ready(Some(Cell { point, ..cell }))
    }

    /// Works on the next cell. `start` begins a cell's run, given its column and the [fractions](Map::fraction) at
    /// which it lies.
    pub fn advance(&mut self, start: impl FnOnce(usize, Point) -> Option<Box<dyn Driver>>) {
        let (stride, blocks) = (self.stride, self.side / self.stride);
        let (column, row) = (self.block % blocks * stride, self.block / blocks * stride);
        let fractions = [self.fraction(column), self.fraction(row)];
        let Poll::Ready(cell) = self.work_on(|| start(column, fractions)) else { return };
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
