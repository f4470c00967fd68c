//! The phase portrait with a separate panel for each method. It shares the portrait's settings.

use super::common::{StageShape, ViewKind};
use super::portrait::{Arrangement, ONE_PANEL, Portrait, TOOLBAR};
use crate::linalg::Point;
use crate::plot::axes::Sides;
use crate::plot::plane::Panel;
use crate::plot::{Frame, Label, Picture, PlotInput, Rect, marks};

pub static KIND: ViewKind = ViewKind {
    toolbar: TOOLBAR,
    shape: StageShape::Panels,
    export_size: [900.0, 560.0],
    ..ViewKind::new("compare", "Compare", |scene, plan| Portrait::build(scene, plan, &PANEL_EACH))
};

static PANEL_EACH: Arrangement = Arrangement { panels, label, is_shared: false };

/// The height above a panel for its method's name and verdict.
const TITLE_HEIGHT: f64 = 38.0;

/// Lays out `count` panels, in the number of columns that makes them largest.
fn panels(count: usize, room: Rect, window: (Point, f64)) -> Vec<Panel> {
    if count == 0 {
        return (ONE_PANEL.panels)(0, room, window);
    }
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

fn label(picture: &mut Picture, PlotInput { job, theme, .. }: PlotInput, panel: &Panel) {
    let Rect { x, y, width, .. } = panel.frame.rect;
    for method in panel.methods.clone() {
        marks::markers(picture, job.plan.methods[method].kind.appearance, &[[x + 5.0, y - 24.0]], 4.2, theme);
        picture.heading(&job.plan.label(method), [x + 15.0, y - 24.0], width - 14.0, theme.ink);
        let verdict = job.summary(method);
        let verdict = if Label::width(&verdict) > width { verdict.replace("limit ", "") } else { verdict };
        picture.label(Label::new(Label::shortened(&verdict, width + 8.0), [x, y - 9.0], theme.muted));
    }
}
