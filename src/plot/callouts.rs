//! Places text on a picture of the plane, near its subject and never on top of a path.
//!
//! A *leader* is the thin line that joins the text to its *anchor*, the point that the text refers to.

use super::{Align, ClippedPath, Colour, Face, Label, Picture, Rect, Theme, paths};
use crate::linalg::{Point, Vector};

/// The side, in pixels, of the cells that record where paths have been drawn.
const CELL: f64 = 4.0;
/// The distance that text keeps from the middle of a path, which allows for the line's width and its small markers.
const CLEARANCE: f64 = 4.0;
const LINE_HEIGHT: f64 = 15.0;
/// Two callouts that are closer than this would be read as one.
const TEXT_GAP: f64 = 9.0;
/// The distances from an anchor at which text is tried, and the number of directions.
const GAPS: [f64; 7] = [13.0, 22.0, 34.0, 50.0, 72.0, 104.0, 148.0];
const DIRECTIONS: usize = 16;
const MOST_ANCHORS: usize = 40;
/// Costs, in pixels of a leader's length: of each cell of a path that the leader crosses, and of an anchor that lies so
/// near another method's path that the leader could mean either.
const CROSSING_COST: f64 = 7.0;
const AMBIGUITY_COST: f64 = 60.0;

pub struct Callout {
    /// The lines of text, each with its face and colour.
    pub lines: Vec<(String, Face, Colour)>,
    /// The possible anchors, in pixels.
    pub anchors: Vec<Point>,
    /// The index of the method that the text is about, if any.
    pub method: Option<usize>,
}

/// Where a callout has been placed.
pub struct Place {
    pub anchor: Point,
    rect: Rect,
}

/// Chooses places in a frame whose corner is at the origin, and records what is already there.
pub struct Placer {
    area: Rect,
    columns: usize,
    /// For each cell, by rows, one bit for each method whose path passes through it.
    methods: Vec<u32>,
    /// The symbols, and the text that has been placed.
    symbols: Vec<Rect>,
    texts: Vec<Rect>,
    /// Points along the leaders that have been placed.
    leaders: Vec<Point>,
}

impl Placer {
    pub fn new(size: Point) -> Self {
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        let (symbols, texts, leaders) = Default::default();
        Self { area: Rect::sized(size), columns, methods: vec![0; columns * rows], symbols, texts, leaders }
    }

    fn cell(&self, [x, y]: Point) -> usize {
        (y.min(self.area.height) / CELL) as usize * self.columns + (x.min(self.area.width) / CELL) as usize
    }

    /// Keeps text off a `path` of the `method` with this index.
    pub fn avoid(&mut self, path: &ClippedPath, method: usize) {
        for pair in path.lines.iter().flat_map(|line| line.windows(2)) {
            for pixel in points_between(pair[0], pair[1]) {
                let cell = self.cell(pixel);
                self.methods[cell] |= 1 << method;
            }
        }
    }

    /// Keeps text out of a `rect` that holds a symbol or a note.
    pub fn keep_clear(&mut self, rect: Rect) {
        self.symbols.push(rect);
    }

    /// The bits of the methods in each cell that `rect` touches.
    fn methods_in(&self, rect: Rect) -> impl Iterator<Item = u32> {
        let [first, last, lowest] = [[rect.x, rect.y], [rect.right(), rect.y], [rect.x, rect.bottom()]]
            .map(|corner| self.cell(corner));
        (first..=lowest)
            .step_by(self.columns)
            .flat_map(move |start| self.methods[start..=start + last - first].iter().copied())
    }

    fn is_free(&self, rect: Rect) -> bool {
        rect.corners().iter().all(|&corner| self.area.inside(3.0, 3.0, 3.0, 3.0).contains(corner))
            && self.methods_in(rect.grown(CLEARANCE)).all(|methods| methods == 0)
            && self.symbols.iter().all(|other| rect.gap_to(other) > 2.0)
            && self.texts.iter().all(|other| rect.gap_to(other) > TEXT_GAP)
            && !self.leaders.iter().any(|&point| rect.grown(2.0).contains(point))
    }

    /// The cost of a leader between two pixels. It is infinite if the leader would cross other text.
    fn leader_cost(&self, from: Point, to: Point) -> f64 {
        let cost = |pixel: Point| match self.texts.iter().any(|text| text.contains(pixel)) {
            true => f64::INFINITY,
            false => CROSSING_COST * f64::from(self.methods[self.cell(pixel)] != 0),
        };
        to.distance(&from) + points_between(from, to).skip(2).map(cost).sum::<f64>()
    }

