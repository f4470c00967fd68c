//! Playing, pausing and seeking. A pause at an iteration is part of the scene, so a link shows the same picture.

use super::State;
use crate::parameter::Value;
use crate::scene::{Work, display};
use crate::view::{Playback, SceneEditor};

/// The last iteration that can be paused on. While runs are under way their length is unknown, so the limit on
/// iterations is used.
fn furthest(state: &State) -> f64 {
    let most = if state.job().is_done() { 0 } else { state.plan().run_settings.max_iterations };
    state.last_iteration().max(most as f64)
}

/// Pauses on an iteration. The last iteration is stored as "the end", so that longer runs are later shown whole, except
/// in a view of single steps.
pub fn seek(state: &mut State, iteration: f64) {
    state.timeline.reset(false);
    let (last, rests_at_end) = (furthest(state), state.live().kind().playback != Playback::Steps);
    let iteration = Some(iteration.clamp(0.0, last)).filter(|&iteration| iteration < last || !rests_at_end);
    state.set_display(&display::ITERATION, iteration.map(Value::Number));
}

/// Pauses at this `fraction` of the timeline.
pub fn scrub(state: &mut State, fraction: f64) {
    let iteration = state.live().time_axis().value(fraction).round();
    seek(state, if fraction < 1.0 { iteration } else { f64::INFINITY });
}

/// Moves by a whole number of `iterations`, and pauses there.
pub fn step_by(state: &mut State, iterations: f64) {
    let paused_on = state.live().chosen_iteration().filter(|_| !state.timeline.is_playing());
    seek(state, paused_on.unwrap_or(state.cursor()).min(furthest(state)).floor() + iterations);
}

/// Moves the timeline on by `seconds`, if it is playing.
pub fn play(state: &mut State, seconds: f64) {
    if state.timeline.advance(seconds) {
        seek(state, f64::INFINITY);
    }
}

pub fn play_or_pause(state: &mut State) {
    let cursor = state.cursor();
    if state.timeline.is_playing() {
        return seek(state, cursor.floor());
    }
    if state.can_move_on() {
        return state.timeline.toggle_pause_past_end();
    }
    state.set_display(&display::ITERATION, None);
    let from = if cursor < state.last_iteration() { state.live().time_axis().fraction(cursor) } else { 0.0 };
    state.timeline.play_from(from);
}
