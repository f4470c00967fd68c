//! What a view gets from the page, and what it gives it.

use crate::error::Result;
use crate::html::Node;
use crate::linalg::Point;
use crate::parameter::{Parameter, Rows, Value};
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::controls::Controls;
use crate::scene::{Plan, Scene};

/// What a view's controls are made from.
pub struct PageInput<'a> {
    pub plot: PlotInput<'a>,
    /// The controls that the reader is offered.
    pub controls: Controls,
    /// Where the picture's panels were last drawn. For one frame they may be another view's, or none.
    pub frames: &'a [Frame],
}

/// What a view's controls may do. A scene that is refused leaves the one on show, and the page says why.
pub trait SceneEditor {
    fn scene(&self) -> &Scene;

    fn plan(&self) -> &Plan;

    /// Shows the scene as `change` leaves it. Returns whether it was taken.
    fn edit(&mut self, change: &dyn Fn(&mut Scene) -> Result<()>) -> bool;

    /// Shows a scene that is not an edit of the one before. Returns whether it was taken.
    fn open(&mut self, scene: Result<Scene>) -> bool;

    /// The index of the start that the keyboard moves.
    fn selected_start(&self) -> usize;

    /// Replaces the starts, and selects the one with this index.
    fn set_starts(&mut self, starts: Rows, selected: usize);

    /// Sets one of the parameters of the scene's `view`, or leaves it out.
    fn set_display(&mut self, parameter: &Parameter, value: Option<Value>) {
        self.edit(&|scene| scene.view.assign(parameter, value.clone()));
    }
}

/// The state that the handlers of a view's controls are given.
pub type Editor = dyn SceneEditor;

/// A view's controls or text.
pub type ViewNode = Node<Editor>;

/// How the page holds a view's picture.
pub enum Stage {
    /// Its frames show the scene's window on the plane, so the reader can pan, zoom and move the starts. The
    /// description is for a screen reader.
    Plane { description: String },
    /// The reader can turn it, and zoom the window that its first frame has. `turn` is given how far a pointer has
    /// dragged it, in pixels, or nothing if it is to face the way that it first did.
    Turnable { description: String, turn: fn(&mut Editor, Option<Point>) },
    /// The view handles events itself, on a node from `controls::canvases`.
    Own(ViewNode),
    /// The page's own convergence plot, which gives the values under the pointer, takes the picture's place.
    /// A figure has room for one such plot, so the view's side plot must be [`SidePlot::None`].
    Convergence,
}

/// Draws a plot in an area.
pub type DrawPlot<'a> = Box<dyn Fn(&mut Picture, Rect) + 'a>;

/// The small plot under the legend.
pub enum SidePlot<'a> {
    None,
    Convergence,
    /// The view's own, on a canvas of this class, with a description for a screen reader.
    Own {
        class: &'static str,
        description: &'static str,
        draw: DrawPlot<'a>,
    },
}
