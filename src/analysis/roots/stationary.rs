//! The stationary points in a box of the plane, found by Newton's method from a grid of seeds.

use super::locate::locate_if;
use super::newton::newton_step;
use super::{Found, Root, locate};
use crate::linalg::{Point, Vector};
use crate::number::without_negligible;
use crate::problem::{Field, PointKind};

#[derive(Clone, Copy, Debug)]
pub struct Stationary {
    pub point: Point,
    pub kind: PointKind,
    /// Whether the point represents a segment of a line of roots.
    pub is_on_line: bool,
}

impl Stationary {
    fn at(field: &dyn Field<Point>, root: &Root) -> Self {
        Self { point: root.point, kind: PointKind::at(field, root), is_on_line: root.is_on_line(field) }
    }

    /// The point as it should be printed: a coordinate that is negligible beside this `length` becomes zero.
    pub fn place(&self, length: f64) -> Point {
        without_negligible(self.point, length)
    }
}

/// The simple root that Newton's method finds from `guess`, if it finds one.
pub fn root_near(field: &dyn Field<Point>, guess: Point) -> Option<Stationary> {
    let Found::Root(root) = locate(field, guess) else { return None };
    root.is_simple.then(|| Stationary::at(field, &root))
}

#[derive(Debug, Default)]
pub struct StationaryPoints {
    pub points: Vec<Stationary>,
    /// Whether the box has separate roots that are not among the `points`.
    pub has_more: bool,
    /// Whether the search is still under way, so that there are no `points` yet.
    pub is_pending: bool,
}

/// Cells along each side of the box.
const CELLS: usize = 40;
const NODES: usize = CELLS + 1;
const MOST_PASSES: usize = 4;
const MOST_POINTS: usize = 100;
/// If a box has at least this many roots, the grid may have missed others, so the search makes another pass over it.
const CROWDED: usize = 12;
/// The least distance between the points that represent a line of roots, in cell diagonals.
const SPACING_ON_LINE: f64 = 2.0;
/// Roots that are nearer than this, in cell diagonals, count as one root.
const SAME_ROOT: f64 = 0.01;

/// The stationary points in the box with these least and greatest corners.
pub fn stationary_points(field: &dyn Field<Point>, bounds: (Point, Point)) -> StationaryPoints {
    let mut search = RootSearch::new(bounds);
    while !search.is_done() {
        search.advance(field);
    }
    search.found()
}

/// A search of one box, done a little at a time. It usually takes a millisecond, but can take seconds if F underflows
/// in much of the box.
pub struct RootSearch {
    low: Point,
    high: Point,
    cell: Point,
    points: Vec<Stationary>,
    /// The pass over the grid, and the index of its next seed. `None` once the search is over.
    next: Option<(usize, usize)>,
    /// How many separate roots were known when this pass began.
    known: usize,
    /// Whether the latest pass, other than the first, found new roots.
    has_more: bool,
}

impl RootSearch {
    pub fn new((low, high): (Point, Point)) -> Self {
        let cell = high.minus(&low).scaled(1.0 / CELLS as f64);
        Self { low, high, cell, points: Vec::new(), next: Some((0, 0)), known: 0, has_more: false }
    }

    pub fn in_square((centre, half): (Point, f64)) -> Self {
        Self::new((centre.add_scaled(-half, &[1.0; 2]), centre.add_scaled(half, &[1.0; 2])))
    }

    pub fn bounds(&self) -> (Point, Point) {
        (self.low, self.high)
    }

    pub fn is_done(&self) -> bool {
        self.next.is_none()
    }

    /// Tries seeds until the end of a row, or until a seed has needed a full Newton search.
    pub fn advance(&mut self, field: &dyn Field<Point>) {
        while let Some((pass, index)) = self.next {
            let guess = self.guess_from(field, self.seed(pass, index));
            self.points.extend(guess.and_then(|guess| self.new_root(field, guess)));
            self.next = if index + 1 < NODES * NODES { Some((pass, index + 1)) } else { self.end_pass(pass) };
            if guess.is_some() || (index + 1).is_multiple_of(NODES) {
                return;
            }
        }
    }

