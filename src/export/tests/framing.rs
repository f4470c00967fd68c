//! What part of the plane an exported figure shows.

use super::scene;
use crate::export::figure::{self, Style};
use crate::export::framing;
use crate::linalg::Point;
use crate::plot::{Frame, PlotInput, Rect, Theme};
use crate::scene::Work;
use crate::view::{self, LiveScene};

/// The sizes of the picture on a laptop, in Present, in a tall frame and on a phone.
const STAGES: [Point; 4] = [[790.0, 470.0], [1500.0, 480.0], [420.0, 900.0], [350.0, 360.0]];
const WIDTHS: [Option<f64>; 3] = [None, Some(241.0), Some(656.0)];

fn finished(link: &str) -> LiveScene {
    let mut live = LiveScene::new(scene(&format!("maxIterations=5&{link}"))).unwrap();
    live.finish();
    live
}

fn exported_frames(live: &LiveScene, width: Option<f64>, stage: Option<Point>) -> Vec<Frame> {
    let input = live.plot_input(&Theme::LIGHT, 0.0);
    let size = framing::size(live, input, width, stage);
    let scene = framing::framed(live, input, size, stage);
    live.view().lay_out(PlotInput { scene: &scene, ..input }, Rect::sized(size)).frames()
}

#[test]
fn every_view_exports_all_of_the_plane_that_was_on_screen() {
    let problems = [
        "problem=quartic&window=1,0,3.07",
        "problem=quartic&window=0,1e4,0.003",
        "problem=quartic&starts=6,1",
    ];
    let in_every_view =
        view::KINDS.iter().flat_map(|kind| problems.map(|own| format!("{own}&mode={}", kind.key)));
    for link in in_every_view.chain(["problem=random-quadratic&n=3&m=2".to_owned()]) {
        // The frames do not depend on the runs, and maps are slow to compute.
        let live = LiveScene::new(scene(&link)).unwrap();
        let index = match live.kind().key {
            "stability" => 2,
            "portrait" | "compare" | "figure" | "basins" | "surface" => 0,
            _ => continue,
        };
        for (stage, width) in STAGES.into_iter().flat_map(|stage| WIDTHS.map(|width| (stage, width))) {
            let seen =
                live.view().lay_out(live.plot_input(&Theme::LIGHT, 0.0), Rect::sized(stage)).frames()[index];
            let saved = exported_frames(&live, width, Some(stage))[index];
            let corners = seen.rect.inside(0.5, 0.5, 0.5, 0.5).corners().map(|corner| seen.data(corner));
            assert!(corners.iter().all(|&corner| saved.shows(corner)), "{link} on {stage:?} at {width:?}");
        }
    }
}

#[test]
fn a_portrait_takes_the_shape_of_the_screen_and_so_shows_little_more() {
    let (live, stage) = (finished("problem=quartic&window=0,0,3"), STAGES[0]);
    let saved = exported_frames(&live, None, Some(stage))[0];
    assert!(saved.x.high > 5.0 && saved.y.high < 3.3, "{:?}", saved.bounds());
    let size = |stage| figure::draw(&live, Style { stage, ..Style::PLAIN }).size[0];
    assert!(size(Some(stage)) > size(None));
}

#[test]
fn without_a_screen_a_start_near_the_window_stays_in_view() {
    for (rest, start) in
        [("window=0,0,3.067", [4.0, 2.0]), ("starts=6,1", [6.0, 1.0]), ("starts=1,-8", [1.0, -8.0])]
    {
        for (mode, width) in
            ["portrait", "compare"].into_iter().flat_map(|mode| WIDTHS.map(|width| (mode, width)))
        {
            let live = finished(&format!("problem=quartic&{rest}&mode={mode}"));
            assert!(exported_frames(&live, width, None)[0].shows(start), "{rest} in {mode} at {width:?}");
        }
    }
    // No screen shows the start in this close-up, so the window is kept.
    let (_, half) = exported_frames(&finished("problem=quartic&window=0,0,1"), None, None)[0].window();
    assert!((half - 1.0).abs() < 1e-9);
}
