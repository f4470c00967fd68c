//! Places names on a picture of the plane, each near its subject and covering as little of the drawing as possible.
//!
//! Positions are chosen in a frame of the nearest standard size, so that names do not jump while a page is resized. A
//! leader is the line that joins a name to its anchor, the point that it refers to.

use super::{ClippedPath, Colour, Face, Frame, Label, Picture, Rect, Theme};
use crate::linalg::{Point, Vector};

/// The standard frames, from the largest down, each as its shorter side in pixels and its ratio of width to height.
const STANDARDS: [(f64, f64); 7] =
    [(700.0, 1.4), (540.0, 1.4), (400.0, 1.4), (400.0, 1.0), (290.0, 1.4), (320.0, 1.0), (235.0, 1.0)];
/// A frame that is smaller than this fraction of the smallest standard has no room for names.
const LEEWAY: f64 = 0.9;
/// The side, in pixels, of the cells that record where paths have been drawn.
const CELL: f64 = 8.0;
const LINE_HEIGHT: f64 = 15.0;
/// The cost of one pixel of a leader's length, where covering one cell of a path costs 1.
const LEADER_COST: f64 = 0.06;

pub struct Callout {
    pub title: String,
    /// The second line of text, which may be empty.
    pub words: String,
    pub colour: Colour,
    /// The possible anchors, in pixels of the standard frame.
    pub anchors: Vec<Point>,
    /// The part of the named path that has been drawn so far. The leader appears only when this reaches the anchor.
    pub drawn: Option<ClippedPath>,
}

/// Chooses positions for names in a standard frame, and records what is already there.
pub struct Placer {
    pub frame: Frame,
    columns: usize,
    /// The cost of covering each cell, by rows.
    ink: Vec<f64>,
    /// The areas that a name may not cover: symbols, other names and their leaders.
    taken: Vec<Rect>,
    names: Vec<Rect>,
}

impl Placer {
    /// `None` if the `shown` frame is too small for names.
    pub fn new(shown: &Frame) -> Option<Self> {
        let Rect { width, height, .. } = shown.rect;
        let suits = |&(side, ratio): &(f64, f64), leeway: f64| {
            width.min(height) >= leeway * side && (ratio == 1.0 || width >= ratio * height)
        };
        let smallest = STANDARDS.last().filter(|standard| suits(standard, LEEWAY));
        let &(side, ratio) = STANDARDS.iter().find(|standard| suits(standard, 1.0)).or(smallest)?;
        let size = [ratio * side, side];
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        let frame = Frame::around(Rect::sized(size), shown.window());
        Some(Self { frame, columns, ink: vec![0.0; columns * rows], taken: Vec::new(), names: Vec::new() })
    }

    fn cell(&self, [x, y]: Point) -> usize {
        ((y / CELL) as usize * self.columns + (x / CELL) as usize).min(self.ink.len() - 1)
    }

    /// Makes names avoid a `path`. Covering one of its cells costs `weight`.
    pub fn avoid(&mut self, path: &ClippedPath, weight: f64) {
        for pair in path.lines.iter().flat_map(|line| line.windows(2)) {
            for pixel in cells_between(pair[0], pair[1]) {
                let cell = self.cell(pixel);
                self.ink[cell] = self.ink[cell].max(weight);
            }
        }
    }

    /// Keeps names away from a symbol at `point`, which is in data coordinates.
    pub fn keep_clear(&mut self, point: Point) {
        let [x, y] = self.frame.pixel(point);
        self.taken.push(Rect { x: x - 12.0, y: y - 12.0, width: 24.0, height: 24.0 });
    }

    /// Keeps names away from a line of text at the bottom of the frame.
    pub fn keep_foot_clear(&mut self) {
        let rect = self.frame.rect;
        self.taken.push(rect.inside(0.0, rect.height - LINE_HEIGHT - 4.0, 0.0, 0.0));
    }

    fn ink_in(&self, rect: Rect) -> f64 {
        let [first, last] = [[rect.x, rect.y], [rect.right(), rect.y]].map(|corner| self.cell(corner));
        let rows = (rect.bottom() / CELL) as usize - (rect.y / CELL) as usize;
        let row = |row: usize| self.ink.get(first + row * self.columns..=last + row * self.columns);
        (0..=rows).filter_map(row).flatten().sum()
    }

    /// The cost of the cells that a leader would cross.
    fn ink_along(&self, from: Point, to: Point) -> f64 {
        cells_between(from, to).skip(1).map(|pixel| self.ink[self.cell(pixel)]).sum()
    }

