//! The regimes under a slider, and the sentence that follows it.

use crate::analysis::Verdict;
use crate::html::{Node, element, when};
use crate::scene::Work;
use crate::ui::State;
use crate::ui::methods::rows;
use crate::ui::regime_track::{Regime, RegimeTrack};

/// With fewer methods than this, the legend says it all.
const FEWEST_SUMMED_UP: usize = 3;

pub fn bands(track: &RegimeTrack) -> Node<State> {
    let (method, regimes) = &track.found;
    let longest = regimes.iter().map(|regime| regime.length).fold(0.0, f64::max);
    let named = regimes.iter().position(|regime| regime.length == longest);
    let band = |(index, &Regime { length, verdict }): (usize, &Regime)| {
        let word = verdict.map_or("", |verdict| match verdict {
            Verdict::Converged => "settles",
            Verdict::Cycle => "circles",
            Verdict::Limit => "undecided",
            other => other.in_plain_words()[0],
        });
        let words = if Some(index) == named && verdict.is_some() {
            format!("{method} {word}")
        } else {
            word.to_owned()
        };
        element("span", "")
            .with("data-verdict", verdict.map_or("", Verdict::name))
            .with("style", &format!("width:{:.2}%", 100.0 * length))
            .child(element("span", "").text(&words))
    };
    element("div", "regimes")
        .flag("data-stale", !track.is_done())
        .children(regimes.iter().enumerate().map(band))
}

pub fn has_summary(state: &State) -> bool {
    state.shown_track().is_some() && rows(state, &state.controls()).len() >= FEWEST_SUMMED_UP
}

pub fn summary(state: &State) -> Node<State> {
    when(has_summary(state), || element("p", "summary").text(&state.summary))
}
