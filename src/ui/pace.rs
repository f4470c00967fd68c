//! How much each frame does, so that the page keeps up with a drag.
//!
//! While changes stream in, the paths are painted in every frame and the other layers take turns. If frames are slow
//! even so, all are painted as drafts. Once the stream has ended, everything is painted in full.

/// Changes that are less than so many milliseconds apart are a stream.
const LONGEST_GAP: f64 = 200.0;
/// A stream whose frames take more milliseconds than this is drafted.
const SLOW: f64 = 14.0;
/// After drafts that took fewer milliseconds than this, the next stream begins in full.
const QUICK: f64 = 4.0;
/// What the solvers may take of a frame's 16 ms, while the scene changes and once it stands.
const SOLVING_MILLISECONDS: [f64; 2] = [6.0, 11.0];

/// What takes turns.
#[derive(Clone, Copy)]
pub enum Turn {
    Scenery,
    Chart,
    /// The controls, while drafts are painted; or the upper layer, while runs fill in and the scene stands.
    Others,
}

#[derive(Default)]
pub struct Pace {
    scene_revision: u32,
    /// How many frames of the stream have had a change, when the last of those ended, and whether it was the last frame.
    changes: u32,
    changed_at: f64,
    has_just_changed: bool,
    /// Frames in a row with a stream or with work.
    busy_frames: u32,
    /// The milliseconds that the stream's frames have taken lately.
    cost: f64,
    /// Whether full frames have been too slow. It is kept from one stream to the next.
    needs_drafts: bool,
}

impl Pace {
    /// Begins a frame at the time `now`, after one that took so long a `cost`. Both are in milliseconds.
    pub fn begin_frame(&mut self, scene_revision: u32, has_work: bool, now: f64, cost: f64) {
        if self.has_just_changed {
            self.changed_at += cost;
            if self.is_streaming() {
                self.cost += (cost - self.cost) / 4.0;
                self.needs_drafts |= self.cost > SLOW;
            }
        }
        if self.changes > 0 && now - self.changed_at >= LONGEST_GAP {
            self.end_stream();
        }
        self.has_just_changed = std::mem::replace(&mut self.scene_revision, scene_revision) != scene_revision;
        if self.has_just_changed {
            (self.changes, self.changed_at) = (self.changes + 1, now);
        }
        self.busy_frames = if has_work || self.is_streaming() { self.busy_frames + 1 } else { 0 };
    }

    /// Makes the next painting a full one, of every layer.
    pub fn end_stream(&mut self) {
        self.needs_drafts &= self.changes < 10 || self.cost > QUICK;
        (self.changes, self.busy_frames) = (0, 0);
    }

    fn has_recent_change(&self) -> bool {
        self.changes > 0
    }

    /// A stream needs frames until it has ended.
    pub fn is_streaming(&self) -> bool {
        self.changes > 2
    }

    pub fn is_drafting(&self) -> bool {
        self.needs_drafts && self.is_streaming()
    }

    pub fn has_turn(&self, turn: Turn) -> bool {
        // The frames from one turn to the next. With no stream, painting less often gets the work done sooner.
        let gap = if self.has_recent_change() { 1 + u32::from(self.is_drafting()) } else { 3 };
        self.busy_frames < 2 || self.busy_frames % (3 * gap) == gap * turn as u32
    }

    pub fn solving_milliseconds(&self) -> f64 {
        SOLVING_MILLISECONDS[usize::from(!self.has_recent_change())]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// So many frames of this `cost`, each with a change or none with one.
    fn run((pace, now): &mut (Pace, f64), frames: usize, changes: bool, cost: f64) {
        for _ in 0..frames {
            *now += cost.max(17.0);
            pace.begin_frame(pace.scene_revision + u32::from(changes), false, *now, cost);
        }
    }

    #[test]
    fn only_a_stream_of_slow_frames_is_drafted_and_only_until_it_ends() {
        let mut page = (Pace::default(), 0.0);
        run(&mut page, 60, true, 10.0);
        assert!(page.0.is_streaming() && !page.0.is_drafting());
        run(&mut page, 3, true, 40.0);
        assert!(page.0.is_drafting());
        run(&mut page, 14, false, 1.0);
        assert!(!page.0.is_drafting() && !page.0.has_recent_change() && page.0.has_turn(Turn::Chart));
        run(&mut page, 1, true, 40.0);
        assert!(!page.0.is_drafting(), "a single change is painted in full");
    }

    #[test]
    fn drafts_are_kept_for_the_next_drag_unless_they_were_quick() {
        let mut page = (Pace::default(), 0.0);
        for (cost, is_kept) in [(40.0, true), (9.0, true), (2.0, false)] {
            run(&mut page, 30, true, cost);
            run(&mut page, 20, false, 0.0);
            assert_eq!(page.0.needs_drafts, is_kept);
        }
    }
}
