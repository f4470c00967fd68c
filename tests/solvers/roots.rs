//! A converged run has a root nearby, and says truly what kind of point that is.

use saddlescope::{PointKind, Scene, Verdict};

use crate::{norm, one, runs};

fn formula(scene: &str) -> Vec<saddlescope::RunResult> {
    runs(&format!("problem=formula&formula={scene}"))
}

fn drawn(scene: &str) -> String {
    Scene::from_link(&format!("problem=formula&formula={scene}&v=2")).unwrap().to_svg().unwrap()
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

#[test]
fn no_method_converges_in_an_oblique_valley_whose_floor_is_tiny_but_not_zero() {
    for objective in [
        "atan(x+y)-(x-y)^2",
        "atan(2x-y)+(x+2y)^2",
        "tanh(x+y)-(x-y)^2",
        "(x-3y)^2-exp(-x-y)",
        "atan(x)-(y-sin(x))^2",
        "atan(x)-(y-cos(2x))^2",
        "atan(x)-(y-2sin(x))^2",
        "tanh(x)-(y-sin(x))^2",
        "exp(-x)-(y-sin(3x))^2",
        "exp(-x)+(y-sin(x^2))^2",
        "tanh(x+y)-(x-y)^4",
        "1e-12x+(y-x^2)^2",
        "1e-9x+(x-y)^2",
    ] {
        let starts = "2.6,1.7;1,1;-3,0.5;0.2,-2;4,4;-1,-3.5;3,2";
        let methods = "broyden,jsymm,jsymm-ls,jsymm-tr,jsymm-auto,newton,homotopy";
        for run in formula(&format!("{objective}&methods={methods}&starts={starts}")) {
            assert_ne!(run.verdict, Verdict::Converged, "{objective}: {} at {:?}", run.method, run.point);
        }
    }
}

#[test]
fn no_root_is_marked_on_a_floor_that_is_tiny_but_not_zero() {
    for scene in ["exp(-x)-(y-sin(5x))^2&window=25,0,6", "1e-12x+(y-x^2)^2"] {
        let picture = drawn(&format!("{scene}&methods=newton"));
        assert!(!picture.contains(" point<") && !picture.contains("roots form"), "{scene}");
    }
}

#[test]
fn a_multiple_root_in_a_valley_is_neither_fading_nor_a_line_of_roots() {
    for objective in ["x^8-(y-sin(x))^2", "x^8-(y-x)^2", "(x+y)^4-(x-y)^2"] {
        for run in formula(&format!("{objective}&methods=jsymm-ls,newton&starts=0.5,-1")) {
            assert_eq!((run.verdict, run.message), (Verdict::Converged, None), "{objective}: {}", run.method);
        }
    }
}

#[test]
fn rounding_error_along_a_line_of_roots_is_not_taken_for_a_floor() {
    for objective in ["9x^2-0.6xy+0.01y^2", "5.29x^2-10.12xy+4.84y^2", "1.69x^2-1.3xy+0.25y^2"] {
        let starts = "12,150;-80,35;190,-64;57,148;-17,-44;140,171";
        let link = format!("{objective}&methods=jsymm-ls,newton,homotopy&starts={starts}");
        for run in formula(&link) {
            assert_eq!(run.verdict, Verdict::Converged, "{objective}: {} at {:?}", run.method, run.point);
        }
    }
}

#[test]
fn a_run_that_leaves_along_an_oblique_valley_or_onto_a_plateau_has_escaped() {
    for scene in [
        "log(1+exp(-x-y))+(x-y)^2&methods=newton&starts=-3,-0.5;-1.5,-2",
        "(sigmoid(x+y)-1)^2&methods=broyden&starts=1,1;-2,3",
        "tanh(x-y)^2&methods=broyden&starts=-3,0.5",
        "exp(-1000(x^2+y^2))&methods=jsymm-ls&starts=0.01,0.01",
    ] {
        for run in formula(scene) {
            assert_eq!(run.verdict, Verdict::Escaped, "{scene}");
        }
    }
    let between_plateaus = formula("(sigmoid(x+y)-0.5)^2&methods=newton&starts=-3,3");
    assert_eq!(between_plateaus[0].verdict, Verdict::Converged);
}

#[test]
fn only_a_piecewise_or_constant_formula_has_a_region_of_roots() {
    let scene = |objective: &str, starts: &str| {
        format!("{objective}&methods=newton,broyden,jsymm-ls,jsymm-auto&starts={starts}")
    };
    for softmax in ["exp(x)/(exp(x)+exp(y))", "log(exp(x)+exp(y))-y", "log(exp(x)+exp(y))-y+0abs(x)"] {
        let link = scene(softmax, "1,1;-2,3;3,2");
        assert!(formula(&link).iter().all(|run| run.verdict != Verdict::Converged), "{softmax}");
        let picture = drawn(&format!("{link}&window=0,0,1000"));
        assert!(!picture.contains(" point<"), "{softmax}");
    }
    for (objective, root) in [
        ("(1-x-y+abs(1-x-y))^2", "500,20"),
        ("((x^2)^0.5-x)^2", "500,20"),
        ("0xy", "500,20"),
        ("exp(-(x+y)^2)", "5000,-5000"),
    ] {
        assert!(
            formula(&scene(objective, root)).iter().all(|run| run.verdict == Verdict::Converged),
            "{objective}"
        );
    }
}

#[test]
fn a_regular_root_in_a_steep_valley_or_on_the_seam_of_a_hinge_gets_its_kind() {
    for (objective, kind) in [
        ("(x-1)^2-1e8(y-x^2)^2", PointKind::Minimax),
        ("-(x-1)^2-1e6(y-x^2)^2", PointKind::Other),
        ("-x^2+4xy-y^2+(x+abs(x))^2/8", PointKind::Minimax),
        ("-x^2-y^2-(y+abs(y))^2/4", PointKind::Other),
    ] {
        let run = formula(&format!("{objective}&methods=newton&starts=1,1")).remove(0);
        assert_eq!(run.point_kind, Some(kind), "{objective}");
    }
}

#[test]
fn rounding_error_does_not_decide_the_kind_of_a_multiple_root() {
    use PointKind::*;
    for (objective, truth) in [
        ("-x^3+3x^2-3x-y^2", Other),
        ("x^3+3x^2+3x-y^2", Other),
        ("sin(x)-x-y^2", Other),
        ("x-tanh(x)-y^2", Other),
        ("-x^4+4x^3-6x^2+4x-y^2", Other),
        ("-y^6+18y^5-135y^4+540y^3-1215y^2+1458y+x^2", Nash),
    ] {
        let link = format!("{objective}&methods=newton,jsymm-ls&starts=2.3,1.2;-2.2,-2.9");
        let kinds: Vec<_> = formula(&link).iter().filter_map(|run| run.point_kind).collect();
        assert!(
            !kinds.is_empty() && kinds.iter().all(|kind| [truth, Degenerate].contains(kind)),
            "{objective}: {kinds:?}"
        );
        for window in ["0,0,4", "0.3,0.1,3.5", "1,1,7"] {
            let picture = drawn(&format!("{link}&window={window}"));
            assert!(!picture.contains(">minimax point"), "{objective}, {window}");
            assert_eq!(picture.contains("Nash point"), truth == Nash, "{objective}, {window}");
        }
    }
}
