//! The interface between a view and the page.

use crate::error::Result;
use crate::html::Node;
use crate::linalg::Point;
use crate::parameter::{Parameter, Rows, Value};
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::controls::Controls;
use crate::scene::{Plan, Scene};

/// The input from which a view builds its controls.
pub struct PageInput<'a> {
    pub plot: PlotInput<'a>,
    /// The groups of controls that the page offers to the user.
    pub controls: Controls,
    /// Where the picture's panels were last drawn. Just after a change of view they may be the old view's, or empty.
    pub frames: &'a [Frame],
}

/// What a view's controls can do. If a new scene is invalid, the old one remains and the page shows the error.
pub trait SceneEditor {
    fn scene(&self) -> &Scene;

    fn plan(&self) -> &Plan;

    /// Applies `change` to the scene. Returns whether the result was accepted.
    fn edit(&mut self, change: &dyn Fn(&mut Scene) -> Result<()>) -> bool;

    /// Replaces the scene with an unrelated one. Returns whether it was accepted.
    fn open(&mut self, scene: Result<Scene>) -> bool;

    /// The index of the start that the keyboard moves.
    fn selected_start(&self) -> usize;

    /// Replaces the starts, and selects the start at index `selected`.
    fn set_starts(&mut self, starts: Rows, selected: usize);

    /// Keeps the current runs, to be drawn faintly behind later runs.
    fn pin_paths(&mut self);

    /// Sets a parameter of the scene's `view`. `None` restores the default.
    fn set_display(&mut self, parameter: &Parameter, value: Option<Value>) {
        self.edit(&|scene| scene.view.assign(parameter, value.clone()));
    }
}

/// The state that is passed to the event handlers of a view's controls.
pub type Editor = dyn SceneEditor;

/// A view's controls or text.
pub type ViewNode = Node<Editor>;

/// How the user can interact with a view's picture. Each `description` is for a screen reader.
pub enum Stage {
    /// The frames show the scene's window of the plane, so the user can pan, zoom and move the starts.
    Plane { description: String },
    /// The user can rotate the picture, and zoom the window of its first frame. `turn` receives the pointer's movement
    /// in pixels, or `None` to reset the rotation.
    Turnable { description: String, turn: fn(&mut Editor, Option<Point>) },
    /// The view handles events itself, on a node from `controls::canvases`.
    Own(ViewNode),
    /// The picture is the page's interactive convergence plot. A figure has only one of those, so the view's side plot
    /// must be [`SidePlot::None`].
    Convergence,
}

pub type DrawPlot<'a> = Box<dyn Fn(&mut Picture, Rect) + 'a>;

/// The small plot below the legend.
pub enum SidePlot<'a> {
    None,
    Convergence,
    /// The view's own plot, on a canvas with this CSS class, and with a description for a screen reader.
    Own {
        class: &'static str,
        description: &'static str,
        draw: DrawPlot<'a>,
    },
}