    /// Reserves the free place for `callout` that has the cheapest leader, if there is any.
    pub fn place(&mut self, callout: &Callout) -> Option<Place> {
        let width = |(text, face, _): &(String, Face, Colour)| match face {
            Face::Bold => Label::bold_width(text),
            _ => Label::width(text),
        };
        let size =
            [callout.lines.iter().map(width).fold(0.0, f64::max), LINE_HEIGHT * callout.lines.len() as f64];
        let ambiguity = |anchor: &Point| {
            let is_shared = |own: usize| {
                self.methods_in(Rect::square(*anchor, 5.0)).any(|methods| methods & !(1 << own) != 0)
            };
            if callout.method.is_some_and(is_shared) { AMBIGUITY_COST } else { 0.0 }
        };
        let anchors: Vec<_> = callout.anchors.iter().map(|anchor| (*anchor, ambiguity(anchor))).collect();
        let headings: [Point; DIRECTIONS] = std::array::from_fn(|i| {
            libm::sincos(std::f64::consts::TAU * i as f64 / DIRECTIONS as f64).into()
        });
        let (mut best, mut least) = (None, f64::INFINITY);
        for gap in GAPS {
            for (&(anchor, ambiguity), heading) in
                anchors.iter().flat_map(|anchor| headings.iter().map(move |heading| (anchor, heading)))
            {
                let rect = beyond(anchor.add_scaled(gap, heading), *heading, size);
                if gap + ambiguity < least && self.is_free(rect) {
                    let cost = ambiguity + self.leader_cost(anchor, rect.nearest(anchor));
                    if cost < least {
                        (best, least) = (Some(Place { anchor, rect }), cost);
                    }
                }
            }
        }
        let place = best?;
        self.leaders.extend(points_between(place.anchor, place.rect.nearest(place.anchor)));
        self.texts.push(place.rect);
        Some(place)
    }
}

impl Place {
    pub fn leader_length(&self) -> f64 {
        self.rect.nearest(self.anchor).distance(&self.anchor)
    }

    /// Draws the text and its leader. The leader begins `radius` pixels from the anchor, outside any symbol there.
    pub fn draw(&self, picture: &mut Picture, callout: &Callout, radius: f64, theme: &Theme) {
        let Self { anchor, rect } = *self;
        // The text may be narrower than its estimated width, so it is aligned with the side that faces the anchor.
        let (align, x) = match anchor[0] {
            x if x < rect.x + 0.25 * rect.width => (Align::Start, rect.x),
            x if x > rect.x + 0.75 * rect.width => (Align::End, rect.right()),
            _ => (Align::Middle, rect.x + rect.width / 2.0),
        };
        let end = rect.grown(2.0).nearest(anchor);
        let start = anchor.add_scaled(radius / end.distance(&anchor), &end.minus(&anchor));
        picture.stroke(vec![vec![start, end]], theme.muted.pen(0.8));
        for (row, (text, face, colour)) in callout.lines.iter().enumerate() {
            let at = [x, rect.y + (row as f64 + 0.5) * LINE_HEIGHT];
            picture.label(Label { face: *face, ..Label::new(text, at, *colour).aligned(align) });
        }
    }
}

/// Writes `callouts` about symbols of this `radius` on a `picture` of this `size`, away from all its lines. A callout that
/// finds no room is left out.
pub fn write_beside_symbols(
    picture: &mut Picture,
    size: Point,
    callouts: &[Callout],
    radius: f64,
    theme: &Theme,
) {
    let mut placer = Placer::new(size);
    let lines = picture.segments_in(placer.area).map(Vec::from).collect();
    placer.avoid(&ClippedPath { lines, ..ClippedPath::default() }, 0);
    let anchors = callouts.iter().flat_map(|callout| &callout.anchors);
    anchors.for_each(|&anchor| placer.keep_clear(Rect::square(anchor, radius)));
    for callout in callouts {
        placer.place(callout).inspect(|place| place.draw(picture, callout, radius, theme));
    }
}

/// Points along a `path`, to which its name may be attached.
pub fn anchors_along(path: &ClippedPath) -> Vec<Point> {
    let segments = || path.lines.iter().flat_map(|line| line.windows(2));
    let length: f64 = segments().map(|pair| pair[0].distance(&pair[1])).sum();
    let points = segments().flat_map(|pair| points_between(pair[0], pair[1]));
    paths::spaced(points, (length / MOST_ANCHORS as f64).clamp(14.0, 80.0), MOST_ANCHORS)
}

/// The rectangle of this `size` that touches `point`, and lies beyond it in the direction of the unit vector `heading`.
fn beyond(point: Point, heading: Point, size: Point) -> Rect {
    let [x, y] =
        [0, 1].map(|axis| point[axis] + size[axis] * ((2.7 * heading[axis]).clamp(-1.0, 1.0) - 1.0) / 2.0);
    Rect { x, y, ..Rect::sized(size) }
}

/// Pixels along a segment, at most one cell apart, including both ends.
fn points_between(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let count = (to.distance(&from) / CELL).ceil().max(1.0);
    (0..=count as usize).map(move |i| from.add_scaled(i as f64 / count, &to.minus(&from)))
}
