//! Chooses which methods are prominent in a portrait, and writes names and outcomes beside their paths.

use crate::analysis::{PointKind, Run, Stationary, Verdict};
use crate::linalg::Point;
use crate::number::count;
use crate::plot::callouts::{Callout, Placer};
use crate::plot::paths::{self, Emphasis, Track};
use crate::plot::plane::Panels;
use crate::plot::{ClippedPath, DragHint, Frame, Picture, PlotInput};
use crate::scene::Plan;

/// The first-order and the quasi-Newton method that stay prominent when many methods are shown.
const LEADING: [&str; 2] = ["egm", "jsymm-tr"];
/// The methods that are faded when many are shown, because each behaves much like one of the `LEADING` methods.
const SUPPORTING: [&str; 4] = ["ppm", "broyden", "jsymm", "jsymm-ls"];
/// The most methods that are named at once. More names would clutter the picture.
const MOST_NAMES: usize = 4;
/// A frame whose height is less than this many pixels gets shorter names, and one name fewer.
const ROOMY: f64 = 400.0;
/// The most runs per method, and samples per run, that are considered when placing names.
const RUNS_AVOIDED: usize = 12;
const SAMPLES: usize = 1200;
/// A run that converges within this many iterations is described to the user as "diving".
const FAST_CONVERGENCE: usize = 50;

/// Whether a method is faded, so that the two leading methods are easy to follow among many.
pub fn is_secondary(plan: &Plan, method: usize) -> bool {
    let has = |key: &&str| plan.methods.iter().any(|own| own.kind.key == *key);
    plan.methods.len() > MOST_NAMES
        && LEADING.iter().all(has)
        && SUPPORTING.contains(&plan.methods[method].kind.key)
}

/// A run's outcome in everyday words, with its number of iterations if there is room.
fn outcome_in_words(run: &Run, has_room: bool) -> Option<String> {
    let iterations = run.iterations();
    let is_solution = matches!(run.outcome?.point_kind, Some(PointKind::Nash | PointKind::Minimax));
    let (words, before_count) = match run.outcome?.verdict {
        Verdict::Converged if iterations <= 1 => {
            return Some(["starts at rest", "at rest after one step"][iterations].to_owned());
        }
        Verdict::Converged if iterations <= FAST_CONVERGENCE => {
            (if is_solution { "dives home" } else { "dives to rest" }, Some("in"))
        }
        Verdict::Converged => ("comes to rest", Some("in")),
        Verdict::Limit => ("undecided", Some("after").filter(|_| iterations > 1)),
        verdict => (verdict.in_plain_words()[0], None),
    };
    let counted =
        before_count.filter(|_| has_room).map(|word| format!(" {word} {} steps", count(iterations)));
    Some(format!("{words}{}", counted.unwrap_or_default()))
}

/// A method's full name up to its first comma, followed by its short label if there is room. The label is used alone if
/// the name would be ambiguous.
fn title(plan: &Plan, method: usize, has_room: bool) -> String {
    let first_words = |method: usize| plan.methods[method].kind.name.split(", ").next().unwrap_or_default();
    let (kind, label, words) = (plan.methods[method].kind, plan.label(method), first_words(method));
    let mut others = (0..plan.methods.len()).filter(|&other| other != method && !is_secondary(plan, other));
    let is_confusable = |other| first_words(other).to_ascii_lowercase().contains(&words.to_ascii_lowercase());
    if label != kind.label || (!has_room && others.any(is_confusable)) {
        label
    } else if has_room && !words.contains(kind.label) {
        format!("{words} ({label})")
    } else {
        words.to_owned()
    }
}

