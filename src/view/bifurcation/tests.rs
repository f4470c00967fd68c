//! Checks the diagram against values that are known in closed form, or from an independent implementation.

use super::Bifurcation;
use crate::analysis::{PointKind, Verdict};
use crate::number::significant;
use crate::scene::{Job, Plan, Scene};
use crate::view::common::View;

fn finished(link: &str) -> (Bifurcation, String) {
    let scene = Scene::from_link(&format!("problem={link}&v=2")).unwrap();
    let plan = Plan::new(&scene, scene.model().unwrap()).unwrap();
    let (mut view, job) = (Bifurcation::new(&scene, &plan).unwrap(), Job::new(plan));
    while !view.is_done() {
        view.advance(&job);
    }
    let description = view.describe(&job.plan);
    (view, description)
}

fn value(view: &Bifurcation, fraction: f64) -> f64 {
    view.swept.sweep.value(view.swept.sweep.axis.value(fraction))
}

#[test]
fn the_quartic_has_its_folds_its_cycle_and_its_collapse() {
    let (view, description) = finished("quartic&methods=egm,ppm");
    for expected in ["Roots meet at 7.071.", "attracts it above 184.3. PPM", "attracts it above 162.3."] {
        assert!(description.contains(expected), "{description}");
    }
    let folds: Vec<_> = view.branches.singular_points.iter().map(|fold| value(&view, fold.0)).collect();
    assert!(folds.len() == 8 && folds.iter().all(|fold| (fold - 50f64.sqrt()).abs() < 1e-6), "{folds:?}");
    assert_eq!(view.branches.stretches(PointKind::Nash).count(), 4);

    for (endings, collapse) in view.endings.iter().zip([184.3, 162.3]) {
        for column in &endings.columns {
            let interaction = value(&view, column.fraction);
            let cycles = (50f64.sqrt()..collapse).contains(&interaction);
            let is_near_change =
                [50f64.sqrt(), collapse].iter().any(|at| (interaction / at - 1.0).abs() < 0.02);
            match column.verdict().unwrap() {
                Verdict::Limit => assert!(is_near_change, "A = {interaction}"),
                verdict => assert_eq!(
                    verdict,
                    if cycles { Verdict::Cycle } else { Verdict::Converged },
                    "A = {interaction}"
                ),
            }
        }
    }
    let at_100 = view.endings[0].columns.iter().find(|column| column.fraction == 0.75).unwrap();
    assert!((at_100.extent.unwrap().1[0] - 1.91).abs() < 0.03);
}

#[test]
fn a_typed_formula_gets_its_own_folds() {
    for (formula, expected) in [
        ("(x^2-1)(x^2-9)+Axy-(y^2-1)(y^2-9)&parameters=A:100", "Roots meet at 7.071."),
        // The folds of x³ − x = a are at ±2/√27.
        ("x^4/4-x^2/2-ax-y^2", "Roots meet at −0.3849, 0.3849."),
        ("x^4/4-(a-0.3)x^2/2-y^2", "Roots meet at 0.3."),
        ("x^3/3-ax^2/2-y^2", "Roots meet at 0."),
        ("x^3/3-ax%2Bbx-y^2&parameters=a:1.7&against=b", "against Parameter b. Roots meet at 1.7."),
    ] {
        let (_, description) = finished(&format!("formula&methods=&formula={formula}"));
        assert!(description.ends_with(expected), "{formula}: {description}");
    }
}

#[test]
fn a_root_that_runs_off_meets_no_other() {
    for formula in ["exp(x)-(a-0.3)x-y^2", "log(cosh(x))-ax-y^2"] {
        let (view, _) = finished(&format!("formula&methods=&formula={formula}"));
        assert!(
            view.branches.singular_points.is_empty() && view.branches.stretches(PointKind::Nash).count() == 1,
            "{formula}"
        );
    }
}

#[test]
fn a_change_of_kind_is_no_fold() {
    // Lxx = a changes sign at 0, while det ∇F = a + 36 does not.
    let (view, description) = finished("formula&methods=&formula=ax^2/2+6xy-y^2/2");
    let ends = |kind| view.branches.stretches(kind).flat_map(|nodes| [nodes[0].0, nodes[nodes.len() - 1].0]);
    let ends: Vec<_> = ends(PointKind::Minimax)
        .chain(ends(PointKind::Nash))
        .map(|at| (1e4 * value(&view, at)).round() / 1e4)
        .collect();
    assert_eq!(ends, [-5.0, 0.0, 0.0, 5.0]);
    assert!(!description.contains("meet"));
}

#[test]
fn the_axis_holds_the_present_value_and_only_values_that_the_problem_allows() {
    let ends = |link: &str| {
        let scene = Scene::from_link(&format!("problem={link}&v=2")).unwrap();
        let view = Bifurcation::new(&scene, &Plan::new(&scene, scene.model().unwrap()).unwrap());
        view.map(|view| [0.0, 1.0].map(|end| significant(value(&view, end), 9)))
            .map_err(|error| error.to_string())
    };
    for (link, expected) in [
        ("formula&formula=axy&parameters=a:5", [-5.0, 5.0]),
        ("formula&formula=axy&parameters=a:6", [-5.0, 10.0]),
        ("formula&formula=axy&parameters=a:-20", [-100.0, 5.0]),
        ("formula&formula=axy&parameters=a:100", [0.1, 1e3]),
        ("quartic&interaction=0.02", [0.01, 1e3]),
        ("quartic&interaction=3000", [0.1, 1e4]),
    ] {
        assert_eq!(ends(link), Ok(expected), "{link}");
    }
    assert_eq!(
        ends("quartic&span=-5,-1").unwrap_err(),
        "view.span: goes too far for problem.interaction: must be at least 0, not -5"
    );
}
