//! Basin and regime maps. Each outcome has a colour and a letter, and slower runs are paler.

use super::axes::{self, Sides};
use super::clip::ClippedPath;
use super::key::{self, Key};
use super::{
    Align, Axis, Cells, Colour, Face, Frame, Label, Picture, PlotInput, Rect, Shape, Spacing, Theme, marks,
    paths, portrait,
};
use crate::analysis::{PointKind, Verdict};
use crate::linalg::Point;
use crate::number::{count, pretty};
use crate::scene::map::{Cell, MOST_NAMED, Map, Over, Sweep};
use crate::scene::view;

/// Paul Tol's muted scheme, and one more, for the stationary points.
const POINT_COLOURS: [u32; MOST_NAMED] =
    [0x4477aa, 0x44aa99, 0xcc6677, 0x999933, 0x88ccee, 0xaa4499, 0x117733, 0x332288, 0x882255, 0xee8866];
/// The other outcomes, with their letters.
const OUTCOMES: [(char, u32, &str); 8] = [
    ('M', 0x2a6fbb, "converged: minimax"),
    ('N', 0x35a58f, "converged: other"),
    ('C', 0xe6a417, "limit cycle"),
    ('S', 0xa8559c, "stalled"),
    ('D', 0xc4432b, "diverged"),
    ('B', 0x6b4a2f, "broke down"),
    ('E', 0x7a8f2a, "escaped"),
    ('U', 0x9aa1ab, "undecided"),
];
const CLASSES: usize = MOST_NAMED + OUTCOMES.len();
const KEY_WIDTH: f64 = 215.0;
/// Few enough that neighbouring cells share a shade, which keeps a vector export small.
const SHADES: f64 = 12.0;

/// A named point's index, or an outcome's after those.
fn class(cell: &Cell) -> usize {
    cell.point.unwrap_or(
        MOST_NAMED
            + match cell.outcome.verdict {
                Verdict::Converged => usize::from(!matches!(
                    cell.outcome.point_kind,
                    Some(PointKind::Nash | PointKind::Minimax)
                )),
                Verdict::Cycle => 2,
                Verdict::Stalled => 3,
                Verdict::Diverged => 4,
                Verdict::Breakdown => 5,
                Verdict::Escaped => 6,
                Verdict::Limit => 7,
            },
    )
}

fn look(class: usize) -> (char, Colour) {
    match class.checked_sub(MOST_NAMED) {
        Some(outcome) => (OUTCOMES[outcome].0, Colour::new(OUTCOMES[outcome].1)),
        None => (char::from(b'a' + class as u8), Colour::new(POINT_COLOURS[class])),
    }
}

/// Each outcome on the map: its class, and its meaning with its fraction of the cells.
pub fn fractions(map: &Map) -> Vec<(usize, String)> {
    let mut counts = [0usize; CLASSES];
    map.cells.iter().flatten().for_each(|cell| counts[class(cell)] += 1);
    let entry = |class: usize| {
        let meaning =
            map.points.get(class).map_or_else(|| OUTCOMES[class - MOST_NAMED].2, |point| point.kind.label());
        let percent = 100.0 * counts[class] as f64 / map.cells.len() as f64;
        (class, if percent < 0.5 { format!("{meaning}, <1%") } else { format!("{meaning}, {percent:.0}%") })
    };
    (0..CLASSES).filter(|&class| counts[class] > 0).map(entry).collect()
}

pub struct Layout {
    area: Rect,
    pub frame: Frame,
    key: Rect,
}

impl Layout {
    pub fn new(map: &Map, area: Rect) -> Self {
        let beside = area.width >= 600.0;
        let room = area.inside(
            58.0,
            24.0,
            if beside { KEY_WIDTH } else { 14.0 },
            if beside { 40.0 } else { 40.0 + 7.0 * key::ROW_HEIGHT },
        );
        let frame = match map.over {
            Over::Starts(centre, half) => {
                let side = room.width.min(room.height);
                Frame::around(Rect { width: side, height: side, ..room }, (centre, half))
            }
            Over::Dials(sweeps) => {
                let axis = |sweep: Sweep| {
                    Axis::new(
                        sweep.low,
                        sweep.high,
                        if sweep.logarithmic { Spacing::Decades } else { Spacing::Linear },
                    )
                };
                let [x, y] = sweeps.map(|sweep| sweep.map_or(Axis::new(0.0, 1.0, Spacing::Linear), axis));
                Frame { rect: room, x, y }
            }
        };
        let key = match beside {
            true => Rect { x: frame.rect.right() + 18.0, width: KEY_WIDTH - 18.0, ..frame.rect },
            false => area.inside(8.0, frame.rect.bottom() + 38.0 - area.y, 0.0, 0.0),
        };
        Self { area, frame, key }
    }

