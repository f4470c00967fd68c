//! Draws the diagram: bands for cycles, lines for roots, and marks where the behaviour changes.

use super::branches::{Branches, SAME_VALUE};
use super::endings::{Ending, Endings};
use super::ribbons;
use crate::analysis::{PointKind, Stationary, Verdict};
use crate::linalg::{Point, Vector};
use crate::number::pretty;
use crate::parameter::Parameter;
use crate::plot::axes::{self, Sides};
use crate::plot::callouts::{self, Callout};
use crate::plot::key::{Key, ROW_HEIGHT};
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{
    Axis, ClippedPath, Colour, Face, Frame, Label, Pen, Picture, PlotInput, Rect, Spacing, Theme, marks, text,
};
use crate::view::common::Layout;
use crate::view::common::swept::Swept;

pub const COORDINATE: Parameter = Parameter::choice(
    "coordinate",
    "Show",
    &[("x", "x"), ("y", "y")],
    "The variable that a bifurcation diagram plots: the minimiser’s, or the maximiser’s.",
);

const RIBBON_HEIGHT: f64 = 17.0;
/// The most values at which roots meet that are written on the picture.
const MOST_LABELLED_VALUES: usize = 4;
/// The radius in pixels of the dot at which one run ends.
const END_RADIUS: f64 = 3.6;

pub struct Diagram<'a> {
    input: PlotInput<'a>,
    swept: &'a Swept,
    branches: &'a Branches,
    endings: &'a [Endings],
    /// The index of the coordinate that is plotted.
    coordinate: usize,
    area: Rect,
    frame: Frame,
    ribbons: Rect,
    key: Rect,
}

fn branch_pen(kind: PointKind, theme: &Theme) -> Pen {
    match kind {
        PointKind::Nash => theme.ink.pen(2.4),
        PointKind::Minimax => theme.ink.pen(1.2),
        PointKind::Other => theme.muted.pen(1.3).dashed(),
        PointKind::Degenerate => theme.rule.pen(2.4),
    }
}

/// The tint of a band of cycles. It is translucent, since the bands of several methods may overlap.
fn cycle_tint(theme: &Theme) -> Colour {
    OutcomeClass::Cycle.colour(theme).faded(0.28)
}

fn singular_mark(picture: &mut Picture, at: Point, theme: &Theme) {
    picture.path(vec![marks::circle(at, 3.6)], Some(theme.paper), Some(theme.ink.pen(1.5)));
}

impl<'a> Diagram<'a> {
    pub fn new(
        input: PlotInput<'a>,
        swept: &'a Swept,
        branches: &'a Branches,
        endings: &'a [Endings],
        area: Rect,
    ) -> Self {
        let coordinate = usize::from(input.scene.view.text(&COORDINATE) == "y");
        let (centre, half) = swept.window;
        let y = Axis::new(centre[coordinate] - half, centre[coordinate] + half, Spacing::Linear);
        let mut frame = Frame { rect: area, x: swept.sweep.axis, y };
        let names =
            (0..endings.len()).map(|method| Label::width(&input.job.plan.steady_label(method)) + 24.0);
        let left = names.fold(axes::left_margin(&frame) + 18.0, f64::max).min((0.3 * area.width).max(110.0));
        let key_height = ROW_HEIGHT * (1100.0 / area.width).ceil().clamp(2.0, 5.0);
        let ribbons_height = (RIBBON_HEIGHT * endings.len() as f64).min(0.3 * area.height);
        frame.rect =
            area.inside(left, text::title_height(area), 18.0, 44.0 + ribbons_height + 8.0 + key_height);
        let ribbons = Rect { y: frame.rect.bottom() + 44.0, height: ribbons_height, ..frame.rect };
        let key = area.inside(8.0, area.height - key_height, 0.0, 0.0);
        Self { input, swept, branches, endings, coordinate, area, frame, ribbons, key }
    }

    /// The diagram's data coordinates for a `point` of the plane at a `fraction` of the axis.
    fn data(&self, fraction: f64, point: Point) -> Point {
        [self.frame.x.value(fraction), point[self.coordinate]]
    }

    /// The pixel in the inset for the same arguments as `data`. It is clamped so that it is never far outside.
    fn pixel(&self, fraction: f64, point: Point) -> Point {
        let [x, y] = self.frame.local().pixel(self.data(fraction, point));
        [x, y.clamp(-1e3, self.frame.rect.height + 1e3)]
    }

