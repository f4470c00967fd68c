//! What a frame paints, and at what quality, so that the page keeps up with a drag.
//!
//! A figure has three canvases: the *scenery* (axes, contours and arrows), the *runs* (the paths) on top of the
//! scenery, and the *chart* beside them. During a drag the runs are painted in every frame, while the scenery and the
//! chart take turns. If frames are still slow, the canvases are painted as rough *drafts* until the drag ends.
//!
//! [`plan`] makes these decisions. `web/canvas_cache.rs` finds out what has changed, and carries the plan out.

mod pace;
#[cfg(test)]
mod tests;

use pace::Turn;
pub use pace::{FrameTiming, Pace};

/// How carefully a canvas is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    /// Rough and quick, with one canvas pixel to each CSS pixel.
    Draft,
    Full,
}

/// How a canvas differs from what it should show. If several differences apply, the last in this list counts.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Change {
    #[default]
    None,
    /// The content is right, but was painted as a draft.
    OnlyDrafted,
    /// Computation has added to the content, as when runs have grown longer or roots have been found.
    Progress,
    /// The content is different, because of a change to the scene, the timeline, the theme or the pointer.
    Content,
    /// The canvas is new, or its axes or its view's settings have changed, so the old painting would mislead.
    Layout,
}

/// What has changed since each canvas was last painted.
#[derive(Clone, Copy, Default)]
pub struct Changes {
    pub scenery: Change,
    pub runs: Change,
    pub chart: Change,
    /// Whether the view has no picture with axes, so that the chart is the only canvas.
    pub is_chart_alone: bool,
    /// Whether the chart has been scrolled out of the window.
    pub is_chart_out_of_sight: bool,
}

/// Which canvases a frame paints.
#[derive(Debug, PartialEq)]
pub struct PaintPlan {
    pub quality: Quality,
    pub scenery: bool,
    pub runs: bool,
    pub chart: bool,
}

/// The quality of this frame. A view needs to know it before it is laid out, and so before the changes are known.
pub fn quality(pace: &Pace) -> Quality {
    if pace.is_drafting() { Quality::Draft } else { Quality::Full }
}

/// Whether this frame updates the controls. While drafts are painted, the controls take turns with the canvases.
pub fn updates_controls(pace: &Pace) -> bool {
    quality(pace) == Quality::Full || pace.has_turn(Turn::ControlsAndProgress)
}

/// Decides which canvases this frame paints.
pub fn plan(pace: &Pace, changes: Changes) -> PaintPlan {
    let quality = quality(pace);
    let is_outdated = |change| match quality {
        Quality::Draft => change > Change::OnlyDrafted,
        Quality::Full => change > Change::None,
    };
    let scenery =
        changes.scenery == Change::Layout || (is_outdated(changes.scenery) && pace.has_turn(Turn::Scenery));
    // The runs are drawn from the stationary points that the scenery has marked, so they follow the scenery.
    let runs = scenery
        || changes.runs >= Change::Content
        || (is_outdated(changes.runs) && pace.has_turn(Turn::ControlsAndProgress));
    let chart = is_outdated(changes.chart)
        && (changes.is_chart_alone || pace.has_turn(Turn::Chart))
        && !(quality == Quality::Draft && changes.is_chart_out_of_sight);
    PaintPlan { quality, scenery, runs, chart }
}
