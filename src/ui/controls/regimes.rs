//! The regimes under a slider, and the sentence that follows it.

use crate::analysis::Verdict;
use crate::html::{Node, element, when};
use crate::scene::Work;
use crate::ui::State;
use crate::ui::methods::rows;
use crate::ui::regime_track::{Regime, RegimeTrack};

/// With fewer methods than this, the legend says it all.
const FEWEST_SUMMED_UP: usize = 3;

/// The name of the method, and its regimes.
pub fn bands(track: &RegimeTrack) -> [Node<State>; 2] {
    let (method, regimes) = &track.found;
    let band = |&Regime { length, verdict }: &Regime| {
        let word = verdict.map_or("", |verdict| match verdict {
            Verdict::Converged => "settles",
            Verdict::Cycle => "circles",
            Verdict::Limit => "undecided",
            other => other.in_plain_words()[0],
        });
        element("span", "")
            .with("data-verdict", verdict.map_or("", Verdict::name))
            .with("style", &format!("width:{:.2}%", 100.0 * length))
            .child(element("span", "").text(word))
    };
    let bands =
        element("div", "regimes").flag("data-stale", !track.is_done()).children(regimes.iter().map(band));
    [element("span", "whose").text(method), bands]
}

pub fn has_summary(state: &State) -> bool {
    state.shown_track().is_some() && rows(state, &state.controls()).len() >= FEWEST_SUMMED_UP
}

pub fn summary(state: &State) -> Node<State> {
    when(has_summary(state), || element("p", "summary").text(&state.summary))
}
