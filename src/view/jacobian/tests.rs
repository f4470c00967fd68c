//! Checks the estimates and the ratios against their definitions.

use super::Jacobian;
use crate::linalg::{Matrix, Square, Vector};
use crate::scene::{Job, Plan, Scene, Work};
use crate::view::common::View;

fn finished(link: &str) -> (Jacobian, Job) {
    let scene = Scene::from_link(&format!("{link}&v=2")).unwrap();
    let plan = Plan::new(&scene, scene.model().unwrap()).unwrap();
    let (mut view, mut job) = (Jacobian::new(&scene, &plan), Job::new(plan));
    job.finish();
    while !view.is_done() {
        view.advance(&job);
    }
    (view, job)
}

#[test]
fn each_b_meets_its_secant_condition_and_the_ratios_their_definitions() {
    for methods in ["broyden,jsymm", "jsymm-ls", "jsymm-tr"] {
        let (view, job) = finished(&format!("problem=random-quadratic&n=5&m=3&alpha=0.3&methods={methods}"));
        let (model, mut checked) = (&job.plan.model, 0);
        let (truth, solution) = (model.jacobian(&model.start), model.solution.as_ref().unwrap());
        for history in &view.histories {
            let path: Vec<_> = history.run(&job).path.chunks(8).map(<[f64]>::to_vec).collect();
            assert_eq!(history.ratios.len() + 1, path.len());
            for k in (0..path.len() - 1).filter(|&k| path[k + 1] != path[k]) {
                let [before, after] =
                    [k, k + 1].map(|k| history.at(k as f64, model).estimate.clone().unwrap());
                let step = path[k + 1].minus(&path[k]);
                let error =
                    |estimate: &Matrix| estimate.times(&step).distance(&truth.times(&step)) / step.norm();
                let expected = [error(&before), path[k + 1].distance(solution) / path[k].distance(solution)];
                assert!(
                    error(&after) < 1e-6 && history.ratios[k].distance(&expected) < 1e-6,
                    "{methods} at {k}"
                );
                checked += 1;
            }
        }
        assert!(checked > 10);
    }
}

#[test]
fn broydens_update_has_rank_one_and_j_symms_comes_with_its_mirror_image() {
    let (view, job) = finished("preset=learning");
    let [broyden, jsymm] = [0, 1].map(|i| view.histories[i].at(9.0, &job.plan.model));
    let update = broyden.update.as_ref().unwrap();
    assert!((update[(0, 1)] * update[(9, 12)] - update[(0, 12)] * update[(9, 1)]).abs() < 1e-12);
    assert!(broyden.error.unwrap().asymmetry > 0.1 && jsymm.error.unwrap().asymmetry < 1e-12);
    let update = jsymm.update.as_ref().unwrap();
    assert!(update[(2, 11)].abs() > 1e-5 && (update[(2, 11)] + update[(11, 2)]).abs() < 1e-12);
    assert!(view.histories[0].at(0.0, &job.plan.model).update.is_none());
}

#[test]
fn a_run_that_reaches_no_root_has_no_ratios() {
    let (view, _) = finished("problem=quartic&interaction=10&methods=jsymm-tr");
    let ratios = view.histories[0].ratios.as_flattened();
    assert!(!view.histories[0].has_destination());
    assert!(!ratios.is_empty() && ratios.iter().all(|ratio| ratio.is_nan()));
}

#[test]
fn a_run_with_no_ratios_is_not_said_to_miss_a_root_while_it_is_undecided() {
    let link = "problem=quartic&interaction=10&methods=broyden,jsymm-tr&mode=jacobian&v=2";
    let svg = Scene::from_link(link).unwrap().to_svg().unwrap();
    assert!(svg.contains(">Broyden: undecided<") && svg.contains(">J-symm-Tr: no root reached<"));
}

#[test]
fn in_the_superlinear_preset_both_ratios_fall_steadily_and_gdas_does_not() {
    let (view, _) = finished("preset=superlinear");
    for (history, ratio) in view.histories.iter().flat_map(|own| [(own, 0), (own, 1)]) {
        let ratios: Vec<_> = history.ratios.iter().map(|both| both[ratio]).collect();
        assert!(ratios[1..].is_sorted_by(|a, b| a > b) && ratios[ratios.len() - 1] < 1e-6, "{ratios:?}");
    }
    let [gda, newton] = [0, 1].map(|index| view.others[index].ratios.last().unwrap()[1]);
    assert!((gda - 0.2f64.sqrt()).abs() < 1e-3 && newton < 1e-12);
}
