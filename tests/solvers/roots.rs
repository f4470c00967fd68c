//! A converged run has a root nearby, and says truly what kind of point that is.

use saddlescope::{PointKind, Scene, Verdict};

use crate::{norm, one, runs};

fn formula(scene: &str) -> Vec<saddlescope::RunResult> {
    runs(&format!("problem=formula&formula={scene}"))
}

#[test]
fn where_f_only_fades_a_run_has_escaped() {
    for scene in [
        "exp(-x)-y^2&methods=jsymm-ls,jsymm-tr,newton",
        "exp(-x)-y^2&methods=newton&starts=800,1",
        "exp(-x^2-y^2)&methods=newton&starts=1,0;5,5;26,5;30,30",
        "1/x-y^2&methods=newton",
        "tanh(x)+atan(y)&methods=newton&starts=1,1",
        "-log(1+exp(-xy))&methods=newton&starts=3,3",
        "exp(x)+sin(y)&methods=newton",
        "exp(-x)-(y-x)^2&methods=jsymm-tr",
    ] {
        for run in formula(scene) {
            assert_eq!((run.verdict, run.point_kind), (Verdict::Escaped, None), "{scene}: {}", run.method);
        }
    }
}

#[test]
fn no_method_converges_where_there_is_no_root() {
    let all = Scene::method_kinds().collect::<Vec<_>>().join(",");
    for rootless in ["(y-x^2)^2+exp(-x)", "exp(-x)-(y-3x)^2", "exp(x)+sin(y)", "1e-9(x+y)", "x^3/3+1e-7x-y^2"]
    {
        for run in formula(&format!("{rootless}&methods={all}&starts=3,2;-1,0.5")) {
            assert_ne!(run.verdict, Verdict::Converged, "{rootless}: {}", run.method);
        }
    }
}

#[test]
fn small_units_do_not_end_a_run() {
    let quartic = formula("1e-8((x^2-1)(x^2-9)+10xy-(y^2-1)(y^2-9))&methods=gda").remove(0);
    assert_eq!(quartic.verdict, Verdict::Cycle);
    for scene in
        ["formula&formula=1e-9(x^2+xy-y^2)", "quadratic&d=1e-9,0;0,1e-9&a=1e-9,0;0,2e-9&starts=1,2,3,4"]
    {
        let run = one(&format!("problem={scene}&methods=egm"));
        assert!(run.verdict == Verdict::Converged && norm(&run.point) < 1e-3, "{scene}: {:?}", run.point);
    }
}

#[test]
fn a_term_that_overflows_inside_a_bounded_f_is_no_divergence() {
    assert_eq!(
        formula("log(1+exp(300x))/300-x/2-y^2&methods=egm&egm.step=0.01")[0].verdict,
        Verdict::Converged
    );
    for scene in ["-log(1+exp(-xy))&starts=40,-40", "1/(1+exp(-x))+x^2-y^2&starts=-900,1"] {
        let run = formula(&format!("{scene}&methods=gda&gda.step=0.1")).remove(0);
        assert!(run.verdict != Verdict::Diverged && run.iterations > 0, "{scene}: {:?}", run.message);
    }
}

#[test]
fn where_second_derivatives_cannot_tell_each_players_axis_does() {
    for (scene, kind) in [
        ("xy", PointKind::Nash),
        ("x^4-y^4", PointKind::Nash),
        ("x^4+xy-y^2", PointKind::Nash),
        ("x^2y^2", PointKind::Nash),
        ("x^10-y^2", PointKind::Nash),
        ("x^2&starts=1,50", PointKind::Nash),
        ("0&starts=30,50", PointKind::Nash),
        ("(x-1e6)^2-(y+40)^2", PointKind::Nash),
        ("x^4+y^4", PointKind::Other),
        ("x^2+y^3", PointKind::Other),
        ("x^2+abs(y)-y^2&starts=1,0", PointKind::Other),
        ("-x^4+xy-y^2&starts=0.05,0", PointKind::Minimax),
        ("-x^4-y^4", PointKind::Degenerate),
    ] {
        assert_eq!(formula(&format!("{scene}&methods=newton"))[0].point_kind, Some(kind), "{scene}");
    }
    assert_eq!(formula("x^2+abs(y)-y^2&methods=gda&starts=1,0")[0].point_kind, Some(PointKind::Other));
}

