//! Doing work in slices of time, so that the page stays responsive.

use js_sys::Date;

use crate::scene::Work;

/// Advances `work` until it is done, or must wait for workers, or about this many `milliseconds` have passed. Returns
/// whether the work is done.
pub fn work_for(milliseconds: f64, work: &mut dyn Work) -> bool {
    // `Date` is used because a worker has no `window.performance`.
    let deadline = Date::now() + milliseconds;
    loop {
        work.advance();
        if work.is_done() || work.awaits_workers() || Date::now() >= deadline {
            return work.is_done();
        }
    }
}
