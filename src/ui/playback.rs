//! Playing, pausing and seeking. A pause at an iteration is part of the scene, so a link shows the same picture.

use super::State;
use crate::parameter::Value;
use crate::scene::{Work, display};
use crate::view::{Playback, SceneEditor};

/// Pauses on an iteration. At the last one it stays at the end, however long later runs are.
pub fn seek(state: &mut State, iteration: f64) {
    state.timeline.stop();
    state.timeline.is_held = false;
    let (last, rests_at_end) = (state.last_iteration(), state.live().kind().playback != Playback::Steps);
    let iteration = Some(iteration.clamp(0.0, last)).filter(|&iteration| iteration < last || !rests_at_end);
    state.set_display(&display::ITERATION, iteration.map(Value::Number));
}

/// Moves by so many whole iterations, and pauses there.
pub fn step_by(state: &mut State, iterations: f64) {
    // While the runs are under way, the timeline has not grown to its length.
    match state.live().chosen_iteration().filter(|_| !state.job().is_done() && !state.timeline.is_playing()) {
        Some(chosen) if iterations.is_finite() => {
            let most = state.plan().run_settings.max_iterations as f64;
            state
                .set_display(&display::ITERATION, Some(Value::Number((chosen + iterations).clamp(0.0, most))))
        }
        _ => seek(state, state.cursor().floor() + iterations),
    }
}

/// Plays on for so many seconds, if it is playing.
pub fn play(state: &mut State, seconds: f64) {
    if state.timeline.advance(seconds) {
        seek(state, f64::INFINITY);
    }
}

/// Finishes the runs at once and, if they are playing, goes on from this iteration.
pub fn skip_to(state: &mut State, iteration: f64) {
    state.work(Work::finish);
    state.regime_track.iter_mut().for_each(Work::finish);
    state.timeline.playing = state.timeline.playing.map(|_| state.live().time_axis().fraction(iteration));
}

pub fn play_or_pause(state: &mut State) {
    let cursor = state.cursor();
    if state.timeline.is_playing() {
        return seek(state, cursor.floor());
    }
    if state.can_move_on() {
        state.timeline.is_held = !state.timeline.is_held;
        return;
    }
    state.set_display(&display::ITERATION, None);
    state.timeline.is_held = false;
    state.timeline.playing =
        Some(if cursor < state.last_iteration() { state.live().time_axis().fraction(cursor) } else { 0.0 });
}
