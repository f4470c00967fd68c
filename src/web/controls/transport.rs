//! Play, pause, step, scrub and speed.

use super::{Icon, icon_button, select};
use crate::number::{self, count, exact};
use crate::web::dom::{Input, Node, element};
use crate::web::gesture::arrow;
use crate::web::state::State;

/// Positions on the scrubber.
const NOTCHES: f64 = 1000.0;

pub fn transport(state: &State) -> Node {
    let (cursor, playing) = (state.cursor(), state.timeline.is_playing());
    let seek = |icon, label, by: f64| {
        icon_button(icon, label)
            .on("click", move |state: &mut State, _| state.seek(state.cursor().floor() + by))
    };
    let play = if playing { icon_button(Icon::PAUSE, "Pause") } else { icon_button(Icon::PLAY, "Play") };
    let scrubber = element("input", "")
        .with("type", "range")
        .with("aria-label", "Iteration")
        .with("max", &exact(NOTCHES))
        .with("value", &exact((state.time_axis().fraction(cursor) * NOTCHES).round()))
        .with(
            "aria-valuetext",
            &if playing {
                "playing".to_owned()
            } else {
                format!("{} of {}", count(cursor as usize), count(state.last_iteration() as usize))
            },
        )
        .on("input", |state: &mut State, input| {
            state
                .seek(state.time_axis().value(number::read(&input.value()).unwrap_or(0.0) / NOTCHES).round());
        })
        .on("keydown", step_by_key);
    let speeds = [("0.25", "¼×"), ("0.5", "½×"), ("1", "1×"), ("2", "2×"), ("4", "4×")];
    let speed = select("Speed", &speeds, &exact(state.timeline.speed))
        .on("change", |state: &mut State, input| {
            state.timeline.speed = number::read(&input.value()).unwrap_or(1.0)
        });
    element("div", "row transport").with("role", "group").with("aria-label", "Timeline").children([
        seek(Icon::FIRST, "To the start", f64::NEG_INFINITY),
        seek(Icon::BACK, "Step back", -1.0),
        play.flag("data-main", true).on("click", |state: &mut State, _| state.play_or_pause()),
        seek(Icon::FORWARD, "Step forward", 1.0),
        seek(Icon::LAST, "To the end", f64::INFINITY),
        scrubber,
        element("span", "counter")
            .child(element("i", "").text("k"))
            .text(&format!(" = {}", count(cursor as usize))),
        speed,
    ])
}

/// An arrow key moves by one iteration, which on a logarithmic scrubber is no fixed distance.
fn step_by_key(state: &mut State, input: &Input) {
    if let Some([right, down]) = arrow(input) {
        input.consume();
        state.seek(state.cursor().floor() + right - down);
    }
}