/// The text for a method, with the points on its path to which the text may be attached.
fn callout(input: PlotInput, method: usize, track: &Track, frame: &Frame) -> Option<Callout> {
    let (runs, has_room) = (track.runs, frame.rect.height >= ROOMY);
    let title = title(&input.job.plan, method, has_room);
    let words = if let [run] = runs {
        outcome_in_words(run, has_room).unwrap_or_default()
    } else {
        input.job.summary(method)
    };
    let anchors_of = |run: &Run| -> Vec<Point> {
        // A stalled run is named at its last point, and a cycle on its last lap.
        let is_stuck = run.ended_as(Verdict::Stalled);
        if let Some(last) = run.trace.last().filter(|last| is_stuck && frame.shows(last.point)) {
            return vec![frame.pixel(last.point)];
        }
        let first =
            paths::period(run).map_or(0, |period| run.trace.len().saturating_sub(period as usize + 2));
        let path =
            ClippedPath::through(frame, run.trace[first..].iter().take(SAMPLES).map(|sample| sample.point));
        let middles = |pair: &[Point]| [[0, 1].map(|i| pair[0][i].midpoint(pair[1][i])), pair[1]];
        let points = path.lines.iter().flat_map(|line| line.windows(2)).flat_map(middles);
        let is_clear = |&[x, y]: &Point| {
            let [start_x, start_y] = frame.pixel(run.trace[0].point);
            (x - start_x).abs().max((y - start_y).abs()) > 40.0
        };
        let spaced = paths::spaced(points, (path.length / 40.0).clamp(14.0, 80.0), 40);
        // Prefer anchors away from the start, where the paths of all methods overlap.
        if spaced.iter().any(is_clear) { spaced.into_iter().filter(is_clear).collect() } else { spaced }
    };
    let mut anchored = runs.iter().take(RUNS_AVOIDED).map(|run| (run, anchors_of(run)));
    let (run, anchors) = anchored.find(|(_, anchors)| !anchors.is_empty())?;
    let drawn = Some(paths::visible(frame, run, input.cursor, 2 * SAMPLES));
    Some(Callout { title, words, colour: input.theme.colour(track.appearance), anchors, drawn })
}

/// Draws the names on the `shown` frame. `tracks` has one entry for each method. Unless `names_all` is set, only the
/// method under the pointer is named.
pub fn draw(
    picture: &mut Picture,
    panels: &Panels,
    shown: &Frame,
    tracks: &[Track],
    roots: &[Stationary],
    names_all: bool,
) {
    let (input, starts) = (panels.input, panels.starts());
    let Some(mut placer) = Placer::new(shown) else { return };
    let (frame, plan) = (placer.frame, &input.job.plan);
    let mut named: Vec<_> = (0..tracks.len()).filter(|&method| !is_secondary(plan, method)).collect();
    if !names_all || named.len() > MOST_NAMES - usize::from(frame.rect.height < ROOMY) {
        named.clear();
    }
    let says_drag_me =
        input.drag_hint == DragHint::ArrowsAndWords && starts.len() == 1 && frame.shows(starts[0]);
    if named.is_empty() && input.highlighted.is_none() && !says_drag_me {
        return;
    }
    for (method, track) in tracks.iter().enumerate() {
        for run in track.runs.iter().take(RUNS_AVOIDED) {
            let weight = if is_secondary(plan, method) { 0.3 } else { 1.0 };
            placer.avoid(&paths::visible(&frame, run, f64::INFINITY, SAMPLES), weight);
        }
    }
    let symbols = starts.iter().copied().chain(roots.iter().map(|root| root.point));
    symbols.take(60).for_each(|point| placer.keep_clear(point));
    // The note about the projection is written at the bottom.
    if plan.model.is_projected() {
        placer.keep_foot_clear();
    }

    let mut name = |placer: &mut Placer, method: usize| {
        // A dimmed method's name is placed but not shown, so that no name moves when the user points at a path.
        let mut unseen = Picture::default();
        let layer = if tracks[method].emphasis == Emphasis::Dimmed { &mut unseen } else { &mut *picture };
        if let Some(callout) = callout(input, method, &tracks[method], &frame) {
            placer.draw(layer, shown, &callout, input.theme);
        }
    };
    // Place later methods first. Their paths tend to be shorter, which leaves fewer positions to choose from.
    for method in named
        .iter()
        .rev()
        .copied()
        .chain(input.highlighted.filter(|highlighted| !named.contains(highlighted)))
    {
        name(&mut placer, method);
    }
    if says_drag_me && input.highlighted.is_none() {
        let (title, anchors) = ("drag me".to_owned(), vec![frame.pixel(starts[0])]);
        let callout =
            Callout { title, words: String::new(), colour: input.theme.accent, anchors, drawn: None };
        placer.draw(picture, shown, &callout, input.theme);
    }
}
