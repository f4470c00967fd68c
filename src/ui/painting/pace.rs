//! What the recent frames say about the next one: whether a drag is under way, and whether its frames are too slow.
//!
//! A *drag* here is any quick succession of changes to the scene, so a held key counts too. Times are in milliseconds.

/// A drag ends when the scene has not changed for this long.
const LONGEST_PAUSE: f64 = 200.0;
/// Fewer changes than this are separate edits, and not a drag.
const FEWEST_CHANGES_IN_A_DRAG: u32 = 3;
/// A drag is painted in drafts if its frames take longer than this. At 60 Hz a frame has 16.7 ms.
const SLOW_FRAME: f64 = 14.0;
/// If a drag's drafts took no longer than this, full frames may be quick enough, so the next drag tries them again.
const QUICK_DRAFT: f64 = 4.0;
/// A drag with fewer changes than this is too short to show that its drafts were quick.
const FEWEST_CHANGES_TO_JUDGE: u32 = 10;
/// The weight of the latest frame in the moving average of the frames' durations.
const LATEST_FRAME_WEIGHT: f64 = 0.25;
/// The time that the solvers may take of each frame while the scene is changing, and once it is not.
const SOLVING_WHILE_CHANGING: f64 = 6.0;
const SOLVING_OTHERWISE: f64 = 11.0;

/// The jobs that take turns while the page is busy, in their order.
#[derive(Clone, Copy)]
pub enum Turn {
    Scenery,
    Chart,
    /// Updating the controls while drafts are painted, and painting runs that have only grown longer.
    ControlsAndProgress,
}

const TURNS: u32 = 3;

/// What is known at the beginning of a frame.
pub struct FrameTiming {
    pub now: f64,
    /// How long the previous frame took, including the browser's own painting.
    pub last_duration: f64,
    pub scene_revision: u32,
    /// Whether the solvers have work to do on this thread.
    pub has_work: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Pace {
    scene_revision: u32,
    /// The number of frames with a change of scene since the last pause.
    changes: u32,
    /// The time at which the last such frame ended or, if it is the current frame, began.
    changed_at: f64,
    is_changed_in_this_frame: bool,
    /// The number of consecutive frames that have had a drag or work.
    busy_frames: u32,
    /// The moving average of the durations of frames in drags.
    mean_duration: f64,
    /// Whether full frames have been too slow. The next drag is probably as slow, so this outlasts a drag.
    needs_drafts: bool,
}

impl Pace {
    /// The pace of the frame that follows this one.
    pub fn next(mut self, FrameTiming { now, last_duration, scene_revision, has_work }: FrameTiming) -> Self {
        if self.is_changed_in_this_frame {
            // The time spent on a slow frame is not a pause in the drag.
            self.changed_at += last_duration;
            if self.is_dragging() {
                self.mean_duration += LATEST_FRAME_WEIGHT * (last_duration - self.mean_duration);
                self.needs_drafts |= self.mean_duration > SLOW_FRAME;
            }
        }
        if self.changes > 0 && now - self.changed_at >= LONGEST_PAUSE {
            self.needs_drafts &= self.changes < FEWEST_CHANGES_TO_JUDGE || self.mean_duration > QUICK_DRAFT;
            (self.changes, self.busy_frames) = (0, 0);
        }
        self.is_changed_in_this_frame = scene_revision != self.scene_revision;
        if self.is_changed_in_this_frame {
            (self.scene_revision, self.changes, self.changed_at) = (scene_revision, self.changes + 1, now);
        }
        self.busy_frames = if has_work || self.is_dragging() { self.busy_frames + 1 } else { 0 };
        self
    }

    /// Whether a drag is under way. The page must go on asking for frames, in order to notice when the drag ends.
    pub fn is_dragging(&self) -> bool {
        self.changes >= FEWEST_CHANGES_IN_A_DRAG
    }

    /// The time that the solvers may take of this frame.
    pub fn solving_milliseconds(&self) -> f64 {
        if self.changes > 0 { SOLVING_WHILE_CHANGING } else { SOLVING_OTHERWISE }
    }

    pub(super) fn is_drafting(&self) -> bool {
        self.needs_drafts && self.is_dragging()
    }

    /// Whether a job may be done in this frame. In an idle frame, and in the first busy frame, every job may.
    pub(super) fn has_turn(&self, turn: Turn) -> bool {
        let frames_between_turns = match (self.changes > 0, self.is_drafting()) {
            (true, false) => 1,
            (true, true) => 2,
            // Only the solvers are busy, and painting less often lets them finish sooner.
            (false, _) => 3,
        };
        self.busy_frames <= 1
            || self.busy_frames % (TURNS * frames_between_turns) == frames_between_turns * turn as u32
    }
}