    pub fn draw(&self, picture: &mut Picture, subject: PlotInput, map: &Map) {
        let PlotInput { job, theme, .. } = subject;
        let (frame, (method, start)) = (&self.frame.local(), view::focus(subject.view, &job.plan));
        let mut inset = Picture::default();
        let (cells, range) = shaded(map, frame.rect, theme);
        inset.shapes.push(Shape::Cells(cells));
        letter(&mut inset, map, frame.rect, theme);

        let mut key = Key::default();
        for (class, meaning) in fractions(map) {
            key.add(16.0, meaning, move |picture, at| badge(picture, class, at, theme));
        }
        if let Some((fewest, most)) = range {
            key.add(32.0, format!("{} to {} steps", count(fewest), count(most)), |picture, [x, y]| {
                let bar = Rect { x: x - 16.0, y: y - 6.0, width: 32.0, height: 12.0 };
                (0..4).for_each(|i| {
                    picture.fill(bar.cell([i, 0], [4, 1]), shade(theme.muted, i as f64 / 3.0, theme))
                });
            });
        }
        let (title, names, sides) = match map.over {
            Over::Starts(..) => {
                let runs = [(job.plan.methods[method].kind.look, job.runs_of(method))];
                let mut path = paths::draw(frame, &runs, f64::INFINITY, theme);
                paths::outline(&mut path, theme);
                inset.shapes.append(&mut path.shapes);
                let starts: Vec<_> = job.plan.starts.iter().map(|start| [start[0], start[1]]).collect();
                portrait::landmarks(&mut inset, frame, &starts, &map.points, theme);
                for (class, point) in
                    map.points.iter().enumerate().filter(|(_, point)| frame.shows(point.point))
                {
                    let [x, y] = frame.pixel(point.point);
                    badge(&mut inset, class, [x + 15.0, y - 11.0], theme);
                }
                (
                    format!("{}, from each start", job.plan.label(method)),
                    ["x".to_owned(), "y".to_owned()],
                    Sides::BOTH,
                )
            }
            Over::Dials(sweeps) => {
                thresholds(&mut inset, &mut key, frame, subject, sweeps);
                let setting = |sweep: Option<Sweep>| {
                    sweep.map_or(0.5, |sweep| {
                        sweep.coordinate(sweep.dial.value(subject.scene, &job.plan, method))
                    })
                };
                let (low, high) = frame.bounds();
                let here = [0, 1].map(|i| setting(sweeps[i]).max(low[i]).min(high[i]));
                marks::start(&mut inset, frame.pixel(here), 7.0, theme);
                key.add(16.0, "the current setting", |picture, at| marks::start(picture, at, 5.5, theme));
                let from = &job.plan.starts[start];
                let title = format!(
                    "What {} does from ({}, {})",
                    job.plan.label(method),
                    pretty(from[0], 4),
                    pretty(from[1], 4)
                );
                (
                    title,
                    sweeps.map(|sweep| sweep.map(|sweep| sweep.dial.label()).unwrap_or_default()),
                    Sides { left: sweeps[1].is_some(), bottom: sweeps[0].is_some() },
                )
            }
        };
        picture.inset(self.frame.rect, inset);
        axes::draw(picture, &self.frame, sides, theme);
        axes::name(picture, &self.frame, self.area.x, [&names[0], &names[1]], theme);
        let title = Label::shortened(&title, (self.area.right() - self.frame.rect.x) / 1.1);
        picture.label(Label {
            face: Face::Bold,
            ..Label::new(title, [self.frame.rect.x, self.area.y + 11.0], theme.ink)
        });
        if self.key.x > self.frame.rect.right() {
            key.draw_column(picture, self.key, theme)
        } else {
            key.draw(picture, self.key, theme)
        }
    }
}

fn shade(colour: Colour, slowness: f64, theme: &Theme) -> Colour {
    colour.mixed(Colour::new(0xffffff), 0.15).mixed(theme.paper, 0.55 * slowness)
}

