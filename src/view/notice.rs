//! Stands in for a view that cannot show the scene, and says why. An edit is therefore never refused for a view's sake.

use super::common::{Layout, PageInput, Playback, Stage, View, ViewKind, legend_below};
use super::lookup::kind_of;
use crate::analysis::Stationary;
use crate::html::element;
use crate::linalg::Point;
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::Scene;

/// This kind is not in the list of views, so no scene can name it.
static KIND: ViewKind = ViewKind {
    playback: Playback::None,
    ..ViewKind::new("notice", "", |scene, plan| {
        Ok(Box::new(Notice(kind_of(scene).obstacle(scene, &plan.model).unwrap_or_default())))
    })
};

/// The view that is shown for a scene whose problem is `model`: the scene's own view, or else a notice.
pub fn shown_kind(scene: &Scene, model: &Model) -> &'static ViewKind {
    Some(kind_of(scene)).filter(|kind| kind.obstacle(scene, model).is_none()).unwrap_or(&KIND)
}

struct Notice(String);

impl View for Notice {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(NoticeLayout { text: &self.0, input, area })
    }

    fn stage(&self, _: &PageInput) -> Stage {
        Stage::Own(element("p", "notice").with("role", "status").text(&self.0))
    }

    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, _: Rect) -> Point {
        legend_below(picture, input, main)
    }
}

/// The notice in an exported figure.
struct NoticeLayout<'a> {
    text: &'a str,
    input: PlotInput<'a>,
    area: Rect,
}

impl Layout for NoticeLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        Vec::new()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        picture.paragraph(self.text, self.area.inside(8.0, 0.0, 0.0, 0.0), self.input.theme.ink);
    }
}
