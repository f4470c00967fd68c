//! The scene that readers get from a link, a snippet or a saved page. It can differ from the scene on the author's
//! screen, because readers begin a tour at its first step, and have screens of other shapes.

use std::sync::Arc;

use crate::export::framing;
use crate::linalg::Point;
use crate::number::significant;
use crate::parameter::Value;
use crate::plot::{Frame, Rect, Theme, window};
use crate::scene::{Scene, TourStep, display, link};
use crate::view::{self, LiveScene};

/// `stage` is the size of the picture on the author's screen.
pub fn scene_for_readers(scene: &Scene, stage: Option<Point>) -> Scene {
    let keeping_starts = |scene: &Scene| {
        stage.and_then(|stage| with_starts_in_window(scene, stage)).unwrap_or_else(|| scene.clone())
    };
    let mut shared = keeping_starts(scene);
    // The built-in tour suits every screen, and a link gives it by name only while it is unchanged.
    if !link::has_the_named_tour(scene) {
        let step =
            |step: &TourStep| TourStep { scene: keeping_starts(&step.scene), caption: step.caption.clone() };
        shared.steps = Arc::new(scene.steps.iter().map(step).collect());
    }
    // A scene that is at none of its tour's steps is the opening that its author has chosen.
    if shared.current_step().is_some() { shared.at_step(0) } else { shared }
}

/// The scene with a larger window, if the `stage` shows a start that lies outside the window's square. Every screen
/// shows at least that square. A scene that sets no window needs no change, since its picture allows for the starts.
fn with_starts_in_window(scene: &Scene, stage: Point) -> Option<Scene> {
    let given = view::kind_of(scene).plane_frame.and(display::given_window(&scene.view))?;
    let live = LiveScene::with_workers(scene.clone(), true).ok()?;
    let seen = framing::plane_frame(&live, live.plot_input(&Theme::LIGHT, 0.0), stage)?;
    let in_view = framing::starts(&live).into_iter().filter(|&start| seen.shows(start));
    let (_, half) = window::holding_starts(&Frame::around(Rect::sized([1.0; 2]), given), in_view)?;
    Some(framing::with_window(scene, (given.0, significant(half, 3))))
}

/// The fragment of a link to the playground. The playground gives all its controls to a scene that names none, so the
/// link always names them.
pub fn fragment(scene: &Scene) -> String {
    let mut scene = scene.clone();
    scene.view.fill(display::CONTROLS.key, || Value::Text("default".to_owned()));
    scene.to_link()
}
