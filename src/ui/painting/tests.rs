//! The plans of a sequence of frames, on a simulated clock.

use super::Quality::{Draft, Full};
use super::*;

/// Durations of a frame, in milliseconds.
const QUICK: f64 = 2.0;
const MIDDLING: f64 = 9.0;
const SLOW: f64 = 40.0;

const EVERYTHING: PaintPlan = PaintPlan { quality: Full, scenery: true, runs: true, chart: true };
const NOTHING: PaintPlan = PaintPlan { quality: Full, scenery: false, runs: false, chart: false };

fn everywhere(change: Change) -> Changes {
    Changes { scenery: change, runs: change, chart: change, ..Changes::default() }
}

#[derive(Default)]
struct Page {
    pace: Pace,
    now: f64,
    scene_revision: u32,
    has_work: bool,
}

impl Page {
    /// A page in the middle of a drag whose frames have this `duration`.
    fn dragging(duration: f64) -> Self {
        let mut page = Self::default();
        page.drag(30, duration, everywhere(Change::Content));
        page
    }

    fn frame(&mut self, last_duration: f64, changes: Changes) -> PaintPlan {
        self.now += last_duration.max(17.0);
        let Self { now, scene_revision, has_work, .. } = *self;
        self.pace = self.pace.next(FrameTiming { now, last_duration, scene_revision, has_work });
        plan(&self.pace, changes)
    }

    /// Frames that each have a new scene.
    fn drag(&mut self, frames: usize, duration: f64, changes: Changes) -> Vec<PaintPlan> {
        let frame = |_| {
            self.scene_revision += 1;
            self.frame(duration, changes)
        };
        (0..frames).map(frame).collect()
    }

    /// Frames in which the scene stays the same.
    fn wait(&mut self, frames: usize, changes: Changes) -> Vec<PaintPlan> {
        (0..frames).map(|_| self.frame(QUICK, changes)).collect()
    }
}

/// How many of the `plans` paint the scenery, the runs and the chart.
fn counts(plans: &[PaintPlan]) -> [usize; 3] {
    let count = |paints: fn(&PaintPlan) -> bool| plans.iter().filter(|plan| paints(plan)).count();
    [count(|plan| plan.scenery), count(|plan| plan.runs), count(|plan| plan.chart)]
}

#[test]
fn an_idle_page_paints_nothing() {
    assert_eq!(Page::default().wait(2, Changes::default()), [NOTHING, NOTHING]);
}

#[test]
fn a_single_edit_is_painted_at_once_and_in_full_even_after_a_slow_drag() {
    let mut page = Page::dragging(SLOW);
    page.wait(20, Changes::default());
    assert_eq!(page.drag(1, SLOW, everywhere(Change::Content)), [EVERYTHING]);
}

#[test]
fn in_a_drag_the_runs_are_painted_in_every_frame_and_the_other_canvases_take_turns() {
    let plans = Page::dragging(MIDDLING).drag(18, MIDDLING, everywhere(Change::Content));
    assert_eq!(counts(&plans), [6, 18, 6]);
    assert!(plans.iter().all(|plan| plan.quality == Full && !(plan.scenery && plan.chart)));
}

#[test]
fn a_slow_drag_is_painted_in_drafts_for_as_long_as_it_lasts() {
    // The drafts themselves are quick, which must not bring the slow frames back.
    let plans = Page::dragging(SLOW).drag(18, QUICK, everywhere(Change::Content));
    assert_eq!(counts(&plans), [3, 18, 3]);
    assert!(plans.iter().all(|plan| plan.quality == Draft));
}

#[test]
fn a_frame_that_is_longer_than_a_pause_does_not_end_the_drag() {
    assert_eq!(quality(&Page::dragging(500.0).pace), Draft);
}

#[test]
fn drafts_are_replaced_by_the_full_picture_as_soon_as_the_drag_ends() {
    let plans = Page::dragging(SLOW).wait(12, everywhere(Change::OnlyDrafted));
    assert_eq!((counts(&plans[..11]), &plans[11]), ([0; 3], &EVERYTHING));
}

#[test]
fn the_next_drag_begins_in_drafts_unless_the_last_drafts_were_quick() {
    for (duration_of_drafts, expected) in [(MIDDLING, Draft), (QUICK, Full)] {
        let mut page = Page::dragging(SLOW);
        page.drag(30, duration_of_drafts, Changes::default());
        page.wait(20, Changes::default());
        assert_eq!(page.drag(3, QUICK, Changes::default())[2].quality, expected);
    }
}

#[test]
fn scenery_whose_axes_have_moved_does_not_wait_for_its_turn_and_takes_the_runs_with_it() {
    let changes = Changes { scenery: Change::Layout, ..Changes::default() };
    assert_eq!(counts(&Page::dragging(SLOW).drag(18, SLOW, changes)), [18, 18, 0]);
}

#[test]
fn runs_that_are_only_growing_are_painted_rarely_and_the_solvers_get_more_time() {
    let (mut page, growing) = (Page::default(), Changes { runs: Change::Progress, ..Changes::default() });
    page.has_work = true;
    assert!(page.frame(QUICK, growing).runs);
    assert_eq!(counts(&page.wait(18, growing)), [0, 2, 0]);
    assert!(page.pace.solving_milliseconds() > Page::dragging(QUICK).pace.solving_milliseconds());
    page.has_work = false;
    assert!(page.frame(QUICK, growing).runs);
}

#[test]
fn a_chart_that_is_the_only_canvas_is_painted_in_every_frame() {
    let changes = Changes { chart: Change::Content, is_chart_alone: true, ..Changes::default() };
    assert_eq!(counts(&Page::dragging(SLOW).drag(18, SLOW, changes)), [0, 0, 18]);
}

#[test]
fn a_chart_that_is_out_of_sight_is_left_out_of_drafts_only() {
    let changes = Changes { chart: Change::Content, is_chart_out_of_sight: true, ..Changes::default() };
    assert_eq!(counts(&Page::dragging(SLOW).drag(18, SLOW, changes)), [0, 0, 0]);
    assert_eq!(counts(&Page::dragging(QUICK).drag(18, QUICK, changes)), [0, 0, 6]);
}

#[test]
fn the_controls_take_turns_only_while_drafts_are_painted() {
    for (duration, expected) in [(MIDDLING, 18), (SLOW, 3)] {
        let mut page = Page::dragging(duration);
        let updates = (0..18).filter(|_| {
            page.drag(1, duration, Changes::default());
            updates_controls(&page.pace)
        });
        assert_eq!(updates.count(), expected);
    }
}
