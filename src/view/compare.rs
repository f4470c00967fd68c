//! The phase portrait with a separate panel for each method. It shares the portrait's settings.

use super::common::{Ink, StageShape, ViewKind};
use super::portrait::{Arrangement, ONE_PANEL, Portrait, TOOLBAR};
use crate::linalg::Point;
use crate::plot::axes::Sides;
use crate::plot::plane::Panel;
use crate::plot::{Frame, Label, Picture, PlotInput, Rect, marks, text};

pub static KIND: ViewKind = ViewKind {
    about: "The same plane, with a panel for each method.",
    sketch: &[
        (Ink::Backdrop, "M0 0h58v38H0zM62 0h58v38H62zM0 42h58v38H0zM62 42h58v38H62z"),
        (Ink::Method("egm"), "M48 10C36 0 18 6 18 20c0 14 22 14 22 0s-20-12-20 0"),
        (Ink::Method("broyden"), "M110 10C98 2 90 8 90 22"),
        (Ink::Method("jsymm-ls"), "M48 52 36 46 20 50 16 66 29 62"),
        (Ink::Method("jsymm-tr"), "M110 52 100 57 91 63"),
    ],
    toolbar: TOOLBAR,
    shape: StageShape::Panels,
    plane_frame: Some(0),
    export_size: [900.0, 560.0],
    ..ViewKind::new("compare", "Compare", |scene, plan| Portrait::build(scene, plan, &PANEL_EACH))
};

static PANEL_EACH: Arrangement = Arrangement { panels, label, is_shared: false };

/// The height above a panel for its method's name and verdict.
const TITLE_HEIGHT: f64 = 38.0;
/// A panel that is narrower than this has a second line for its verdict.
const NARROW: f64 = 130.0;
const LINE_HEIGHT: f64 = 14.0;

fn verdict_lines(panel_width: f64) -> usize {
    if panel_width < NARROW { 2 } else { 1 }
}

fn title_height(panel_width: f64) -> f64 {
    TITLE_HEIGHT + LINE_HEIGHT * (verdict_lines(panel_width) - 1) as f64
}

/// Lays out `count` panels, in the number of columns that makes them largest.
fn panels(count: usize, room: Rect, window: (Point, f64)) -> Vec<Panel> {
    if count == 0 {
        return (ONE_PANEL.panels)(0, room, window);
    }
    let grid = |columns: usize| [columns, count.div_ceil(columns)];
    let rect = |index: usize, columns: usize| {
        let cell = room.cell([index % columns, index / columns], grid(columns)).inside(0.0, 0.0, 8.0, 0.0);
        cell.inside(0.0, title_height(cell.width), 0.0, 0.0)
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

fn label(picture: &mut Picture, input: PlotInput, panel: &Panel) {
    let PlotInput { job, theme, .. } = input;
    let Rect { x, y, width, .. } = panel.frame.rect;
    let top = y - title_height(width) + 14.0;
    for method in panel.methods.clone() {
        marks::markers(picture, job.plan.appearance(method), &[[x + 5.0, top]], 4.2, theme);
        picture.heading(&job.plan.label(method), [x + 15.0, top], width - 8.0, theme.ink);
        // The kind of point matters more than the number of iterations, so the number is the first to go.
        let (full, detail) = (input.verdict(method), input.detail(method));
        let brief = full.replace("limit ", "").replace(" iterations", "");
        let kind = detail.trim().trim_matches(['(', ')']).to_owned();
        let mut versions = vec![format!("{full}{detail}"), format!("{brief}{detail}")];
        if kind.ends_with(" point") && job.plan.starts.len() == 1 {
            versions.extend([format!("to a {kind}"), kind]);
        }
        let (room, lines) = (width + 8.0, verdict_lines(width));
        let fits = |version: &String| text::wrapped(version, room).len() <= lines;
        let verdict = versions.into_iter().find(fits).unwrap_or(brief);
        for (row, line) in text::wrapped_within(&verdict, room, lines).into_iter().enumerate() {
            picture.label(Label::new(line, [x, top + 15.0 + LINE_HEIGHT * row as f64], theme.muted));
        }
    }
}
