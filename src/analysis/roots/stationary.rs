//! The stationary points in a box of the plane, found by Newton's method from a grid of seeds.

use super::locate::locate_if;
use super::newton::newton_step;
use super::{Found, PointKind, Root, locate};
use crate::linalg::{Point, Vector, sort_by_number};
use crate::problem::Field;

#[derive(Clone, Copy, Debug)]
pub struct Stationary {
    pub point: Point,
    pub kind: PointKind,
    /// Whether it stands for a stretch of a whole line of roots.
    pub is_on_line: bool,
}

impl Stationary {
    fn at(field: &dyn Field<Point>, root: &Root) -> Self {
        Self { point: root.point, kind: PointKind::at(field, root), is_on_line: root.is_on_line(field) }
    }

    /// Its place for a reader, with an entry that is nothing beside this `length` made zero.
    pub fn place(&self, length: f64) -> Point {
        self.point.map(|entry| if entry.abs() < 1e-7 * length { 0.0 } else { entry })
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
}

/// Cells along each side of the box.
const CELLS: usize = 40;
const MOST_POINTS: usize = 100;
/// Among so many roots, the grid may have stepped over some.
const CROWDED: usize = 12;
/// Points on a line of roots are at least so many cells' diagonals apart.
const SPACING_ON_LINE: f64 = 2.0;

/// The stationary points in the square with this centre and half-side.
pub fn stationary_points_in(field: &dyn Field<Point>, (centre, half): (Point, f64)) -> StationaryPoints {
    stationary_points(field, centre.add_scaled(-half, &[1.0; 2]), centre.add_scaled(half, &[1.0; 2]))
}

/// The stationary points with `low` ≤ z ≤ `high`.
pub fn stationary_points(field: &dyn Field<Point>, low: Point, high: Point) -> StationaryPoints {
    let cell = high.minus(&low).scaled(1.0 / CELLS as f64);
    let mut search = Search { field, low, high, cell, points: Vec::new() };
    search.try_seeds(|_| [0.0; 2]);
    let mut has_more = false;
    // Seeds scattered within their cells find what lies between the grid's lines. The shifts are multiples of the
    // plastic number's inverse and of its square, which spread evenly.
    for pass in 1..=3 {
        let known = search.separate();
        if !(CROWDED..=MOST_POINTS).contains(&known) {
            break;
        }
        search.try_seeds(|seed| {
            [0.754_877_666, 0.569_840_291].map(|turn| (turn * (pass * seed) as f64).fract())
        });
        has_more = search.separate() > known;
        if !has_more {
            break;
        }
    }
    has_more |= search.separate() > MOST_POINTS;
    StationaryPoints { points: search.nearest_to_centre(), has_more }
}

struct Search<'a> {
    field: &'a dyn Field<Point>,
    low: Point,
    high: Point,
    cell: Point,
    points: Vec<Stationary>,
}

impl Search<'_> {
    fn separate(&self) -> usize {
        self.points.iter().filter(|point| !point.is_on_line).count()
    }

    /// Tries each node of the grid, moved by the `shift` for its index, in cells.
    fn try_seeds(&mut self, shift: impl Fn(usize) -> Point) {
        for index in 0..(CELLS + 1) * (CELLS + 1) {
            let node =
                [index % (CELLS + 1), index / (CELLS + 1)].map(|i| i as f64).add_scaled(1.0, &shift(index));
            let found = self.new_root(self.low.add_scaled(1.0, &node.zip(&self.cell, |i, side| i * side)));
            self.points.extend(found);
        }
    }

    fn new_root(&self, seed: Point) -> Option<Stationary> {
        let (field, near) = (self.field, self.cell.norm());
        // A root is within a cell of some seed, so a seed whose first step is long has none to offer. Nor has one
        // in a patch where F has underflowed.
        let f = field.field(&seed);
        let step = newton_step(&field.jacobian(&seed), &f);
        let is_blank = f == [0.0; 2] && field.field(&seed.add_scaled(0.5, &self.cell)) == [0.0; 2];
        let ahead = seed.add_scaled((near / step.norm()).min(1.0), &step);
        let guess = match step.is_finite() {
            true if field.field(&ahead).is_finite() => seed.add_scaled(1.0, &step),
            true => towards_edge(field, seed, near),
            false => seed,
        };
        let is_known = |z: &Point| {
            let reach = |known: &Stationary| if known.is_on_line { SPACING_ON_LINE } else { 1e-2 } * near;
            self.points.iter().any(|known| known.point.distance(z) <= reach(known))
        };
        if guess.distance(&seed) > near || !f.is_finite() || is_blank || is_known(&guess) {
            return None;
        }
        let is_wanted = |root: &Root| {
            let is_inside = (0..2).all(|i| (self.low[i]..=self.high[i]).contains(&root.point[i]));
            is_inside && root.uncertainty <= 1e-2 * near && !is_known(&root.point)
        };
        let Found::Root(root) = locate_if(field, guess, &is_wanted) else { return None };
        is_wanted(&root).then(|| Stationary::at(field, &root))
    }

    /// The points in the order found or, if there are too many, those nearest the centre.
    fn nearest_to_centre(mut self) -> Vec<Stationary> {
        if self.points.len() > MOST_POINTS {
            let centre = self.low.add_scaled(0.5, &self.high.minus(&self.low));
            sort_by_number(&mut self.points, |root| root.point.distance(&centre));
            self.points.truncate(MOST_POINTS);
        }
        self.points
    }
}

/// Beside the edge of F's domain, as of a logarithm, Newton's step overshoots a root and leaves the domain. This
/// takes as much of each step as stays inside, and at most its `longest`, until a whole one does.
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
    /// What a picture of the `points` leaves unsaid.
    pub fn caveat(&self) -> Option<&'static str> {
        match (self.points.iter().any(|point| point.is_on_line), self.has_more) {
            (true, _) => Some("the roots form lines"),
            (false, true) => Some("more roots than are drawn"),
            (false, false) => None,
        }
    }
}
