//! The colours of a map. Each class of outcome has a colour and a letter, and slower runs are paler.

use super::grid::Cell;
use super::runs::{MOST_NAMED, Map};
use crate::analysis::{PointKind, Verdict};
use crate::linalg::{Point, Vector};
use crate::number::pair;
use crate::plot::{Cells, Colour, Face, Frame, Label, Picture, Rect, Theme};

/// The colours of the named stationary points: Paul Tol's muted scheme, with one addition.
const POINT_COLOURS: [u32; MOST_NAMED] =
    [0x4477aa, 0x44aa99, 0xcc6677, 0x999933, 0x88ccee, 0xaa4499, 0x117733, 0x332288, 0x882255, 0xee8866];
/// The letter, colour and meaning of each outcome other than convergence to a named point.
const OUTCOMES: [(char, u32, &str); 11] = [
    ('N', 0x2a6fbb, "converged: Nash point"),
    ('M', 0x6a5acd, "converged: minimax point"),
    ('X', 0x35a58f, "converged: non-minimax point"),
    ('G', 0x5f8a96, "converged: degenerate point"),
    ('C', 0xe6a417, "limit cycle"),
    ('S', 0xa8559c, "stalled"),
    ('D', 0xc4432b, "diverged"),
    ('B', 0x6b4a2f, "broke down"),
    ('E', 0x7a8f2a, "escaped"),
    ('U', 0x9aa1ab, "undecided"),
    ('O', 0xc9c04a, "closed orbit"),
];
pub const CLASSES: usize = MOST_NAMED + OUTCOMES.len();
/// The number of shades of each colour. With few shades, neighbouring cells merge and an SVG export stays small.
const SHADES: f64 = 12.0;

/// A cell's class: the index of the named point that its run reached, or else `MOST_NAMED` plus an index in `OUTCOMES`.
pub fn class(cell: &Cell) -> usize {
    let letter = match cell.verdict {
        // Maps are of problems in the plane, where every root is classified.
        Verdict::Converged => match cell.point_kind {
            Some(PointKind::Nash) => 'N',
            Some(PointKind::Minimax) => 'M',
            Some(PointKind::Other) => 'X',
            Some(PointKind::Degenerate) | None => 'G',
        },
        Verdict::Cycle if cell.is_neutral => 'O',
        Verdict::Cycle => 'C',
        Verdict::Stalled => 'S',
        Verdict::Diverged => 'D',
        Verdict::Breakdown => 'B',
        Verdict::Escaped => 'E',
        Verdict::Limit => 'U',
    };
    let outcome = OUTCOMES.iter().position(|&(own, ..)| own == letter).expect("every letter is listed");
    cell.point.map_or(MOST_NAMED + outcome, usize::from)
}

/// A class's letter and colour.
pub fn appearance(class: usize) -> (char, Colour) {
    match class.checked_sub(MOST_NAMED).map(|outcome| OUTCOMES[outcome]) {
        Some((letter, rgb, _)) => (letter, Colour::new(rgb)),
        None => (char::from(b'a' + class as u8), Colour::new(POINT_COLOURS[class])),
    }
}

/// The meaning of a class that is not a named point.
pub fn meaning(class: usize) -> &'static str {
    let (_, _, meaning) = OUTCOMES[class - MOST_NAMED];
    meaning
}

/// Each class on the map, with its entry in the key. The entry includes a percentage once no cell is blank.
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

/// Whether the finished map has a single colour and shade.
pub fn is_flat(map: &Map) -> bool {
    let cells = &map.passes.grid.cells;
    let unshaded =
        |cell: &Option<Cell>| cell.as_ref().filter(|cell| cell.verdict != Verdict::Converged).map(class);
    let first = unshaded(&cells[0]);
    map.passes.is_whole() && first.is_some() && cells.iter().all(|cell| unshaded(cell) == first)
}

/// Describes the map for a screen reader: its `title` and, once it is finished, its outcomes.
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

/// The range of iteration counts that the shades span: the 2nd to the 98th percentile, in a sample of converged cells.
pub fn shaded_range(map: &Map) -> Option<(usize, usize)> {
    let sampled = map.passes.grid.cells.iter().step_by(37).flatten();
    let mut counts: Vec<_> =
        sampled.filter(|cell| cell.verdict == Verdict::Converged).map(|cell| cell.iterations).collect();
    counts.sort_unstable();
    counts.get(counts.len() / 50).map(|&fewest| (fewest, counts[counts.len() - 1 - counts.len() / 50]))
}

/// The colours of the finest grid's cells. Shades are spaced logarithmically in the number of iterations.
pub fn shaded(map: &Map, rect: Rect, theme: &Theme) -> Cells {
    let (fewest, most) = shaded_range(map).unwrap_or_default();
    let ratio = (most + 1) as f64 / (fewest + 1) as f64;
    let bound = |step: usize| libm::pow(ratio, step as f64 / SHADES) * (fewest + 1) as f64;
    let bounds: Vec<_> = (1..SHADES as usize).map(bound).collect();
    let shades_of = |class: usize| -> Vec<u32> {
        let rgb = |step| shade(appearance(class).1, step as f64 / bounds.len() as f64, theme).rgb;
        (0..=bounds.len()).map(rgb).collect()
    };
    let palette: Vec<_> = (0..CLASSES).map(shades_of).collect();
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

/// Writes a class's letter on each large patch of its colour, for users who cannot tell the colours apart.
pub fn draw_letters(picture: &mut Picture, map: &Map, frame: &Frame, theme: &Theme) {
    let (rect, grid) = (frame.rect, &map.passes.grid);
    let (spots, reach) = (((rect.width.min(rect.height) / 55.0) as usize).clamp(2, 12), grid.side / 64);
    let at = |column: usize, row: usize| grid.cells[row * grid.side + column].as_ref().map(class);
    for spot in 0..spots * spots {
        let [x, y] = [spot % spots, spot / spots].map(|i| (2 * i + 1) * grid.side / (2 * spots));
        let around = [at(x - reach, y), at(x + reach, y), at(x, y - reach), at(x, y + reach)];
        let Some(class) = at(x, y).filter(|&class| around == [Some(class); 4]) else { continue };
        let place = [grid.fraction(x) * rect.width, (1.0 - grid.fraction(y)) * rect.height];
        // Keep clear of the named points, which have their own letters.
        if map.points.iter().all(|root| frame.pixel(root.point).distance(&place) > 34.0) {
            let (letter, _) = appearance(class);
            picture.label(Label::centred(letter, place, theme.ink.faded(0.6)));
        }
    }
}

/// Draws a class's letter on a square of its colour.
pub fn badge(picture: &mut Picture, class: usize, [x, y]: Point, theme: &Theme) {
    let (letter, colour) = appearance(class);
    let corners = Rect { x: x - 8.0, y: y - 8.0, width: 16.0, height: 16.0 }.corners().to_vec();
    picture.path(vec![corners], Some(shade(colour, 0.5, theme)), Some(theme.paper.pen(1.0)));
    picture.label(Label { face: Face::Bold, ..Label::centred(letter, [x, y], theme.ink) });
}
