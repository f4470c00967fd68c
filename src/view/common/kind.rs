//! How a view describes itself.

use super::{PageInput, View, ViewNode};
use crate::error::Result;
use crate::linalg::Point;
use crate::parameter::Parameter;
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene};

/// Given a scene and its problem, says why they do not suit a view. The words follow the view's key in an error.
pub type Need = fn(&Scene, &Model) -> Option<&'static str>;

/// Makes a view for a scene that meets its needs. It is called as a slider moves, so it leaves long work to
/// [`View::advance`].
pub type Builder = fn(&Scene, &Plan) -> Result<Box<dyn View>>;

pub struct ViewKind {
    /// The name in a scene: its `view.mode`.
    pub key: &'static str,
    /// The name on the page.
    pub label: &'static str,
    pub build: Builder,
    /// Its own settings, which a scene holds in its `view`.
    pub parameters: &'static [Parameter],
    pub needs: &'static [Need],
    /// Its controls in the row over the picture.
    pub toolbar: &'static [fn(&PageInput) -> ViewNode],
    /// The method that it is best opened on, where the reader has chosen none and the first will not do.
    pub opening_method: fn(&Job) -> Option<usize>,
    pub playback: Playback,
    pub shape: StageShape,
    /// Whether the problem's sliders are shown. A view that ignores them hides them.
    pub problem_sliders: bool,
    /// Whether its plane has flow lines where the scene does not say. If not, it draws with `display::without_usual_flow`.
    pub has_room_for_flow: bool,
    /// Text in place of the legend, for a view that does not show the scene's own runs.
    pub instead_of_legend: Option<&'static str>,
    /// The size of its picture in an exported figure.
    pub export_size: Point,
}

/// What the timeline does in a view.
#[derive(Clone, Copy, PartialEq)]
pub enum Playback {
    /// It plays when a scene opens, and rests at the end.
    Automatic,
    /// It rests at the end until the reader plays it.
    OnRequest,
    /// It picks one step to look at, and rests on the first.
    Steps,
    /// There is no timeline.
    None,
}

/// The room that the page gives a view's picture. The style sheets know these by [`StageShape::name`].
#[derive(Clone, Copy)]
pub enum StageShape {
    Usual,
    /// For several panels: taller on a phone.
    Panels,
    /// For panels with text under them: a little taller, and much taller on a phone.
    Stacked,
    /// For many panels: tall everywhere.
    Tall,
    /// A square with a key beside it, or on a phone under it.
    Square,
    /// With [`View::aside`] beside it, or on a phone under it.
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
    /// A view that suits any scene, plays by itself and has no controls of its own, for the caller to adjust.
    pub const fn new(key: &'static str, label: &'static str, build: Builder) -> Self {
        Self {
            key,
            label,
            build,
            parameters: &[],
            needs: &[],
            toolbar: &[],
            opening_method: |_| None,
            playback: Playback::Automatic,
            shape: StageShape::Usual,
            problem_sliders: true,
            has_room_for_flow: true,
            instead_of_legend: None,
            export_size: [620.0, 560.0],
        }
    }

    /// The height of its picture in an exported figure whose `width` is set. As on a phone, a narrow one is taller.
    pub fn export_height(&self, width: f64) -> f64 {
        let least = match self.shape {
            StageShape::Usual | StageShape::WithAside => 330.0,
            StageShape::Panels => 480.0,
            StageShape::Stacked if width < 600.0 => 640.0,
            StageShape::Square if width < 600.0 => width + 130.0,
            StageShape::Stacked | StageShape::Square | StageShape::Tall => 540.0,
        };
        (width * self.export_size[1] / self.export_size[0]).max(least).round()
    }

    /// Why a scene, with the problem that it builds, cannot be shown in this view.
    pub fn unmet_need(&self, scene: &Scene, model: &Model) -> Option<&'static str> {
        self.needs.iter().find_map(|need| need(scene, model))
    }

    /// Whether this is the `other` kind.
    pub fn is(&self, other: &Self) -> bool {
        self.key == other.key
    }
}
