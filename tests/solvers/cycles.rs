//! Telling limit cycles from neutral closed orbits, and both from chaos and slow drift.

use saddlescope::Verdict;

use crate::{one, runs};

/// The given number of starts, spread over the square from −4 to 4.
fn spread_starts(count: u32) -> String {
    let entry = |index: u32, turn: f64| 8.0 * (f64::from(index) * turn).fract() - 4.0;
    let starts =
        (1..=count).map(|index| format!("{:.3},{:.3}", entry(index, 0.754_877), entry(index, 0.569_84)));
    starts.collect::<Vec<_>>().join(";")
}

#[test]
fn chaos_is_no_cycle() {
    for scene in [
        format!("formula&formula=x^3/3+x-y^2&methods=newton&starts={}", spread_starts(120)),
        "formula&formula=x^3/3+x-y^2&methods=newton".to_owned(),
        "formula&formula=x^4/4-x^2/2-y^2/2&methods=gda&gda.step=1.39&starts=-0.7,-0.6".to_owned(),
    ] {
        assert!(runs(&format!("problem={scene}")).iter().all(|run| run.verdict == Verdict::Limit), "{scene}");
    }
    let erratic = "problem=quartic&interaction=7.1&methods=newton,broyden,jsymm";
    for run in runs(&format!("{erratic}&starts=2.93,3.32;{}", spread_starts(40))) {
        assert_ne!(run.verdict, Verdict::Cycle, "{} from start {}", run.method, run.start);
    }
}

#[test]
fn a_run_that_lingers_near_a_cycle_goes_on_to_its_root() {
    let newton = one("problem=formula&formula=x^4/4-x^2/2+0.4x-y^2&methods=newton&starts=0.6,1");
    assert_eq!(newton.verdict, Verdict::Converged);
    let broyden = one("problem=formula&formula=x^4/4-x^2+2x-y^2/2&methods=broyden&starts=0,0");
    assert!(matches!(broyden.verdict, Verdict::Converged | Verdict::Limit));
}

#[test]
fn a_few_points_that_drift_are_no_cycle() {
    let formula = "1.23e-6(1.24xy+2x^6/21-x^4/3+x^2/3-(2y^6/21-y^4/3+y^2/3))";
    let run = one(&format!("problem=formula&formula={formula}&methods=broyden&starts=-0.16,1.04"));
    assert_ne!(run.verdict, Verdict::Cycle);
}

#[test]
fn a_period_is_the_shortest_one_and_a_fixed_point_has_none() {
    assert_eq!(one("problem=quartic&interaction=6.5&methods=egm&egm.step=0.0237").verdict, Verdict::Stalled);
    for (scene, period) in [
        ("quartic&interaction=3&methods=ogda&ogda.step=0.0237", 2.0),
        ("formula&formula=x^4/4-x^2+2x-y^2/2&methods=newton&starts=0.05,1", 2.0),
        // The logistic map with r = 1 + step, at 3.2, 3.5 and 3.835.
        ("formula&formula=x^3/3-x^2/2-y^2/4&methods=gda&gda.step=2.2&starts=0.3,1", 2.0),
        ("formula&formula=x^3/3-x^2/2-y^2/4&methods=gda&gda.step=2.5&starts=0.3,1", 4.0),
        ("formula&formula=x^3/3-x^2/2-y^2/4&methods=gda&gda.step=2.835&starts=0.3,1", 3.0),
    ] {
        let run = one(&format!("problem={scene}"));
        assert_eq!((run.verdict, run.period, run.neutral), (Verdict::Cycle, Some(period), false), "{scene}");
    }
}

#[test]
fn an_orbit_that_attracts_nothing_is_neutral() {
    for scene in [
        "formula&formula=xy&methods=alt-gda",
        "quadratic&a=1&methods=egm&egm.step=1",
        "quadratic&d=2&a=0&c=2&methods=gda&gda.step=1",
    ] {
        let run = one(&format!("problem={scene}"));
        assert!(run.verdict == Verdict::Cycle && run.neutral, "{scene}");
        assert!(serde_json::to_string(&run).unwrap().contains(r#""neutral":true"#));
    }
    assert!(!serde_json::to_string(&one("problem=quartic&methods=egm")).unwrap().contains("neutral"));
}

#[test]
fn a_cycle_that_attracts_only_weakly_is_not_neutral() {
    for interaction in [170, 180, 183] {
        let run = one(&format!("problem=quartic&interaction={interaction}&methods=egm&maxIterations=200000"));
        assert_eq!((run.verdict, run.neutral), (Verdict::Cycle, false), "A = {interaction}");
    }
}

#[test]
fn a_cycle_attracts_wherever_along_it_that_is_tested() {
    let starts: Vec<_> = (0..200).map(|i| format!("{},0.2527", 0.2257 + f64::from(i) / 200.0)).collect();
    for run in runs(&format!("preset=forsaken&methods=egm&egm.step=0.05&starts={}", starts.join(";"))) {
        assert_eq!((run.verdict, run.neutral), (Verdict::Cycle, false), "start {}", run.start);
    }
}

#[test]
fn the_origin_attracts_egm_from_an_interaction_of_184() {
    let end = |interaction: f64| {
        let run = one(&format!("problem=quartic&interaction={interaction}&methods=egm&starts=0.001,0"));
        run.residuals[run.iterations] / run.residuals[0]
    };
    assert!(end(184.2) > 1.0 && end(184.4) < 1.0);
    // Only a long step makes the origin attract. A short step follows the flow outwards, at any interaction.
    let short = one("problem=quartic&interaction=1000&methods=egm&egm.step=3e-5&maxIterations=400000");
    assert_eq!(short.verdict, Verdict::Cycle);
}
