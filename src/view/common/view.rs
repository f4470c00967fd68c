//! What a view implements.

use super::{PageInput, Pieces, SidePlot, Stage, Table, ViewNode};
use crate::analysis::Stationary;
use crate::linalg::Point;
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::{Job, Plan, Scene};

/// A way to show a scene, with any extra runs that it needs. Only `lay_out` and `stage` are required.
pub trait View {
    /// Lays out the picture in `area`. The page calls this in every animation frame.
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a>;

    /// How the user can interact with the picture.
    fn stage(&self, page: &PageInput) -> Stage;

    /// Toolbar controls that depend on the view's results. Any others belong in [`super::ViewKind::toolbar`].
    fn own_controls(&self, _page: &PageInput) -> ViewNode {
        ViewNode::default()
    }

    /// Text or controls beside the picture. The view's shape must be `WithAside`.
    fn aside(&self, _page: &PageInput) -> ViewNode {
        ViewNode::default()
    }

    /// Paragraphs that belong to the picture. The page puts them below the legend, and an export below the figure.
    fn notes(&self, _input: PlotInput) -> Vec<String> {
        Vec::new()
    }

    /// The numbers in the picture, for a view whose CSV file should hold those and not the scene's own runs.
    fn table(&self, _plan: &Plan) -> Option<Table> {
        None
    }

    /// The small plot below the legend.
    fn side_plot<'a>(&'a self, _input: PlotInput<'a>) -> SidePlot<'a> {
        SidePlot::Convergence
    }

    /// Adds the legend or other notes to an exported figure, whose picture fills `main`. `side` is the column to the
    /// right or, if the figure's width is fixed, the room below. Returns the lower right corner of everything drawn.
    fn annotate_export(&self, _picture: &mut Picture, _input: PlotInput, main: Rect, _side: Rect) -> Point {
        [main.right(), main.bottom()]
    }

    /// The methods that an export of the view draws, if it does not draw them all.
    fn only_methods(&self, _input: PlotInput) -> Option<Vec<usize>> {
        None
    }

    /// Whether the view's extra runs are still valid for a changed `scene`. If not, the view is rebuilt. `same_runs`
    /// says whether the scene's own runs are unchanged.
    fn is_still_valid(&self, _scene: &Scene, _plan: &Plan, _same_runs: bool) -> bool {
        false
    }

    /// Updates the view for a changed `scene`, keeping whatever work is still valid. To be rebuilt instead, a view
    /// returns false and leaves itself unchanged.
    fn take_change(&mut self, scene: &Scene, plan: &Plan, same_runs: bool) -> bool {
        self.is_still_valid(scene, plan, same_runs)
    }

    /// Whether the extra runs are finished.
    fn is_done(&self) -> bool {
        true
    }

    /// Whether the view is still searching for roots. That search precedes all runs, and the page briefly waits for it.
    fn seeks_roots(&self) -> bool {
        false
    }

    /// Does about 0.1 ms of work on the search for roots or on the extra runs. The extra runs begin only once the
    /// scene's own `job` is finished.
    fn advance(&mut self, _job: &Job) {}

    /// The extra runs, if workers can compute them.
    fn pieces(&mut self) -> Option<&mut dyn Pieces> {
        None
    }

    /// Tells the view the length, in device pixels, of its first frame's longer side. Exports do not call this.
    fn fit_screen(&mut self, _pixels: f64) {}

    /// The last iteration of the timeline.
    fn last_iteration(&self, _scene: &Scene, job: &Job) -> usize {
        job.longest()
    }

    /// Tells the view, once per animation frame, how the timeline is moving. An export of a still figure does not call
    /// this.
    fn follow_timeline(&mut self, _motion: Motion) {}

    /// Whether the view has something to animate after the timeline's end.
    fn can_move_on(&self) -> bool {
        false
    }

    /// Whether a point in the picture determines a starting point, so that starts can be dragged.
    fn starts_can_move(&self) -> bool {
        true
    }

    /// The method whose path passes nearest to `pixel`, if any passes within `reach` pixels of it.
    fn method_near(&self, _input: PlotInput, _frames: &[Frame], _pixel: Point, _reach: f64) -> Option<usize> {
        None
    }
}

/// The state of the timeline in one animation frame.
#[derive(Clone, Copy)]
pub enum Motion {
    /// The timeline is at this iteration, whether paused or playing.
    At(f64),
    /// The timeline has passed its last iteration, `end`, and `seconds` have elapsed since the previous frame.
    Onward { end: f64, seconds: f64 },
}

/// A view's picture, laid out in an area. It has two layers, so that only the upper one is repainted while runs play.
pub trait Layout {
    /// The frames of the panels, which the page uses to place handles and to interpret clicks.
    fn frames(&self) -> Vec<Frame>;

    /// Draws the lower layer, which may depend on the problem, the scene's `view` and the frames, but not on the runs
    /// or the cursor. Returns the stationary points in view, so that the upper layer need not search for them again.
    fn draw_scenery(&self, _picture: &mut Picture) -> Vec<Stationary> {
        Vec::new()
    }

    /// If the lower layer does depend on extra runs: a number that changes whenever the layer does. Such a layer is
    /// also repainted on every change of scene.
    fn scenery_revision(&self) -> Option<u32> {
        None
    }

    /// Draws the upper layer.
    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]);
}
