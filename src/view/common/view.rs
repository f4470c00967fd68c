//! What a view implements.

use super::{PageInput, Pieces, SidePlot, Stage, ViewNode};
use crate::analysis::Stationary;
use crate::linalg::Point;
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::{Job, Plan, Scene};

/// A view of one scene, with any runs that it needs beyond the scene's own. Only `lay_out` and `stage` are required.
pub trait View {
    /// Places the picture in `area`. The page does this in every frame.
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a>;

    /// How the page holds the picture.
    fn stage(&self, page: &PageInput) -> Stage;

    /// Controls in the row over the picture that need what the view has found. Its kind's `toolbar` has the others.
    fn own_controls(&self, _page: &PageInput) -> ViewNode {
        ViewNode::default()
    }

    /// Text or controls beside the picture. They need the shape `WithAside`.
    fn aside(&self, _page: &PageInput) -> ViewNode {
        ViewNode::default()
    }

    /// The small plot under the legend.
    fn side_plot<'a>(&'a self, _input: PlotInput<'a>) -> SidePlot<'a> {
        SidePlot::Convergence
    }

    /// In an exported figure, draws what goes with the picture, which fills `main`. `side` is the column to its
    /// right or, at a set width, the room under it. Returns the lower right corner of all that is then drawn.
    fn annotate_export(&self, _picture: &mut Picture, _input: PlotInput, main: Rect, _side: Rect) -> Point {
        [main.right(), main.bottom()]
    }

    /// Whether this view's extra runs hold for a changed `scene` too. If not, the view is built again.
    /// `same_runs` says whether the scene's own runs are unchanged.
    fn still_holds(&self, _scene: &Scene, _plan: &Plan, _same_runs: bool) -> bool {
        false
    }

    /// For a view that keeps a part of its work: takes a changed `scene` by changing itself. If it returns false, it
    /// has not changed, and is built again.
    fn take_change(&mut self, scene: &Scene, plan: &Plan, same_runs: bool) -> bool {
        self.still_holds(scene, plan, same_runs)
    }

    /// Whether its extra runs are done.
    fn is_done(&self) -> bool {
        true
    }

    /// Whether it is still seeking the roots that its picture is about. That comes before all runs, and a page waits
    /// a moment for it.
    fn seeks_roots(&self) -> bool {
        false
    }

    /// Does a slice of that search or of its extra runs, of about a tenth of a millisecond. Before the runs, the scene's
    /// own `job` is done.
    fn advance(&mut self, _job: &Job) {}

    /// Its extra runs, if workers can make them.
    fn pieces(&mut self) -> Option<&mut dyn Pieces> {
        None
    }

    /// Told how many device pixels lie along the longer side of its first frame. An export is never told.
    fn fit_screen(&mut self, _pixels: f64) {}

    /// The iteration that the timeline ends on.
    fn last_iteration(&self, _scene: &Scene, job: &Job) -> usize {
        job.longest()
    }

    /// Told once a frame what the timeline does, for extra runs that keep pace with it. An export has no frames.
    fn keep_time(&mut self, _motion: Motion) {}

    /// Whether it has something to keep moving past the timeline's end.
    fn can_move_on(&self) -> bool {
        false
    }

    /// Whether a place in its picture of the plane says where to put a start.
    fn starts_can_move(&self) -> bool {
        true
    }

    /// The method whose path passes nearest to a `pixel` of the `frames`, if one is within `reach` of it.
    fn method_near(&self, _input: PlotInput, _frames: &[Frame], _pixel: Point, _reach: f64) -> Option<usize> {
        None
    }
}

/// What the timeline does in one frame.
#[derive(Clone, Copy)]
pub enum Motion {
    /// It stands at this iteration, or is passing it.
    At(f64),
    /// It is past the iteration that is its `end`, and so many `seconds` have gone by since the last frame.
    Onward { end: f64, seconds: f64 },
}

/// A view's picture, placed in an area. It has two layers, so that the page can keep the lower one while the runs play.
pub trait Layout {
    /// Where its panels are, for handles and clicks.
    fn frames(&self) -> Vec<Frame>;

    /// Draws the lower layer, which may depend on the problem, the scene's `view` and the frames, but not on the
    /// runs or the cursor. Returns the stationary points in view, which are costly to find, for the upper layer.
    fn draw_scenery(&self, _picture: &mut Picture) -> Vec<Stationary> {
        Vec::new()
    }

    /// For a lower layer that shows or names extra runs after all: a number that changes with what it shows. It is then
    /// painted again whenever the scene changes, too.
    fn scenery_revision(&self) -> Option<u32> {
        None
    }

    /// Draws the upper layer.
    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]);
}
