//! Enlarges a window so that a panel of another shape still shows what matters.
//!
//! A window is a square, and a panel shows more than that square along its longer side. A point that one panel shows
//! can therefore be out of view in another panel with the same window.

use super::Frame;
use crate::linalg::{Point, Vector};
use crate::scene::display;

/// The greatest ratio of a panel's longer side to its shorter side, on the screens that people use.
const MOST_ELONGATED: f64 = 2.0;
/// A window that is enlarged for a start is this much larger than it must be, so that the start's symbol is whole.
const ROOM_FOR_SYMBOL: f64 = 1.08;

/// The factor by which `frame` must be enlarged about its centre to show `point`.
fn needed_factor(frame: &Frame, point: Point) -> f64 {
    (2.0 * frame.x.fraction(point[0]) - 1.0).abs().max((2.0 * frame.y.fraction(point[1]) - 1.0).abs())
}

fn enlarged(frame: &Frame, factor: f64) -> (Point, f64) {
    let (centre, half) = frame.window();
    display::clamp_window(centre, half * factor)
}

/// The window in which `frame` would show all the `starts`, or `None` if it shows them already.
pub fn holding_starts(frame: &Frame, starts: impl Iterator<Item = Point>) -> Option<(Point, f64)> {
    let hidden = starts.filter(|&start| !frame.shows(start));
    let factor = hidden.map(|start| needed_factor(frame, start)).reduce(f64::max)?;
    Some(enlarged(frame, factor * ROOM_FOR_SYMBOL))
}

/// Like [`holding_starts`], for only those `starts` that a wide or a tall panel with the same window would show.
pub fn holding_near_starts(frame: &Frame, starts: &[Point]) -> Option<(Point, f64)> {
    let (centre, half) = frame.window();
    let is_near = |start: &Point| {
        let [across, up] = start.minus(&centre).map(f64::abs);
        across.min(up) <= half && across.max(up) <= MOST_ELONGATED * half
    };
    holding_starts(frame, starts.iter().copied().filter(is_near))
}

/// The window in which `frame` shows all that `seen` does, and as little more as its shape allows.
pub fn holding_frame(frame: &Frame, seen: &Frame) -> (Point, f64) {
    let frame = Frame::around(frame.rect, seen.window());
    enlarged(&frame, needed_factor(&frame, seen.bounds().1))
}
