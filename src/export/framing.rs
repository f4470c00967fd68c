//! Chooses the shape and the window of an exported picture, so that it holds all that its author saw.

use crate::linalg::Point;
use crate::parameter::Value;
use crate::plot::{Frame, PlotInput, Projected, Rect, window};
use crate::scene::{Scene, display};
use crate::view::{LiveScene, StageShape};

/// The least and the greatest width of a picture whose shape follows the screen, if the figure's width is free.
const WIDTHS: [f64; 2] = [480.0, 1100.0];
/// If the figure's width is set, the least height of such a picture, and the height that it may always reach. A taller
/// picture would leave no room on a sheet for its legend.
const LEAST_HEIGHT: f64 = 300.0;
const TALL: f64 = 440.0;

/// The size of the picture, which has the given `width` if there is one. A single panel of the plane takes the shape of
/// the `stage`, which is the size of the picture on the author's screen.
pub fn size(live: &LiveScene, input: PlotInput, width: Option<f64>, stage: Option<Point>) -> Point {
    let kind = live.kind();
    let usual = width
        .map_or(kind.export_size, |width| [width, kind.export_height(width, input.job.plan.methods.len())]);
    let Some([across, down]) = stage else { return usual };
    if kind.plane_frame.is_none() {
        // A plain chart that is taller than it was on the screen would only push its text off the sheet.
        let is_plain = width.is_some() && matches!(kind.shape, StageShape::Usual | StageShape::WithAside);
        return if is_plain { [usual[0], usual[1].min(down.max(LEAST_HEIGHT))] } else { usual };
    }
    if live.view().lay_out(input, Rect::sized(usual)).frames().len() > 1 {
        return usual;
    }
    match width {
        Some(width) => [width, (width * down / across).clamp(LEAST_HEIGHT, usual[1].max(TALL)).round()],
        None => [(usual[1] * across / down).clamp(WIDTHS[0], WIDTHS[1]).round(), usual[1]],
    }
}

/// The frame that shows the scene's window in a picture of this `size`, if its shape can vary.
pub fn plane_frame(live: &LiveScene, input: PlotInput, size: Point) -> Option<Frame> {
    let index = live.kind().plane_frame?;
    live.view().lay_out(input, Rect::sized(size)).frames().get(index).copied()
}

/// The starts in the picture's coordinates. There are none if those coordinates are principal directions.
pub fn starts(live: &LiveScene) -> Vec<Point> {
    if live.view().starts_can_move() { Projected::of(live.job()).starts } else { Vec::new() }
}

pub fn with_window(scene: &Scene, ([x, y], half): (Point, f64)) -> Scene {
    let mut scene = scene.clone();
    scene.view.set(&display::WINDOW, Value::List(vec![x, y, half])).expect("a frame's window is finite");
    scene
}

/// The scene with the window in which a picture of this `size` shows all that the `stage` does. If the stage is unknown,
/// as on the command line, the picture shows every start that a wide or a tall screen would.
pub fn framed(live: &LiveScene, input: PlotInput, size: Point, stage: Option<Point>) -> Scene {
    let seen = stage.and_then(|stage| plane_frame(live, input, stage));
    let Some(usual) = plane_frame(live, input, size) else { return input.scene.clone() };
    let fitted = |rect: Rect| {
        let frame = Frame::around(rect, usual.window());
        match seen {
            Some(seen) => Some(window::holding_frame(&frame, &seen)),
            // A view that chooses its own window has already allowed for the starts.
            None => display::given_window(&input.scene.view)
                .and(window::holding_near_starts(&frame, &starts(live))),
        }
    };
    let Some(first) = fitted(usual.rect) else { return input.scene.clone() };
    // The new window may have wider tick labels, which change the frame's shape. The window is therefore fitted twice.
    let scene = with_window(input.scene, first);
    let second =
        plane_frame(live, PlotInput { scene: &scene, ..input }, size).and_then(|frame| fitted(frame.rect));
    second.filter(|second| second.1 > first.1).map_or(scene, |second| with_window(input.scene, second))
}