    /// Draws each range of cycles as a band. If the cycle has nearly shrunk to a root, the band closes at the onset.
    fn draw_cycles(&self, picture: &mut Picture, method: usize) {
        let (PlotInput { job, theme, .. }, endings) = (self.input, &self.endings[method]);
        let (appearance, mut first) = (job.plan.appearance(method), 0);
        let is_cycle = |column: &Ending| column.verdict() == Some(Verdict::Cycle);
        let size = |(low, high): (Point, Point)| high.distance(&low);
        for stretch in endings.columns.chunk_by(|a, b| is_cycle(a) == is_cycle(b)) {
            let indices = first..first + stretch.len();
            first = indices.end;
            let cycles = stretch.iter().filter(|own| is_cycle(own));
            let mut band: Vec<_> = cycles.filter_map(|own| Some((own.fraction, own.extent?))).collect();
            if band.is_empty() {
                continue;
            }
            let largest = band.iter().map(|own| size(own.1)).fold(0.0, f64::max);
            for onset in endings.onsets.iter().flatten().filter(|onset| indices.contains(&onset.cycle)) {
                if endings.columns[onset.cycle].extent.is_some_and(|extent| size(extent) < 0.3 * largest) {
                    let place = band.partition_point(|own| own.0 < onset.fraction);
                    band.insert(place, (onset.fraction, (onset.root, onset.root)));
                }
            }
            let lower: Vec<_> = band.iter().map(|&(fraction, (low, _))| self.pixel(fraction, low)).collect();
            let upper: Vec<_> =
                band.iter().rev().map(|&(fraction, (_, high))| self.pixel(fraction, high)).collect();
            let outline = vec![[&lower[..], &upper].concat()];
            picture.path(outline.clone(), Some(cycle_tint(theme)), None);
            let edges = if band.len() == 1 { outline } else { vec![lower, upper] };
            picture.stroke(edges, theme.pen(appearance, 0.9));
        }
    }

    /// The method whose end points are drawn. Those of several methods would hide each other and the roots.
    fn traced_method(&self) -> Option<usize> {
        self.input.highlighted.or(Some(self.input.focus().0)).filter(|&method| method < self.endings.len())
    }

    /// The pixels of the points at which a method's runs end. Neighbouring points merge into a band.
    fn end_points(&self, method: usize) -> Vec<Point> {
        let columns =
            self.endings[method].columns.iter().filter(|column| column.verdict() != Some(Verdict::Cycle));
        columns.filter_map(|column| Some(self.pixel(column.fraction, column.extent?.0))).collect()
    }

    fn end_colour(&self, method: usize) -> Colour {
        self.input.theme.colour(self.input.job.plan.appearance(method)).faded(0.55)
    }

    /// Marks the parameter's current value, with a line in the diagram's `inset` and arrows at the ribbons.
    fn draw_cursor(&self, picture: &mut Picture, inset: &mut Picture) {
        let (PlotInput { scene, job, theme, .. }, sweep, rect) =
            (self.input, self.swept.sweep, self.frame.rect);
        let now = self.frame.pixel([sweep.coordinate(sweep.binding.value(scene, &job.plan, 0)), 0.0])[0];
        if (rect.x - 0.5..=rect.right() + 0.5).contains(&now) {
            inset.stroke(vec![vec![[now - rect.x, 0.0], [now - rect.x, rect.height]]], theme.muted.pen(1.0));
            let arrows = [(rect.y + 7.0, 1.0), (self.ribbons.y, 1.0), (self.ribbons.bottom(), -1.0)];
            picture.path(
                arrows.map(|(y, down)| marks::chevron([now, y], [0.0, down], 7.0)).into(),
                Some(theme.ink),
                None,
            );
        }
    }

    fn draw_roots(&self, picture: &mut Picture) {
        let (theme, branches) = (self.input.theme, self.branches);
        for kind in PointKind::ALL.into_iter().rev() {
            let mut visible = ClippedPath::default();
            for nodes in branches.stretches(kind) {
                visible
                    .follow(&self.frame.local(), nodes.iter().map(|(at, root)| self.data(*at, root.point)));
            }
            picture.stroke(visible.lines, branch_pen(kind, theme));
        }
        let loose = branches.loose_points.iter().map(|&(at, point)| self.pixel(at, point));
        picture.dots(loose.collect(), 1.3, theme.muted);
    }

