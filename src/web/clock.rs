//! Work in slices of time.

use js_sys::Date;

use crate::scene::Work;

/// Advances `work` until it is done, or must wait for workers, or about so many `milliseconds` have passed.
/// Returns whether it is done.
pub fn work_for(milliseconds: f64, work: &mut dyn Work) -> bool {
    // Unlike the window's clock, this one is there in a worker too.
    let deadline = Date::now() + milliseconds;
    loop {
        work.advance();
        if work.is_done() || work.awaits_workers() || Date::now() >= deadline {
            return work.is_done();
        }
    }
}
