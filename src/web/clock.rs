//! Doing work in slices of time, so that the page stays responsive.

use js_sys::Date;

use crate::scene::Work;

/// Calls `step` until it returns true, or about this many `milliseconds` have passed. Returns its last result.
pub fn repeat_for(milliseconds: f64, mut step: impl FnMut() -> bool) -> bool {
    // `Date` is used because a worker has no `window.performance`.
    let deadline = Date::now() + milliseconds;
    loop {
        let has_ended = step();
        if has_ended || Date::now() >= deadline {
            return has_ended;
        }
    }
}

/// Advances `work` until it is done, or must wait for workers, or about this many `milliseconds` have passed. Returns
/// whether the work is done.
pub fn work_for(milliseconds: f64, work: &mut dyn Work) -> bool {
    repeat_for(milliseconds, || {
        work.advance();
        work.is_done() || work.awaits_workers()
    });
    work.is_done()
}
