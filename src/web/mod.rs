//! The browser's side: what the script in `www/element` calls.
//!
//! That script owns every listener, observer and timer, and forwards to a [`widget::Widget`]. Rust holds no
//! callback, so freeing a widget frees all of it.

mod canvas;
mod chart;
mod controls;
mod dom;
mod easel;
mod first_picture;
mod gesture;
mod lab;
mod math;
mod panic;
mod share;
mod solver;
mod stage;
mod state;
mod timeline;
mod widget;

use crate::scene::Job;

/// Milliseconds, on a clock that workers have too.
fn now() -> f64 {
    js_sys::Date::now()
}

/// Calls `work` until it reports that it is done, or `milliseconds` have passed. Returns whether it is done.
fn work_for(milliseconds: f64, work: &mut dyn FnMut() -> bool) -> bool {
    let deadline = now() + milliseconds;
    loop {
        if work() {
            return true;
        }
        if now() >= deadline {
            return false;
        }
    }
}

/// Works on a job for a while. Returns whether it is done.
fn advance(job: &mut Job, milliseconds: f64) -> bool {
    work_for(milliseconds, &mut || {
        job.advance();
        job.is_done()
    })
}