    /// Marks and labels the onsets and the singular points.
    fn draw_changes(&self, picture: &mut Picture) {
        let (PlotInput { job, theme, .. }, singular_points) = (self.input, &self.branches.singular_points);
        let (area, mut labels) = (self.frame.local().rect, Vec::new());
        let mut label = |at: Point, line| {
            labels.extend(area.contains(at).then(|| Callout {
                lines: vec![line],
                anchors: vec![at],
                method: None,
            }))
        };
        for (method, endings) in self.endings.iter().enumerate() {
            for onset in endings.onsets.iter().flatten() {
                let (at, appearance) = (self.pixel(onset.fraction, onset.root), job.plan.appearance(method));
                marks::markers(picture, appearance, &[at], 5.2, theme);
                let text = format!("{}: {}", job.plan.steady_label(method), self.swept.shown(onset.fraction));
                label(at, (text, Face::Bold, theme.text_colour(appearance)));
            }
        }
        singular_points.iter().for_each(|&(at, point)| singular_mark(picture, self.pixel(at, point), theme));
        for fraction in self.branches.singular_fractions().into_iter().take(MOST_LABELLED_VALUES) {
            let here = singular_points.iter().filter(|own| (own.0 - fraction).abs() < SAME_VALUE);
            let highest = here.map(|&(at, point)| self.pixel(at, point)).min_by(|a, b| a[1].total_cmp(&b[1]));
            let value = format!("{} = {}", self.swept.sweep.binding.symbol(), self.swept.shown(fraction));
            highest.inspect(|&at| label(at, (value, Face::Plain, theme.ink)));
        }
        callouts::write_beside_symbols(picture, area.size(), &labels, 5.0, theme);
    }

    fn key(&self) -> Key<'a> {
        let (theme, branches, mut key) = (self.input.theme, self.branches, Key::default());
        for kind in PointKind::ALL.into_iter().filter(|&kind| branches.stretches(kind).next().is_some()) {
            key.add_line(kind.label(), branch_pen(kind, theme));
        }
        if !branches.singular_points.is_empty() {
            key.add(10.0, "roots meet", |picture, at| singular_mark(picture, at, theme));
        }
        if !branches.loose_points.is_empty() {
            key.add(10.0, "multiple root or kink", |picture, at| picture.dots(vec![at], 1.6, theme.muted));
        }
        let mut columns = self.endings.iter().flat_map(|endings| &endings.columns);
        if columns.any(|own| own.verdict() == Some(Verdict::Cycle)) {
            key.add(18.0, "extent of a cycle", |picture, [x, y]| {
                let band = Rect { x: x - 9.0, y: y - 5.0, width: 18.0, height: 10.0 };
                picture.fill(band, cycle_tint(theme));
                picture
                    .stroke(band.corners().chunks(2).map(<[Point]>::to_vec).collect(), theme.muted.pen(1.6));
            });
        }
        if let Some(method) = self.traced_method().filter(|&method| !self.end_points(method).is_empty()) {
            let meaning = format!("where {} ends", self.input.job.plan.steady_label(method));
            key.add_line(meaning, self.end_colour(method).pen(2.0 * END_RADIUS));
        }
        key.add_note(branches.has_more.then_some("more roots than are drawn"));
        ribbons::add_to_key(&mut key, theme, self.endings, self.ribbons.width);
        key
    }
}

impl Layout for Diagram<'_> {
    fn frames(&self) -> Vec<Frame> {
        vec![self.frame]
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let (theme, name) = (self.input.theme, self.input.job.plan.model.projection.names()[self.coordinate]);
        axes::draw(picture, &self.frame, Sides::BOTH, theme);
        let left = (self.frame.rect.x - axes::left_margin(&self.frame) - 24.0).max(self.area.x);
        axes::name(picture, &self.frame, left, [&self.swept.sweep.binding.label(), name], theme);
        Vec::new()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let (theme, rect) = (self.input.theme, self.frame.rect);
        let mut inset = Picture::default();
        (0..self.endings.len()).for_each(|method| self.draw_cycles(&mut inset, method));
        if let Some(method) = self.traced_method() {
            inset.dots(self.end_points(method), END_RADIUS, self.end_colour(method));
        }
        self.draw_cursor(picture, &mut inset);
        self.draw_roots(&mut inset);
        self.draw_changes(&mut inset);
        picture.inset(rect, inset);
        ribbons::draw(picture, self.input, self.endings, self.ribbons, self.area.x);
        self.key().draw(picture, self.key, theme);

        let [x, y] = Point::from_slice(self.swept.start()).map(|entry| pretty(entry, 4));
        let title = format!("Roots, and where a long run from ({x}, {y}) ends");
        picture.title(&title, self.area, rect.x, theme.ink);
    }
}
