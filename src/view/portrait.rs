//! The phase portrait: every method's paths in one picture of the plane.

use super::common::{Layout, PageInput, Stage, View, ViewKind, controls};
use crate::analysis::Stationary;
use crate::linalg::Point;
use crate::plot::axes::Sides;
use crate::plot::convergence::{self, Curves};
use crate::plot::plane::{Panel, Panels};
use crate::plot::{Align, Frame, Label, Picture, PlotInput, Rect, legend};
use crate::scene::controls::Control;
use crate::scene::display;

pub static KIND: ViewKind = ViewKind {
    toolbar: &[controls::backdrop_menu, controls::starts_button],
    ..ViewKind::new("portrait", "Portrait", |_, _| Ok(Box::new(Portrait)))
};

pub struct Portrait;

impl View for Portrait {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(PortraitLayout(Panels::new(input, area, |room, window| {
            let frame = Frame::around(room.inside(0.0, 0.0, 6.0, 0.0), window);
            vec![Panel { frame, sides: Sides::BOTH, methods: 0..input.job.plan.methods.len() }]
        })))
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let plan = &page.plot.job.plan;
        let names = (0..plan.methods.len()).map(|index| plan.label(index)).collect::<Vec<_>>().join(", ");
        Stage::Plane {
            description: format!(
                "Phase portrait with the paths of {names}. The legend gives their verdicts."
            ),
        }
    }

    /// The legend, and the convergence plot if the scene's controls have it.
    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, side: Rect) -> Point {
        let PlotInput { scene, job, theme, .. } = input;
        if !display::controls(&scene.view).has(Control::CONVERGENCE) {
            return [main.right(), legend::draw(picture, job, Rect { y: main.bottom(), ..main }, theme)];
        }
        let y = legend::draw(picture, job, side, theme);
        let chart = Rect { y, height: (main.bottom() - y - 40.0).max(240.0), ..side };
        convergence::draw(picture, &Curves::of(input), chart);
        [side.right(), main.bottom().max(chart.bottom())]
    }
}

struct PortraitLayout<'a>(Panels<'a>);

impl Layout for PortraitLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        self.0.frames()
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        self.0.draw_scenery(picture)
    }

    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]) {
        let (panel, model, theme) = (&self.0.panels[0], &self.0.input.job.plan.model, self.0.input.theme);
        self.0.draw_runs(picture, panel, points);
        if model.plane().is_none() && model.polygon.is_none() {
            let (rect, [across, up]) = (panel.frame.rect, model.projection.labels);
            let text = format!("Projection onto {across} and {up}, of {} variables", model.size());
            let at = [rect.x + rect.width / 2.0, rect.bottom() - 12.0];
            picture.label(
                Label::new(Label::shortened(&text, rect.width), at, theme.muted).aligned(Align::Middle),
            );
        }
    }
}
