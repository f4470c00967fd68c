//! Analytic centres are found where they exist, and never claimed where they do not.

use saddlescope::{Scene, Verdict};

use crate::{distance, runs};

/// The part of a link that lists every method except J-symm-Tr and Follow-the-Ridge, which cannot solve these problems.
fn methods() -> String {
    format!(
        "methods={}",
        Scene::method_kinds()
            .filter(|&kind| !["jsymm-tr", "ridge"].contains(&kind))
            .collect::<Vec<_>>()
            .join(",")
    )
}

#[test]
fn the_centre_of_a_triangle_is_its_centroid() {
    let runs = runs(
        "problem=analytic-center&a=-1,0;0,-1;1,1&b=0,0,3&methods=egm,ppm,jsymm,jsymm-ls,newton,homotopy",
    );
    for run in runs {
        assert!(
            run.verdict == Verdict::Converged && distance(&run.point[..2], &[1.0, 1.0]) < 1e-3,
            "{} {:?}",
            run.method,
            run.verdict
        );
    }
}

#[test]
fn an_unbounded_or_empty_polytope_is_never_converged() {
    let methods = methods();
    for (name, polytope) in [
        ("a quadrant", "a=-1,0;0,-1&b=0,0"),
        ("a half-strip", "a=-1,0;0,-1;0,1&b=0,0,1"),
        ("a strip, whose middle line is all roots", "a=1,1;-1,-1;2,2&b=1,1,5"),
        ("empty", "a=1;-1&b=0,-1"),
        ("empty by less than the tolerance", "a=1;-1&b=0,-1e-6"),
        ("a single point", "a=1;-1&b=0,0"),
    ] {
        for tolerance in [1e-2, 1e-4] {
            for run in runs(&format!("problem=analytic-center&{polytope}&{methods}&tolerance={tolerance}")) {
                assert_ne!(run.verdict, Verdict::Converged, "{name}: {}", run.method);
                assert_eq!(
                    run.verdict == Verdict::Escaped,
                    *run.residuals.last().unwrap() <= tolerance,
                    "{name}: {}",
                    run.method
                );
            }
        }
    }
}

#[test]
fn slacks_stay_positive_and_the_trust_region_says_that_it_does_not_apply() {
    let (triangle, methods) = ("problem=analytic-center&a=-1,0;0,-1;1,1&b=0,0,0.1", methods());
    for run in
        runs(&format!("{triangle}&{methods}&egm.step=5&gda.step=5&ogda.step=5&jsymm.step=1&maxIterations=50"))
    {
        assert!(
            run.iterations > 1 && run.path.unwrap().iter().all(|z| z[2..5].iter().all(|&y| y > 0.0)),
            "{}",
            run.method
        );
    }
    assert!(runs(&format!("{triangle}&methods=jsymm-tr"))[0].message.unwrap().contains("does not apply"));
    assert!(runs(&format!("{triangle}&methods=ridge"))[0].message.unwrap().contains("no ridge"));
}

#[test]
fn an_equality_gets_a_multiplier_and_no_slack() {
    let mut scene =
        Scene::from_link("problem=analytic-center&file=simplex&methods=newton&tolerance=1e-10&v=1").unwrap();
    scene.attach(b"ROWS\n E sum\nCOLUMNS\n x sum 1\n y sum 2\n z sum 3\nRHS\n sum 18\nENDATA").unwrap();
    let solution = scene.solve().unwrap();
    assert_eq!((solution.n, solution.m, solution.runs[0].verdict), (6, 4, Verdict::Converged));
    assert!(distance(&solution.runs[0].point[..3], &[6.0, 3.0, 2.0]) < 1e-9);
}
