//! The gallery's captions are true, and are removed when the runs change.

use saddlescope::{PointKind, Scene};

use crate::runs;

#[test]
fn the_gallery_shows_what_its_captions_say() {
    for (preset, expected) in [
        ("bilinear", "nash nash diverged cycle"),
        ("dirac-gan", "nash nash limit"),
        ("forsaken", "cycle stalled cycle"),
        ("global-forsaken", "cycle stalled"),
        // Two starts are inside the inner cycle, and two are between the cycles.
        (
            "global-forsaken&methods=egm&egm.step=0.05&starts=0.3,0.5;-1,0;1.2,0;0,-1.2",
            "nash nash cycle cycle",
        ),
        ("repelling-minimax", "diverged minimax diverged"),
        ("attracting-non-solution", "other other other"),
        ("spurious-attractor", "nash other"),
        ("four-attractors", "nash nash nash minimax"),
        ("stuck-cure", "cycle stalled other"),
        ("bilinear-cure", "diverged nash nash"),
        ("dirac-gan-cure", "limit nash nash"),
        ("forsaken-cure", "cycle other"),
        ("global-forsaken-cure", "cycle nash"),
        ("forsaken-published-cure", "cycle other"),
        ("global-forsaken-published-cure", "cycle nash"),
        ("repelling-minimax-cure", "diverged minimax minimax"),
        ("attracting-non-solution-cure", "other diverged diverged"),
        ("spurious-attractor-cure", "nash other nash nash"),
    ] {
        let ends: Vec<_> = runs(&format!("preset={preset}"))
            .iter()
            .map(|run| run.point_kind.map_or(run.verdict.name(), PointKind::name))
            .collect();
        assert_eq!(ends.join(" "), expected, "{preset}");
    }
}

#[test]
fn a_link_that_changes_a_presets_runs_does_not_inherit_its_caption() {
    let has_caption = |link: &str| Scene::from_link(link).unwrap().to_link().contains("caption=");
    for change in ["interaction=100", "methods=gda", "starts=1,1", "egm.step=0.001"] {
        assert!(!has_caption(&format!("preset=weak-interaction&{change}")), "{change}");
    }
    for change in ["interaction=1", "mode=basins", "interaction=100&caption=Mine"] {
        assert!(has_caption(&format!("preset=weak-interaction&{change}")), "{change}");
    }
    // A caption that is written out in a link counts as the author's own, so it stays.
    let stored = Scene::preset("stuck").unwrap().to_link().replace("interaction=10", "interaction=11");
    assert!(has_caption(&stored));
}
