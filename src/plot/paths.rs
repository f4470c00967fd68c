//! Runs as paths in a frame, up to the cursor.

use super::clip::ClippedPath;
use super::{Frame, Path, Pen, Picture, Shape, Theme, marks};
use crate::analysis::{Run, Sample};
use crate::linalg::{Point, Vector};
use crate::method::Look;

/// The most iterates in one frame. A run longer than its part of them shows its beginning and its end.
pub const MOST_POINTS: usize = 200_000;
/// A run of at most so many iterations gets a marker on each iterate that has room for one.
const SHORT_RUN: usize = 60;
/// From this period on, a cycle's turns look alike.
const SMOOTH_PERIOD: f64 = 20.0;
const MOST_EXITS: usize = 4;

/// The samples up to `cursor`, and the point between two of them where it stands.
pub fn so_far(run: &Run, cursor: f64) -> Option<(&[Sample], Point)> {
    let passed = run.trace.get(..=(cursor as usize).min(run.iterations()))?;
    let last = passed[passed.len() - 1].point;
    let fraction = cursor.fract();
    let head = run
        .trace
        .get(passed.len())
        .map_or(last, |next| last.scaled(1.0 - fraction).add_scaled(fraction, &next.point));
    Some((passed, head))
}

/// The runs of some methods, and their starts, as an inset.
pub fn draw(frame: &Frame, methods: &[(Look, &[Run])], cursor: f64, theme: &Theme) -> Picture {
    let frame = &frame.local();
    let count: usize = methods.iter().map(|(_, runs)| runs.len()).sum();
    let side = frame.rect.width.min(frame.rect.height);
    let scale = (side / 260.0).clamp(0.55, 1.0) * (side / 560.0).clamp(1.0, 1.4);
    let weight = scale * if count > 2 * methods.len() { 0.7 } else { 1.0 };
    let (mut lines, mut symbols) = (Picture::default(), Picture::default());

    for &(look, runs) in methods {
        for run in runs {
            let Some((passed, head)) = so_far(run, cursor) else { continue };
            let period = run.outcome.and_then(|outcome| outcome.period);
            let visible = visible(frame, passed, head, MOST_POINTS / count, period);
            let pen = pen(look, weight, visible.length / side, period, theme);

            let spots = match run.iterations() <= SHORT_RUN {
                true => spaced(
                    passed.iter().filter(|s| frame.shows(s.point)).map(|s| frame.pixel(s.point)),
                    9.0,
                    SHORT_RUN,
                ),
                false => spaced(
                    visible.lines.iter().flatten().copied(),
                    side / 4.0,
                    if runs.len() > 2 { 1 } else { 4 },
                ),
            };
            marks::markers(
                &mut symbols,
                look,
                if side < 140.0 { &[] } else { &spots },
                3.3 * weight.sqrt(),
                theme,
            );
            let arrows = visible
                .exits
                .iter()
                .take(MOST_EXITS)
                .map(|&(at, heading)| marks::chevron(at, heading, 12.0 * scale));
            arrows.for_each(|arrow| {
                symbols.path(vec![arrow], Some(theme.colour(look)), Some(theme.paper.pen(0.8)))
            });
            if frame.shows(head) {
                marks::markers(&mut symbols, look, &[frame.pixel(head)], 5.4 * weight, theme);
            }
            lines.stroke(visible.lines, pen);
        }
    }
    lines.shapes.append(&mut symbols.shapes);
    lines
}

/// The pen for a path that is so many windows long, and ends in a cycle of this `period` or in none. A tangle is drawn
/// lightly, so that it does not bury the other paths.
pub fn pen(look: Look, weight: f64, length: f64, period: Option<f64>, theme: &Theme) -> Pen {
    let tangle = if period.is_none() { (length / 8.0).clamp(1.0, 2.5) } else { 1.0 };
    let pen = theme.pen(look, weight / tangle);
    Pen { colour: pen.colour.faded(1.0 / tangle), ..pen }
}

/// Puts a band of paper under each line of `paths`, to lift it off a coloured map.
pub fn outline(paths: &mut Picture, theme: &Theme) {
    let mut under = Picture::default();
    for shape in &paths.shapes {
        if let Shape::Path(Path { lines, fill: None, pen: Some(pen) }) = shape {
            under.stroke(lines.clone(), theme.paper.pen(pen.width + 2.5));
        }
    }
    paths.shapes.splice(..0, under.shapes);
}

/// The part of a run's path that `frame` shows, from at most about `budget` of its samples.
pub fn visible(
    frame: &Frame,
    passed: &[Sample],
    head: Point,
    budget: usize,
    period: Option<f64>,
) -> ClippedPath {
    // How many samples to draw from the beginning and from the end.
    let (mut first, mut last) = (budget / 2, budget / 2 + 1);
    if let Some(turn) =
        period.filter(|&period| period >= SMOOTH_PERIOD).map(|period| period.ceil() as usize + 1)
    {
        // Once a turn retraces the last one to within a pixel, those between add nothing but cost.
        let last_turn = &passed[passed.len().saturating_sub(turn)..];
        let size = |samples: &[Sample]| samples.iter().map(|s| s.point.distance(&head)).fold(0.0, f64::max);
        let settled = |samples: &[Sample]| (size(samples) - size(last_turn)).abs() < frame.unit();
        if let Some(index) = passed.chunks_exact(turn).rposition(|samples| !settled(samples)) {
            (first, last) = (first.min((index + 2) * turn), last.min(turn + 1));
        }
    }
    let mut visible = ClippedPath::default();
    let mut end = passed;
    if passed.len() > first + last {
        visible.follow(frame, &mut passed[..first].iter().map(|sample| sample.point));
        end = &passed[passed.len() - last..];
    }
    visible.follow(frame, &mut end.iter().map(|sample| sample.point).chain([head]));
    visible
}

/// At most `most` of `points`, after the first, each at least `gap` from the one chosen before it.
fn spaced(mut points: impl Iterator<Item = Point>, gap: f64, most: usize) -> Vec<Point> {
    let Some(mut last) = points.next() else { return Vec::new() };
    let far_enough = |point: &Point| {
        let chosen = point.distance(&last) >= gap;
        last = if chosen { *point } else { last };
        chosen
    };
    points.filter(far_enough).take(most).collect()
}
