//! J-symm-auto in scenes.

use saddlescope::Verdict;

use crate::{distance, one};

#[test]
fn its_steps_do_not_depend_on_the_units_of_l() {
    let path = |units: &str| {
        one(&format!(
            "problem=formula&formula={units}(x^4+3xy-cosh(y))&methods=jsymm-auto&maxIterations=9&tolerance=0"
        ))
        .path
        .unwrap()
    };
    for units in ["1e-100", "1e100"] {
        assert!(distance(&path(units).concat(), &path("1").concat()) < 1e-6, "{units}");
    }
}

#[test]
fn no_iterate_is_worse_than_the_start_or_leaves_the_domain() {
    let problems =
        ["quartic&interaction=9", "formula&formula=x-ln(x)/99+xy-y^2&starts=3,2", "random-quadratic&n=9&m=6"];
    for problem in problems {
        let run = one(&format!("problem={problem}&methods=jsymm-auto"));
        assert!(run.residuals.iter().all(|&residual| residual <= run.residuals[0]), "{problem}");
        assert!(matches!(run.verdict, Verdict::Converged | Verdict::Stalled), "{problem}");
    }
    let centre = one("problem=analytic-center&a=-1,0;0,-1;1,2&b=0,0,1&methods=jsymm-auto&tolerance=1e-8");
    assert!(distance(&centre.point[..2], &[1.0 / 3.0, 1.0 / 6.0]) < 1e-6);
}

#[test]
fn it_probes_again_when_its_steps_shrink_to_nothing() {
    // From this start, the first estimate ends up giving directions in which ‖F‖ rises.
    assert_eq!(
        one("problem=formula&formula=x^4-y^4&starts=1.67,-0.65&methods=jsymm-auto").verdict,
        Verdict::Converged
    );
}

#[test]
fn a_memory_changes_nothing_until_it_is_full() {
    let residuals = |memory: &str| {
        one(&format!("problem=random-quadratic&n=9&m=6&alpha=1&methods=jsymm-auto{memory}")).residuals
    };
    let (whole, short) = (residuals(""), residuals("&jsymm-auto.memory=5"));
    // The first seven residuals are those of the start, the probe, and five updates.
    assert_eq!(whole[..7], short[..7]);
    assert!(whole[7] != short[7] && short.last().unwrap() <= &1e-6);
}

#[test]
fn a_run_that_follows_a_fading_f_until_it_underflows_has_escaped() {
    let run = one("problem=formula&formula=tanh(1.8x)+atan(1.68y)&starts=1.29,-0.61&methods=jsymm-auto");
    assert_eq!(run.verdict, Verdict::Escaped);
}
