//! The regimes under a slider, and the sentence that follows it.

use crate::analysis::Verdict;
use crate::html::{Node, element, text, when};
use crate::scene::Work;
use crate::ui::State;
use crate::ui::methods::rows;
use crate::ui::regime_track::{Regime, RegimeTrack};

/// With fewer methods than this, the legend says it all.
const FEWEST_SUMMED_UP: usize = 3;

/// The name of the method, and its regimes. The one at the slider's `value` is named even if it is narrow.
pub fn bands(track: &RegimeTrack, value: f64) -> [Node<State>; 2] {
    let ((method, regimes), slider) = (&track.found, track.binding.slider);
    let [first, last] = [slider.low, slider.high].map(|end| slider.position(end));
    let (knob, mut end) = ((slider.position(value) - first) / (last - first), 0.0);
    // A value that was typed may lie beyond the knob's reach, where the track says nothing.
    let is_on_track = (slider.low..=slider.high).contains(&value);
    let band = |&Regime { length, verdict }: &Regime| {
        let word = verdict.map_or("", |verdict| match verdict {
            Verdict::Converged => "settles",
            Verdict::Cycle => "circles",
            Verdict::Limit => "undecided",
            other => other.in_plain_words()[0],
        });
        end += length;
        element("span", "")
            .with("data-verdict", verdict.map_or("", Verdict::name))
            .flag("data-current", is_on_track && (end - length..end).contains(&knob.min(1.0 - 1e-9)))
            .with("style", &format!("width:{:.2}%", 100.0 * length))
            .child(element("span", "").text(word))
    };
    let bands = element("div", "regimes").flag("data-stale", !track.is_done() || !is_on_track);
    [element("span", "whose").text(method), bands.children(regimes.iter().map(band))]
}

pub fn has_summary(state: &State) -> bool {
    state.shown_regime_track().is_some() && rows(state, &state.controls()).len() >= FEWEST_SUMMED_UP
}

pub fn summary(state: &State) -> Node<State> {
    when(has_summary(state), || {
        // No name is broken at its hyphen.
        let word = |word: &str| if word.contains('-') { element("span", "").text(word) } else { text(word) };
        element("p", "summary")
            .children(state.summary.split(' ').flat_map(|own| [text(" "), word(own)]).skip(1))
    })
}