    fn crosses_a_name(&self, from: Point, to: Point) -> bool {
        cells_between(from, to).any(|pixel| self.names.iter().any(|name| name.contains(pixel)))
    }

    /// The cheapest anchor and position for a box of the given size, from eight directions and four distances.
    fn place(&self, anchors: &[Point], [width, height]: Point) -> Option<(Point, Rect)> {
        let (room, mut best, mut least) = (self.frame.rect.inside(3.0, 3.0, 3.0, 3.0), None, f64::INFINITY);
        for gap in [16.0, 34.0, 64.0, 100.0] {
            for (&anchor, way) in anchors.iter().flat_map(|anchor| (0..9).map(move |way| (anchor, way))) {
                let [across, down] = [way % 3 - 1, way / 3 - 1].map(f64::from);
                let x = anchor[0] + across * (gap + width / 2.0) - width / 2.0;
                let y = anchor[1] + down * (gap + height / 2.0) - height / 2.0;
                let (x, y) =
                    (x.min(room.right() - width).max(room.x), y.min(room.bottom() - height).max(room.y));
                let rect = Rect { x, y, width, height };
                let length = nearest_in(rect, anchor).distance(&anchor);
                let is_free = || {
                    self.taken.iter().all(|other| rect.gap_to(other) > 2.0)
                        && !self.crosses_a_name(anchor, nearest_in(rect, anchor))
                };
                if length >= 10.0 && LEADER_COST * length < least && is_free() {
                    let cost = LEADER_COST * length
                        + self.ink_in(rect)
                        + self.ink_along(anchor, nearest_in(rect, anchor));
                    if cost < least - 1e-6 {
                        (best, least) = (Some((anchor, rect)), cost);
                    }
                }
            }
        }
        best.filter(|_| width <= room.width)
    }

    /// Draws a name on the `shown` frame, if there is room. The name is an inset that is centred on its anchor.
    pub fn draw(&mut self, picture: &mut Picture, shown: &Frame, callout: &Callout, theme: &Theme) {
        let Callout { title, words, colour, anchors, drawn } = callout;
        let scale = (self.frame.rect.height / 500.0).clamp(1.0, 1.25);
        let width = scale * (1.07 * Label::width(title)).max(Label::width(words)) + 12.0;
        let height = scale * if words.is_empty() { LINE_HEIGHT } else { 2.0 * LINE_HEIGHT } + 4.0;
        let Some((anchor, rect)) = self.place(anchors, [width, height]) else { return };
        self.names.push(rect);
        let leader =
            cells_between(anchor, nearest_in(rect, anchor)).map(|[x, y]| Rect { x, y, ..Rect::default() });
        self.taken.extend(leader.chain([rect]));

        let reach = [width + 110.0, height + 110.0].map(f64::ceil);
        let [x, y] = [rect.x, rect.y].minus(&anchor).add_scaled(1.0, &reach).map(f64::round);
        let (rect, mut inset) = (Rect { x, y, ..rect }, Picture::default());
        let end = nearest_in(rect, reach);
        if drawn.as_ref().map_or(end.distance(&reach) > 24.0, |drawn| drawn.distance_to(anchor) < 8.0) {
            inset.stroke(vec![vec![reach, end]], theme.muted.pen(1.0));
        }
        inset.fill(rect, theme.paper.faded(0.9));
        if drawn.is_some() {
            inset.fill(Rect { width: 3.0, ..rect }, *colour);
        }
        let line = |text: &str, row: f64, colour| {
            let at = [x + 1.0 + width / 2.0, y + 2.5 + (row + 0.5) * scale * LINE_HEIGHT];
            Label { size: (scale * Label::SIZE).round(), ..Label::centred(text, at, colour) }
        };
        inset.label(Label {
            face: Face::Bold,
            ..line(title, 0.0, if drawn.is_some() { theme.ink } else { *colour })
        });
        if !words.is_empty() {
            inset.label(line(words, 1.0, theme.ink));
        }
        let [x, y] = shown.pixel(self.frame.data(anchor)).minus(&reach);
        picture.inset(Rect { x, y, width: 2.0 * reach[0], height: 2.0 * reach[1] }, inset);
    }
}

/// Pixels along a segment, at most one cell apart, including both ends.
fn cells_between(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let count = (to.distance(&from) / CELL).ceil().max(1.0);
    (0..=count as usize).map(move |i| from.add_scaled(i as f64 / count, &to.minus(&from)))
}

fn nearest_in(rect: Rect, [x, y]: Point) -> Point {
    [x.clamp(rect.x, rect.right()), y.clamp(rect.y, rect.bottom())]
}
