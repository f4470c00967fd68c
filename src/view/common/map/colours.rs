//! The colours of a map. Each outcome has its usual colour, each named root has a variant of the colour of its kind,
//! and slower runs are paler.

use super::grid::Cell;
use super::runs::{MOST_NAMED, Map};
use crate::analysis::Verdict;
use crate::linalg::Vector;
use crate::number::pair;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{Cells, Colour, Rect, Theme};

const CLASSES: usize = MOST_NAMED + OutcomeClass::ALL.len();
/// The number of shades of each colour. With few shades, neighbouring cells merge and an SVG export stays small.
const SHADES: f64 = 12.0;
/// Named roots of one kind take these variants of its colour in turn, each mixed with a little of another colour.
const VARIANTS: [(u32, f64); 5] =
    [(0, 0.0), (0x203050, 0.25), (0xd9a040, 0.18), (0x1f8fb0, 0.12), (0x101010, 0.12)];

/// A cell's class: the index of the named point that its run reached, or else `MOST_NAMED` plus the index of its
/// outcome.
pub fn class(cell: &Cell) -> usize {
    let index =
        || OutcomeClass::ALL.iter().position(|&own| own == cell.outcome()).expect("every outcome is listed");
    cell.point.map_or_else(|| MOST_NAMED + index(), usize::from)
}

pub fn outcome(map: &Map, class: usize) -> OutcomeClass {
    map.points.get(class).map_or_else(
        || OutcomeClass::ALL[class.saturating_sub(MOST_NAMED)],
        |root| OutcomeClass::Converged(root.kind),
    )
}

/// The letter of a class that is a named point. A map with a single named point needs no letter.
pub fn letter(map: &Map, class: usize) -> Option<char> {
    (class < map.points.len() && map.points.len() > 1).then(|| char::from(b'a' + class as u8))
}

pub fn colour(map: &Map, class: usize, theme: &Theme) -> Colour {
    let same_kind = |root| map.points[..class].iter().filter(|earlier| earlier.kind == root).count();
    let (tint, share) =
        VARIANTS[map.points.get(class).map_or(0, |root| same_kind(root.kind)) % VARIANTS.len()];
    outcome(map, class).colour(theme).mixed(Colour::new(tint), share)
}

/// Each class on the map, with its share of the map as text. The share is unknown while some cells are blank.
pub fn shares(map: &Map) -> Vec<(usize, String)> {
    let mut counts = [0usize; CLASSES];
    map.passes.grid.cells.iter().flatten().for_each(|cell| counts[class(cell)] += 1);
    let has_blanks = !map.passes.is_whole() && counts.iter().sum::<usize>() < map.passes.grid.cells.len();
    let entry = |class: usize| match 100.0 * counts[class] as f64 / map.passes.grid.cells.len() as f64 {
        _ if has_blanks => (class, "…".to_owned()),
        ..0.5 => (class, "<1%".to_owned()),
        percent => (class, format!("{percent:.0}%")),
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
    let entry = |(class, share): (usize, String)| match map.points.get(class) {
        Some(root) => {
            let name = letter(map, class).map_or("root".to_owned(), String::from);
            format!("{name} at {}, {}, {share}", pair(root.place(extent)), root.kind.label())
        }
        None => format!("{}, {share}", outcome(map, class).spoken()),
    };
    let shares = if map.passes.is_whole() { shares(map) } else { Vec::new() };
    format!("{title}. {}", shares.into_iter().map(entry).collect::<Vec<_>>().join("; "))
}

/// A fainter `colour` for a run whose `slowness` is 0 for the fastest runs and 1 for the slowest.
pub fn shade(colour: Colour, slowness: f64, theme: &Theme) -> Colour {
    colour.mixed(theme.paper, 0.58 * slowness)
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
        let rgb = |step| shade(colour(map, class, theme), step as f64 / bounds.len() as f64, theme).rgb;
        (0..=bounds.len()).map(rgb).collect()
    };
    let palette: Vec<_> = (0..CLASSES).map(shades_of).collect();
    let colour = |cell: &Option<Cell>| match cell {
        Some(cell) if cell.verdict == Verdict::Converged => {
            palette[class(cell)][bounds.partition_point(|&bound| bound < (cell.iterations + 1) as f64)]
        }
        Some(cell) => palette[class(cell)][0],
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
