//! The paragraphs below an exported figure.

use super::facts;
use crate::number::count;
use crate::plot::{Picture, Rect, Theme};
use crate::scene::captions;
use crate::view::LiveScene;

/// Writes the captions and the facts from the top of `area`. Returns the y at which they end. `drawn_until` is the
/// iteration at which the paths stop, unless they are whole. `methods` are those that the figure draws.
pub fn write(
    picture: &mut Picture,
    live: &LiveScene,
    drawn_until: Option<usize>,
    methods: &[usize],
    area: Rect,
    theme: &Theme,
) -> f64 {
    let (scene, plan, kind) = (live.scene(), &live.job().plan, live.kind());
    let step = scene.current_step().map(|index| {
        let (step, place) = (&scene.steps[index], format!("Step {} of {}", index + 1, scene.steps.len()));
        match step.scene.has_runs_of(scene) {
            true => format!("{place}. {}", step.caption),
            false => format!("{place}, changed since it was recorded."),
        }
    });
    let partial = drawn_until.map(|iteration| {
        let [iteration, last] = [iteration, live.last_iteration()].map(count);
        format!("Shown at iteration\u{a0}{iteration}\u{a0}of\u{a0}{last}. The verdicts are those of the whole runs.")
    });
    let caption = captions::shown(scene);
    let source = captions::entry_with(caption).and_then(|entry| entry.source);
    let credit = source.map(|source| format!(" Problem as in {}.", source.citation)).unwrap_or_default();
    let of_runs = |text: String| if kind.instead_of_legend.is_none() { text } else { String::new() };
    let captions = [
        (partial.unwrap_or_default(), theme.ink),
        (step.unwrap_or_default(), theme.ink),
        (format!("{caption}{credit}"), theme.ink),
    ];
    let notes =
        live.view().notes(live.plot_input(theme, f64::INFINITY)).into_iter().map(|note| (note, theme.ink));
    let facts = [
        (facts::problem(scene, plan, kind.problem_sliders), theme.ink),
        (of_runs(facts::runs(scene, plan, methods)), theme.muted),
        (of_runs(facts::notes_on(scene, live.job(), methods.iter().copied()).join(" ")), theme.muted),
        (plan.model.warnings.join(" "), theme.muted),
    ];
    let paragraphs = captions.into_iter().chain(notes).chain(facts);
    paragraphs.fold(area.y, |y, (text, colour)| picture.paragraph(&text, Rect { y, ..area }, colour))
}