#[test]
fn a_run_converges_to_a_line_of_roots_whose_steepness_varies() {
    for scene in [
        "x^2exp(y)&starts=1,0",
        "x^2y",
        "y(x-1)^2",
        "x^2(1+0.01y)",
        "x^2cosh(y)&starts=1,1",
        "x^2(2+sin(y))",
        "-y^2(1+x^2)",
        "sin(x)^2(2+cos(y))",
    ] {
        for run in formula(&format!("{scene}&methods=egm,ppm,gda&maxIterations=100000")) {
            assert_eq!(run.verdict, Verdict::Converged, "{scene}: {}", run.method);
            assert!(run.message.unwrap().contains("form a line"), "{scene}: {}", run.method);
            assert_eq!(run.point_kind, Some(PointKind::Nash), "{scene}: {}", run.method);
        }
    }
}

#[test]
fn a_run_that_creeps_towards_a_far_well_has_not_escaped() {
    let well = "-exp(-(x-7)^2)-y^2&methods=gda";
    assert_eq!(formula(well)[0].verdict, Verdict::Limit);
    assert_eq!(formula(&format!("{well}&maxIterations=1000000"))[0].point_kind, Some(PointKind::Nash));
}

#[test]
fn a_run_that_rounding_holds_at_a_root_says_so() {
    let run = formula("1e12((x-1/3)^2-(y-0.7)^2+xy)&methods=egm").remove(0);
    assert!(run.verdict == Verdict::Stalled && run.message.unwrap().contains("this is a root"));
    assert_eq!(one("problem=quartic&interaction=10&methods=jsymm-tr").message, None);
}

#[test]
fn the_way_to_a_distant_root_is_no_divergence() {
    for (scene, verdict) in [
        ("quadratic&a=0.3&d=1.1&c=0.7&solution=1e11,3e11&starts=0,0&methods=egm", Verdict::Stalled),
        (
            "quadratic&a=0.3,1&d=1.1,0;0,2&c=0.7&solution=1e11,3e11,7e11&starts=0,0,0&methods=egm",
            Verdict::Stalled,
        ),
        ("formula&formula=(x-1e11)^2-(y-3)^2+0.3xy&methods=jsymm-tr", Verdict::Limit),
    ] {
        assert_eq!(one(&format!("problem={scene}")).verdict, verdict, "{scene}");
    }
}

#[test]
fn a_loose_tolerance_is_met_further_from_the_root() {
    let run = formula("x^2-0.01y^2&methods=egm&tolerance=0.001").remove(0);
    assert!(run.verdict == Verdict::Converged && run.residuals[run.iterations - 1] > 0.001);
}

#[test]
fn a_line_of_roots_and_roots_left_undrawn_are_told_of() {
    for scene in ["(x-y)^2&methods=newton", "(y-x^2)^2exp(x/3)&methods=gda&starts=1.5,2.25000001"] {
        assert!(formula(scene)[0].message.unwrap().contains("form a line"), "{scene}");
    }
    for mode in ["portrait", "basins"] {
        let svg = |formula: &str| {
            let link = format!("problem=formula&formula={formula}&methods=newton&mode={mode}&v=1");
            Scene::from_link(&link).unwrap().to_svg().unwrap()
        };
        assert!(svg("(x-y)^2").contains("the roots form lines"), "{mode}");
        assert!(svg("sin(9x)+sin(9y)").contains("more roots than are drawn"), "{mode}");
        assert!(!svg("x^2-y^2").contains("roots"), "{mode}");
    }
}

#[test]
fn the_automatic_step_changes_only_where_a_run_could_not_move() {
    assert_eq!(formula("exp(x^2)-y^2&methods=egm&starts=0.5,0.5")[0].verdict, Verdict::Converged);
    // Over the home box ‖∇F‖ is at most 192, and the first step of GDA is −F/384, however flat its start.
    let path = formula("x^4-y^4&methods=gda&starts=0.5,0&maxIterations=1").remove(0).path.unwrap();
    assert_eq!(path[1], [0.5 - 0.5 / 384.0, 0.0]);
}
