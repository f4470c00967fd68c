//! The phase portrait, with a panel for each method.

use super::common::{Layout, PageInput, Stage, StageShape, View, ViewKind, controls};
use super::portrait::Portrait;
use crate::analysis::Stationary;
use crate::linalg::Point;
use crate::plot::axes::Sides;
use crate::plot::plane::{Panel, Panels};
use crate::plot::{Face, Frame, Label, Picture, PlotInput, Rect, marks};

pub static KIND: ViewKind = ViewKind {
    toolbar: &[controls::backdrop_menu, controls::starts_button],
    shape: StageShape::Panels,
    export_size: [900.0, 560.0],
    ..ViewKind::new("compare", "Compare", |_, _| Ok(Box::new(Compare)))
};

/// Room over a panel for its method's name and verdict.
const TITLE_HEIGHT: f64 = 38.0;

struct Compare;

impl View for Compare {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        match input.job.plan.methods.len() {
            0 => Portrait.lay_out(input, area),
            count => {
                Box::new(CompareLayout(Panels::new(input, area, |room, window| arrange(count, room, window))))
            }
        }
    }

    fn stage(&self, page: &PageInput) -> Stage {
        Portrait.stage(page)
    }
}

/// So many panels, in the number of columns that makes them largest.
fn arrange(count: usize, room: Rect, window: (Point, f64)) -> Vec<Panel> {
    let grid = |columns: usize| [columns, count.div_ceil(columns)];
    let rect = |index: usize, columns: usize| {
        room.cell([index % columns, index / columns], grid(columns)).inside(0.0, TITLE_HEIGHT, 8.0, 0.0)
    };
    let side = |columns: &usize| rect(0, *columns).width.min(1.25 * rect(0, *columns).height) as usize;
    let [columns, rows] = grid((1..=count).max_by_key(side).unwrap_or(1));
    let panel = |index: usize| Panel {
        frame: Frame::around(rect(index, columns), window),
        sides: Sides { left: index.is_multiple_of(columns), bottom: index / columns == rows - 1 },
        methods: index..index + 1,
    };
    (0..count).map(panel).collect()
}

struct CompareLayout<'a>(Panels<'a>);

impl Layout for CompareLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        self.0.frames()
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        self.0.draw_scenery(picture)
    }

    fn draw_runs(&self, picture: &mut Picture, points: &[Stationary]) {
        let PlotInput { job, theme, .. } = self.0.input;
        for (method, panel) in self.0.panels.iter().enumerate() {
            self.0.draw_runs(picture, panel, points);
            let Rect { x, y, width, .. } = panel.frame.rect;
            let name = Label::shortened(&job.plan.label(method), (width - 14.0) / 1.1);
            marks::markers(picture, job.plan.methods[method].kind.look, &[[x + 5.0, y - 24.0]], 4.2, theme);
            picture.label(Label { face: Face::Bold, ..Label::new(name, [x + 15.0, y - 24.0], theme.ink) });
            let verdict = job.summary(method);
            let verdict =
                if Label::width(&verdict) > width { verdict.replace("limit ", "") } else { verdict };
            picture.label(Label::new(Label::shortened(&verdict, width + 8.0), [x, y - 9.0], theme.muted));
        }
    }
}
