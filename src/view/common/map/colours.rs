//! How a map shows an outcome: each has a colour and a letter, and slower runs are paler.

use super::grid::Cell;
use super::runs::{MOST_NAMED, Map};
use crate::analysis::{PointKind, Verdict};
use crate::linalg::{Point, Vector};
use crate::number::pair;
use crate::plot::{Align, Cells, Colour, Face, Frame, Label, Picture, Rect, Theme};

/// Paul Tol's muted scheme, and one more, for the stationary points.
const POINT_COLOURS: [u32; MOST_NAMED] =
    [0x4477aa, 0x44aa99, 0xcc6677, 0x999933, 0x88ccee, 0xaa4499, 0x117733, 0x332288, 0x882255, 0xee8866];
/// The other outcomes, with their letters.
const OUTCOMES: [(char, u32, &str); 9] = [
    ('M', 0x2a6fbb, "converged: minimax"),
    ('X', 0x35a58f, "converged: other"),
    ('C', 0xe6a417, "limit cycle"),
    ('S', 0xa8559c, "stalled"),
    ('D', 0xc4432b, "diverged"),
    ('B', 0x6b4a2f, "broke down"),
    ('E', 0x7a8f2a, "escaped"),
    ('U', 0x9aa1ab, "undecided"),
    ('O', 0xc9c04a, "closed orbit"),
];
pub const CLASSES: usize = MOST_NAMED + OUTCOMES.len();
/// Few enough that neighbouring cells share a shade, which keeps a vector export small.
const SHADES: f64 = 12.0;

/// What a cell counts as: the index of a named point or, after those, of an entry in `OUTCOMES`.
pub fn class(cell: &Cell) -> usize {
    cell.point.map(usize::from).unwrap_or(
        MOST_NAMED
            + match cell.verdict {
                Verdict::Converged => {
                    usize::from(!matches!(cell.point_kind, Some(PointKind::Nash | PointKind::Minimax)))
                }
                Verdict::Cycle if cell.is_neutral => 8,
                Verdict::Cycle => 2,
                Verdict::Stalled => 3,
                Verdict::Diverged => 4,
                Verdict::Breakdown => 5,
                Verdict::Escaped => 6,
                Verdict::Limit => 7,
            },
    )
}

/// A class's letter and colour.
pub fn appearance(class: usize) -> (char, Colour) {
    match class.checked_sub(MOST_NAMED) {
        Some(outcome) => (OUTCOMES[outcome].0, Colour::new(OUTCOMES[outcome].1)),
        None => (char::from(b'a' + class as u8), Colour::new(POINT_COLOURS[class])),
    }
}

/// The meaning of a class that is no named point.
pub fn meaning(class: usize) -> &'static str {
    OUTCOMES[class - MOST_NAMED].2
}

/// Each outcome on the map: its class, and its meaning with its fraction of the cells, once none of them is blank.
pub fn outcomes(map: &Map) -> Vec<(usize, String)> {
    let mut counts = [0usize; CLASSES];
    map.passes.grid.cells.iter().flatten().for_each(|cell| counts[class(cell)] += 1);
    let has_blanks = !map.passes.is_whole() && counts.iter().sum::<usize>() < map.passes.grid.cells.len();
    let entry = |class: usize| {
        let meaning = map.points.get(class).map_or_else(|| meaning(class), |point| point.kind.label());
        let percent = 100.0 * counts[class] as f64 / map.passes.grid.cells.len() as f64;
        match percent {
            _ if has_blanks => (class, format!("{meaning}, …")),
            ..0.5 => (class, format!("{meaning}, <1%")),
            _ => (class, format!("{meaning}, {percent:.0}%")),
        }
    };
    (0..CLASSES).filter(|&class| counts[class] > 0).map(entry).collect()
}

/// Whether the finished map is all of one colour and shade.
pub fn is_flat(map: &Map) -> bool {
    let unshaded =
        |cell: &Option<Cell>| cell.as_ref().filter(|cell| cell.verdict != Verdict::Converged).map(class);
    let first = unshaded(&map.passes.grid.cells[0]);
    map.passes.is_whole()
        && first.is_some()
        && map.passes.grid.cells.iter().all(|cell| unshaded(cell) == first)
}