/// The cells' colours, and the range of iterations that their shades span, leaving out the few extremes.
fn shaded(map: &Map, rect: Rect, theme: &Theme) -> (Cells, Option<(usize, usize)>) {
    let converged = |cell: &&Cell| cell.outcome.verdict == Verdict::Converged;
    let mut counts: Vec<_> =
        map.cells.iter().step_by(37).flatten().filter(converged).map(|cell| cell.iterations).collect();
    counts.sort_unstable();
    let range =
        counts.get(counts.len() / 50).map(|&fewest| (fewest, counts[counts.len() - 1 - counts.len() / 50]));
    let (fewest, most) = range.unwrap_or_default();
    let bounds: Vec<_> = (1..SHADES as usize)
        .map(|step| {
            libm::pow((most + 1) as f64 / (fewest + 1) as f64, step as f64 / SHADES) * (fewest + 1) as f64
        })
        .collect();
    let palette: Vec<Vec<_>> = (0..CLASSES)
        .map(|class| {
            (0..=bounds.len())
                .map(|step| shade(look(class).1, step as f64 / bounds.len() as f64, theme).rgb)
                .collect()
        })
        .collect();
    let colour = |cell: &Option<Cell>| match cell {
        Some(cell) if converged(&cell) => {
            palette[class(cell)][bounds.partition_point(|&bound| bound < (cell.iterations + 1) as f64)]
        }
        Some(cell) => palette[class(cell)][3],
        None => theme.paper.rgb,
    };
    let colours = map.cells.chunks(map.side).rev().flatten().map(colour).collect();
    (Cells { rect, columns: map.side, colours }, range)
}

/// Writes the outcome's letter wherever it holds over a patch, for those who cannot tell the colours apart.
fn letter(picture: &mut Picture, map: &Map, rect: Rect, theme: &Theme) {
    let (spots, reach) = (((rect.width.min(rect.height) / 55.0) as usize).clamp(2, 12), map.side / 64);
    for spot in 0..spots * spots {
        let [column, row] = [spot % spots, spot / spots].map(|i| (2 * i + 1) * map.side / (2 * spots));
        let at = |column: usize, row: usize| map.cells[row * map.side + column].as_ref().map(class);
        let around = [
            at(column - reach, row),
            at(column + reach, row),
            at(column, row - reach),
            at(column, row + reach),
        ];
        if let Some(class) = at(column, row).filter(|&class| around == [Some(class); 4]) {
            let place = [map.fraction(column) * rect.width, (1.0 - map.fraction(row)) * rect.height];
            picture.label(Label {
                size: 11.0,
                ..Label::new(look(class).0, place, theme.ink.faded(0.6)).aligned(Align::Middle)
            });
        }
    }
}

fn badge(picture: &mut Picture, class: usize, [x, y]: Point, theme: &Theme) {
    let (letter, colour) = look(class);
    let corners = Rect { x: x - 8.0, y: y - 8.0, width: 16.0, height: 16.0 }.corners().to_vec();
    picture.path(vec![corners], Some(shade(colour, 0.5, theme)), Some(theme.paper.pen(1.0)));
    picture.label(Label {
        face: Face::Bold,
        size: 11.0,
        ..Label::new(letter, [x, y], theme.ink).aligned(Align::Middle)
    });
}

/// What theory says about the quartic, drawn over what the runs did.
fn thresholds<'a>(
    picture: &mut Picture,
    key: &mut Key<'a>,
    frame: &Frame,
    subject: PlotInput<'a>,
    sweeps: [Option<Sweep>; 2],
) {
    if subject.scene.problem.kind.key != "quartic" {
        return;
    }
    let (pen, plan) = (subject.theme.ink.pen(1.6), &subject.job.plan);
    let mut curve = |meaning: &str, pen: super::Pen, points: &mut dyn Iterator<Item = Point>| {
        let mut visible = ClippedPath::default();
        visible.follow(frame, points);
        picture.stroke(visible.lines, pen);
        key.add(22.0, meaning, move |picture, [x, y]| {
            picture.stroke(vec![vec![[x - 11.0, y], [x + 11.0, y]]], pen)
        });
    };
    curve(
        "A = √50",
        pen.dashed(),
        &mut [frame.y.low, frame.y.high].into_iter().map(|y| [libm::log10(50.0) / 2.0, y]),
    );
    if sweeps[1].is_some() && plan.methods[view::focus(subject.view, plan).0].kind.key == "ppm" {
        let critical = |x: f64| [x, libm::log10(40.0 / (400.0 + libm::exp10(2.0 * x)))];
        curve(
            "s = 40/(400 + A²)",
            pen,
            &mut (0..=200).map(|i| critical(frame.x.value(f64::from(i) / 200.0))),
        );
    }
}
