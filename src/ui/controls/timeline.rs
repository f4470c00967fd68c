//! The timeline's controls: the buttons, the scrubber, the iteration counter and the speed.

use crate::html::{Event, EventKind, Icon, Node, element, icon_button, select};
use crate::number::{self, count, exact};
use crate::ui::{State, playback};
use crate::view::Playback;

/// The number of intervals on the scrubber.
const NOTCHES: f64 = 1000.0;

pub fn timeline(state: &State) -> Node<State> {
    let (cursor, playing) = (state.cursor(), state.timeline.is_playing());
    let seek = |icon, label, by: f64| {
        icon_button(icon, label)
            .on(EventKind::Click, move |state: &mut State, _| playback::step_by(state, by))
    };
    let play =
        if state.is_moving() { icon_button(Icon::PAUSE, "Pause") } else { icon_button(Icon::PLAY, "Play") };
    let progress = format!("{} of {}", count(cursor as usize), count(state.last_iteration() as usize));
    let scrubber = element("input", "")
        .with("type", "range")
        .with("aria-label", "Iteration")
        .with("max", &exact(NOTCHES))
        .with("value", &exact((state.live().time_axis().fraction(cursor) * NOTCHES).round()))
        .with("aria-valuetext", if playing { "playing" } else { &progress })
        .on(EventKind::Input, |state: &mut State, event| {
            playback::scrub(state, number::read(&event.value).unwrap_or(0.0) / NOTCHES)
        })
        .on(EventKind::KeyDown, step_by_key);
    let speeds = [("0.25", "¼×"), ("0.5", "½×"), ("1", "1×"), ("2", "2×"), ("4", "4×")];
    let speed = select("Speed", &speeds, &exact(state.timeline.speed))
        .on(EventKind::Change, |state: &mut State, event| {
            state.timeline.speed = number::read(&event.value).unwrap_or(1.0)
        });
    let (first, last) =
        (seek(Icon::FIRST, "To the start", f64::NEG_INFINITY), seek(Icon::LAST, "To the end", f64::INFINITY));
    let (back, forward) = (seek(Icon::BACK, "Step back", -1.0), seek(Icon::FORWARD, "Step forward", 1.0));
    let play = play
        .flag("data-main", true)
        .on(EventKind::Click, |state: &mut State, _| playback::play_or_pause(state));
    let counter = |tag| {
        element(tag, "counter")
            .child(element("i", "").text("k"))
            .text(&format!(" = {}", count(cursor as usize)))
    };
    let row = element("div", "row transport").with("role", "group").with("aria-label", "Timeline");
    // A view of single steps is operated with the buttons that move by one iteration, so it never folds them away.
    if state.controls().is_compact() && state.live().kind().playback != Playback::Steps {
        let extras = element("div", "").children([first, back, forward, last, speed]);
        let summary = counter("summary").with("title", "Single steps and speed");
        return row.children([
            play,
            scrubber,
            element("details", "dropdown menu strip").child(summary).child(extras),
        ]);
    }
    row.children([first, back, play, forward, last, scrubber, counter("span"), speed])
}

/// Makes an arrow key move by one iteration. The scrubber is logarithmic, so its own fixed step would not.
fn step_by_key(state: &mut State, event: &Event) {
    if let Some([right, down]) = event.arrow() {
        event.consume();
        playback::step_by(state, right - down);
    }
}
