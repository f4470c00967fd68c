//! How a view describes itself.

use super::{PageInput, View, ViewNode};
use crate::error::Result;
use crate::linalg::Point;
use crate::parameter::Parameter;
use crate::plot::outcomes::OutcomeClass;
use crate::problem::Model;
use crate::scene::{Plan, Scene, display};

/// Says why a scene and its problem do not suit a view, if they do not. The error message puts the view's key first.
pub type Need = fn(&Scene, &Model) -> Option<&'static str>;

/// Builds a view for a scene that meets its needs. This happens on every move of a slider, so slow work belongs in
/// [`View::advance`].
pub type Builder = fn(&Scene, &Plan) -> Result<Box<dyn View>>;

/// The least width and height of a method's own panel in an exported figure, with its title.
const LEAST_PANEL: Point = [120.0, 135.0];

/// A small picture of a view, as SVG paths in a box of 120 by 80.
pub type Sketch = &'static [(Ink, &'static str)];

/// How one path of a [`Sketch`] is drawn.
#[derive(Clone, Copy)]
pub enum Ink {
    /// A thin grey line.
    Axis,
    /// A line in the colour of text.
    Curve,
    /// A line in the style of the method with this key.
    Method(&'static str),
    /// A grey area.
    Backdrop,
    /// An area in the colour of an outcome.
    Outcome(OutcomeClass),
    /// An area in the colour of a negative or, if true, a positive entry of a matrix.
    Entry(bool),
}

pub struct ViewKind {
    /// The value of `view.mode` that selects this view in a scene.
    pub key: &'static str,
    /// The name that the page shows.
    pub label: &'static str,
    /// One short sentence on what the view shows, and a small picture of it, for the page's gallery of views.
    pub about: &'static str,
    pub sketch: Sketch,
    pub build: Builder,
    /// The view's own settings, which a scene holds in its `view`.
    pub parameters: &'static [Parameter],
    pub needs: &'static [Need],
    /// The view's controls in the row above the picture.
    pub toolbar: &'static [fn(&PageInput) -> ViewNode],
    /// Chooses the method to show if the scene selects none. Without this, the first method is shown.
    pub opening_method: Option<fn(&Scene, &Plan) -> usize>,
    /// Whether the picture consists of verdicts, so that it must be hidden while they are.
    pub is_all_verdicts: bool,
    /// Whether the view gives its numbers as a [table](View::table), which Python's `solve` then waits for.
    pub has_table: bool,
    pub playback: Playback,
    pub shape: StageShape,
    /// Whether the problem's sliders are shown. They are hidden for a view that ignores them.
    pub problem_sliders: bool,
    /// Whether flow lines are drawn by default. If not, the view must draw with `display::without_usual_flow`.
    pub has_room_for_flow: bool,
    /// Text in place of the legend, for a view that does not show the scene's own runs.
    pub instead_of_legend: Option<&'static str>,
    /// The index of the frame that shows the scene's window, for a view in which that frame need not be square. How
    /// much of the plane is in view then depends on the picture's shape, which exports and Share allow for.
    pub plane_frame: Option<usize>,
    /// The size of the picture in an exported figure.
    pub export_size: Point,
}

/// What the timeline does in a view.
#[derive(Clone, Copy, PartialEq)]
pub enum Playback {
    /// The timeline plays when a scene opens, and stops at the end.
    Automatic,
    /// The timeline stays at the end until the user plays it.
    OnRequest,
    /// The timeline selects one iteration to inspect, and starts on the first.
    Steps,
    /// There is no timeline.
    None,
}

/// The proportions that the page gives a view's picture. The style sheets refer to these by [`StageShape::name`].
#[derive(Clone, Copy)]
pub enum StageShape {
    Usual,
    /// For several panels. The picture is taller on a phone.
    Panels,
    /// For panels with text below them. The picture is a little taller, and much taller on a phone.
    Stacked,
    /// For many panels. The picture is tall on every screen.
    Tall,
    /// For a square with a key beside it, or below it on a phone.
    Square,
    /// For a picture with [`View::aside`] beside it, or below it on a phone.
    WithAside,
}

impl StageShape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Usual => "usual",
            Self::Panels => "panels",
            Self::Stacked => "stacked",
            Self::Tall => "tall",
            Self::Square => "square",
            Self::WithAside => "with-aside",
        }
    }
}

impl ViewKind {
    /// The defaults, for the caller to adjust: a view that suits any scene, plays automatically and has no controls.
    pub const fn new(key: &'static str, label: &'static str, build: Builder) -> Self {
        Self {
            key,
            label,
            build,
            parameters: &[],
            needs: &[],
            toolbar: &[],
            opening_method: None,
            is_all_verdicts: false,
            has_table: false,
            about: "",
            sketch: &[(Ink::Axis, "M14 8v62h98")],
            playback: Playback::Automatic,
            shape: StageShape::Usual,
            problem_sliders: true,
            has_room_for_flow: true,
            instead_of_legend: None,
            plane_frame: None,
            export_size: [620.0, 560.0],
        }
    }

    /// The height of the picture in an exported figure of the given `width`, for a scene with this many `methods`.
    /// Narrow figures are relatively taller.
    pub fn export_height(&self, width: f64, methods: usize) -> f64 {
        let least = match self.shape {
            StageShape::Usual | StageShape::WithAside => 330.0,
            StageShape::Panels if self.plane_frame.is_some() => {
                let rows = methods.div_ceil((width / LEAST_PANEL[0]).max(1.0) as usize);
                (100.0 + LEAST_PANEL[1] * rows as f64).max(480.0)
            }
            StageShape::Panels => 480.0,
            StageShape::Stacked if width < 600.0 => 640.0,
            StageShape::Square if width < 600.0 => width + 130.0,
            StageShape::Stacked | StageShape::Square | StageShape::Tall => 540.0,
        };
        (width * self.export_size[1] / self.export_size[0]).max(least).round()
    }

    /// Why the view cannot show this scene, whose problem is `model`. `None` if it can.
    pub fn unmet_need(&self, scene: &Scene, model: &Model) -> Option<&'static str> {
        self.needs.iter().find_map(|need| need(scene, model))
    }

    /// The sentence that the page shows in place of the view's picture, if the view cannot or must not show this scene.
    pub fn obstacle(&self, scene: &Scene, model: &Model) -> Option<String> {
        let is_hidden = self.is_all_verdicts && !scene.view.flag(&display::VERDICTS);
        let why = self
            .unmet_need(scene, model)
            .or(is_hidden.then_some("is hidden until the verdicts are revealed"))?;
        Some(format!("The view “{}” {why}.", self.label))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.key == other.key
    }
}