    /// The points in the order in which they were found. If there are too many, those nearest the centre are kept.
    pub fn found(&self) -> StationaryPoints {
        if !self.is_done() {
            return StationaryPoints { is_pending: true, ..StationaryPoints::default() };
        }
        let mut points = self.points.clone();
        if points.len() > MOST_POINTS {
            let centre = self.low.add_scaled(0.5, &self.high.minus(&self.low));
            points.sort_by(|a, b| a.point.distance(&centre).total_cmp(&b.point.distance(&centre)));
            points.truncate(MOST_POINTS);
        }
        StationaryPoints { points, has_more: self.has_more || self.known > MOST_POINTS, is_pending: false }
    }

    /// The first pass has its seeds on the grid's nodes. Later passes shift each seed within its cell, to find roots
    /// between the grid lines. The shifts are the low-discrepancy sequence that is based on the plastic number.
    fn seed(&self, pass: usize, index: usize) -> Point {
        let shift = [0.754_877_666, 0.569_840_291].map(|turn| (turn * (pass * index) as f64).fract());
        let node = [index % NODES, index / NODES].map(|i| i as f64).add_scaled(1.0, &shift);
        self.low.add_scaled(1.0, &node.zip(&self.cell, |i, side| i * side))
    }

    /// The beginning of the next pass, if one is needed.
    fn end_pass(&mut self, pass: usize) -> Option<(usize, usize)> {
        let separate = self.points.iter().filter(|point| !point.is_on_line).count();
        (self.has_more, self.known) = (pass > 0 && separate > self.known, separate);
        let is_crowded = (CROWDED..=MOST_POINTS).contains(&separate);
        (is_crowded && (pass == 0 || self.has_more) && pass + 1 < MOST_PASSES).then_some((pass + 1, 0))
    }

    fn is_known(&self, z: &Point) -> bool {
        let near = self.cell.norm();
        let reach = |known: &Stationary| if known.is_on_line { SPACING_ON_LINE } else { SAME_ROOT } * near;
        self.points.iter().any(|known| known.point.distance(z) <= reach(known))
    }

    /// A guess at a new root near this `seed`, if there seems to be one.
    fn guess_from(&self, field: &dyn Field<Point>, seed: Point) -> Option<Point> {
        let near = self.cell.norm();
        // Every root is within one cell of some seed, so a seed with a longer Newton step can be skipped. So can a seed
        // in a region where F has underflowed.
        let f = field.field(&seed);
        let step = newton_step(&field.jacobian(&seed), &f);
        let is_blank = f == [0.0; 2] && field.field(&seed.add_scaled(0.5, &self.cell)) == [0.0; 2];
        let ahead = seed.add_scaled((near / step.norm()).min(1.0), &step);
        let guess = match step.is_finite() {
            true if field.field(&ahead).is_finite() => seed.add_scaled(1.0, &step),
            true => towards_edge(field, seed, near),
            false => seed,
        };
        let offers_none = guess.distance(&seed) > near || !f.is_finite() || is_blank || self.is_known(&guess);
        (!offers_none).then_some(guess)
    }

    fn new_root(&self, field: &dyn Field<Point>, guess: Point) -> Option<Stationary> {
        let is_wanted = |root: &Root| {
            let is_inside = (0..2).all(|i| (self.low[i]..=self.high[i]).contains(&root.point[i]));
            is_inside && root.uncertainty <= SAME_ROOT * self.cell.norm() && !self.is_known(&root.point)
        };
        let Found::Root(root) = locate_if(field, guess, is_wanted) else { return None };
        is_wanted(&root).then(|| Stationary::at(field, &root))
    }
}

/// Near the edge of F's domain, as with a logarithm, Newton's step can overshoot a root and leave the domain. This
/// takes shortened steps, of at most the `longest` length, until a full step would stay inside.
fn towards_edge(field: &dyn Field<Point>, mut z: Point, longest: f64) -> Point {
    for _ in 0..20 {
        let step = newton_step(&field.jacobian(&z), &field.field(&z));
        let mut shares =
            std::iter::successors(Some((longest / step.norm()).min(1.0)), |share| Some(share / 2.0)).take(24);
        match shares.find(|&share| field.field(&z.add_scaled(share, &step)).is_finite()) {
            Some(share) if share < 1.0 => z = z.add_scaled(share, &step),
            _ => break,
        }
    }
    z
}

impl StationaryPoints {
    /// A note for the legend, if the `points` are not all the roots.
    pub fn caveat(&self) -> Option<&'static str> {
        match (self.points.iter().any(|point| point.is_on_line), self.has_more) {
            (true, _) => Some("the roots form lines"),
            (false, true) => Some("more roots than are drawn"),
            (false, false) => self.is_pending.then_some("still looking for roots"),
        }
    }
}