/// The map for a screen reader: its `title` and, once it is done, its outcomes.
pub fn describe(title: &str, map: &Map) -> String {
    let extent = map.points.iter().map(|root| root.point.norm()).fold(1e-3, f64::max);
    let outcome = |(class, meaning): (usize, String)| match map.points.get(class) {
        Some(root) => format!("{} at {}, {meaning}", appearance(class).0, pair(root.place(extent))),
        None => meaning,
    };
    let outcomes = if map.passes.is_whole() { outcomes(map) } else { Vec::new() };
    format!("{title}. {}", outcomes.into_iter().map(outcome).collect::<Vec<_>>().join("; "))
}

pub fn shade(colour: Colour, slowness: f64, theme: &Theme) -> Colour {
    colour.mixed(Colour::new(0xffffff), 0.15).mixed(theme.paper, 0.55 * slowness)
}

/// The range of iterations that the shades span, leaving out the few extremes.
pub fn shaded_range(map: &Map) -> Option<(usize, usize)> {
    let sampled = map.passes.grid.cells.iter().step_by(37).flatten();
    let mut counts: Vec<_> =
        sampled.filter(|cell| cell.verdict == Verdict::Converged).map(|cell| cell.iterations).collect();
    counts.sort_unstable();
    counts.get(counts.len() / 50).map(|&fewest| (fewest, counts[counts.len() - 1 - counts.len() / 50]))
}

/// The finest cells' colours.
pub fn shaded(map: &Map, rect: Rect, theme: &Theme) -> Cells {
    let (fewest, most) = shaded_range(map).unwrap_or_default();
    let bounds: Vec<_> = (1..SHADES as usize)
        .map(|step| {
            libm::pow((most + 1) as f64 / (fewest + 1) as f64, step as f64 / SHADES) * (fewest + 1) as f64
        })
        .collect();
    let palette: Vec<Vec<_>> = (0..CLASSES)
        .map(|class| {
            (0..=bounds.len())
                .map(|step| shade(appearance(class).1, step as f64 / bounds.len() as f64, theme).rgb)
                .collect()
        })
        .collect();
    let colour = |cell: &Option<Cell>| match cell {
        Some(cell) if cell.verdict == Verdict::Converged => {
            palette[class(cell)][bounds.partition_point(|&bound| bound < (cell.iterations + 1) as f64)]
        }
        Some(cell) => palette[class(cell)][3],
        None => theme.paper.rgb,
    };
    let grid = map.passes.finest();
    let mut colours = Vec::with_capacity(grid.cells.len());
    for row in grid.cells.chunks(grid.side).rev() {
        for alike in row.chunk_by(|left, right| left == right) {
            colours.resize(colours.len() + alike.len(), colour(&alike[0]));
        }
    }
    Cells { rect, columns: grid.side, colours }
}

/// Writes the outcome's letter wherever it holds over a patch, for those who cannot tell the colours apart.
pub fn draw_letters(picture: &mut Picture, map: &Map, frame: &Frame, theme: &Theme) {
    let (rect, clear_of) =
        (frame.rect, map.points.iter().map(|root| frame.pixel(root.point)).collect::<Vec<_>>());
    let (spots, reach) =
        (((rect.width.min(rect.height) / 55.0) as usize).clamp(2, 12), map.passes.grid.side / 64);
    for spot in 0..spots * spots {
        let [column, row] =
            [spot % spots, spot / spots].map(|i| (2 * i + 1) * map.passes.grid.side / (2 * spots));
        let at = |column: usize, row: usize| {
            map.passes.grid.cells[row * map.passes.grid.side + column].as_ref().map(class)
        };
        let around = [
            at(column - reach, row),
            at(column + reach, row),
            at(column, row - reach),
            at(column, row + reach),
        ];
        if let Some(class) = at(column, row).filter(|&class| around == [Some(class); 4]) {
            let place = [
                map.passes.grid.fraction(column) * rect.width,
                (1.0 - map.passes.grid.fraction(row)) * rect.height,
            ];
            // Beside a named point, it would run into that point's own letter.
            if clear_of.iter().all(|point| point.distance(&place) > 34.0) {
                picture.label(
                    Label::new(appearance(class).0, place, theme.ink.faded(0.6)).aligned(Align::Middle),
                );
            }
        }
    }
}

/// A class's letter on its colour.
pub fn badge(picture: &mut Picture, class: usize, [x, y]: Point, theme: &Theme) {
    let (letter, colour) = appearance(class);
    let corners = Rect { x: x - 8.0, y: y - 8.0, width: 16.0, height: 16.0 }.corners().to_vec();
    picture.path(vec![corners], Some(shade(colour, 0.5, theme)), Some(theme.paper.pen(1.0)));
    picture.label(Label { face: Face::Bold, ..Label::new(letter, [x, y], theme.ink).aligned(Align::Middle) });
}
