//! The bands on a slider's track that show each verdict's range, and the sentence that sums up the runs.

use crate::html::{Node, element, text, when};
use crate::plot::Theme;
use crate::plot::outcomes::OutcomeClass;
use crate::scene::Work;
use crate::ui::State;
use crate::ui::methods::rows;
use crate::ui::regime_track::{Regime, RegimeTrack};

/// In a figure whose author has chosen the controls, a legend with fewer rows than this gets no summary.
const FEWEST_SUMMED_UP: usize = 3;
/// The summary may break a word of more bytes than this, such as a long label.
const LONGEST_UNBROKEN: usize = 16;
/// The share of a short track that one band's label takes up.
const WORD: f64 = 0.3;

/// The method's name, and its bands. The band at the slider's `value` is labelled even if it is narrow, and any labels
/// that would overlap its label are left out.
pub fn bands(track: &RegimeTrack, value: f64, theme: &Theme) -> [Node<State>; 2] {
    let ((method, regimes), slider) = (&track.found, track.binding.slider);
    let [first, last] = [slider.low, slider.high].map(|end| slider.position(end));
    let knob = ((slider.position(value) - first) / (last - first)).min(1.0 - 1e-9);
    // A typed value may lie outside the slider's range, where the bands do not apply.
    let is_on_track = (slider.low..=slider.high).contains(&value);
    let middle = |index: usize| {
        regimes[..index].iter().map(|regime| regime.length).sum::<f64>() + regimes[index].length / 2.0
    };
    let holds_knob = |&index: &usize| is_on_track && knob < middle(index) + regimes[index].length / 2.0;
    let current = (0..regimes.len()).find(holds_knob);
    let band = |(index, &Regime { length, outcome }): (usize, &Regime)| {
        let is_covered = current.is_some_and(|named| {
            named != index && regimes[named].length < WORD && (middle(named) - middle(index)).abs() < WORD
        });
        let word = outcome.filter(|_| !is_covered).map_or("", OutcomeClass::label);
        let colour = outcome.map(|outcome| format!(";border-color:{}", outcome.colour(theme).hex()));
        element("span", "")
            .with("data-verdict", outcome.map_or("", |outcome| outcome.verdict().name()))
            .with("title", outcome.map_or("", OutcomeClass::label))
            .flag("data-current", current == Some(index))
            .with("style", &format!("width:{:.2}%{}", 100.0 * length, colour.unwrap_or_default()))
            .child(element("span", "").text(word))
    };
    let bands = element("div", "regimes").flag("data-stale", !track.is_done() || !is_on_track);
    [element("span", "whose").text(method), bands.children(regimes.iter().enumerate().map(band))]
}

fn has_summary(state: &State) -> bool {
    state.shown_regime_track().is_some()
        && (rows(state).len() >= FEWEST_SUMMED_UP || state.controls().is_unchosen())
}

pub fn summary(state: &State) -> Node<State> {
    when(has_summary(state), || {
        // A short hyphenated name gets a span, which keeps it on one line.
        let word = |word: &str| {
            if word.contains('-') && word.len() <= LONGEST_UNBROKEN {
                element("span", "").text(word)
            } else {
                text(word)
            }
        };
        element("p", "summary")
            .flag("data-stale", !state.job().is_done())
            .children(state.runs().summary.split(' ').flat_map(|own| [text(" "), word(own)]).skip(1))
    })
}
