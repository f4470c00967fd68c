//! `Minimax`: any method on the caller's own function.

use std::cell::Cell;

use saddlescope::methods::{Broyden, Egm, Gda, JSymm, JSymmAuto, JSymmLs, JSymmTr, Newton};
use saddlescope::{Error, ErrorKind, Method, Minimax, MinimaxResult, Objective, Scene, Verdict};

use crate::{distance, norm, one};

type Parts = (Vec<f64>, Vec<f64>);

fn method(kind: &str) -> Method {
    Method::from_json(&format!(r#"{{ "kind": "{kind}" }}"#)).unwrap()
}

/// The gradient of a function of two variables.
fn plane(gradient: impl Fn(f64, f64) -> [f64; 2]) -> impl Fn(&[f64], &[f64]) -> Parts {
    move |x, w| gradient(x[0], w[0]).map(|entry| vec![entry]).into()
}

fn solved(gradient: impl Fn(f64, f64) -> [f64; 2], [x, y]: [f64; 2]) -> MinimaxResult {
    Minimax::new(plane(gradient), &[x], &[y]).solve().unwrap()
}

fn quartic(x: f64, y: f64) -> [f64; 2] {
    [4.0 * x.powi(3) - 20.0 * x + 100.0 * y, 100.0 * x - 4.0 * y.powi(3) + 20.0 * y]
}

/// L = Σ(cosh xᵢ + xᵢ(wᵢ + wᵢ₊₁)/2 − cosh wᵢ − xᵢ), with as many w as x.
fn ring(x: &[f64], w: &[f64]) -> Parts {
    let n = x.len();
    let dx = (0..n).map(|i| x[i].sinh() + (w[i] + w[(i + 1) % n]) / 2.0 - 1.0);
    let dw = (0..n).map(|i| (x[i] + x[(i + n - 1) % n]) / 2.0 - w[i].sinh());
    (dx.collect(), dw.collect())
}

fn uneven(count: usize, size: f64) -> Vec<f64> {
    (0..count).map(|i| size * (i as f64 * 2.4).sin()).collect()
}

fn refusal<O: Objective<Error = Error>>(run: Minimax<O>) -> (ErrorKind, String) {
    let error = run.solve().unwrap_err();
    assert!(error.to_string().starts_with(&format!("{}: ", error.field())));
    (error.kind(), error.to_string())
}

#[test]
fn each_setter_sets_the_option_of_its_name() {
    let typed: [(Method, &str); 4] = [
        (Egm::new().step(0.1).damping(0.5).into(), r#""egm", "step": 0.1, "damping": 0.5"#),
        (JSymmLs::new().min_step(0.1).armijo(true).into(), r#""jsymm-ls", "minStep": 0.1, "armijo": true"#),
        (JSymmAuto::new().memory(7).into(), r#""jsymm-auto", "memory": 7"#),
        (Broyden::new().initial_diagonal(&[1.0, 2.0]).into(), r#""broyden", "initialDiagonal": [1, 2]"#),
    ];
    for (method, json) in typed {
        assert_eq!(method, Method::from_json(&format!(r#"{{ "kind": {json} }}"#)).unwrap());
    }
}

#[test]
fn every_method_solves_a_convex_concave_game_and_each_call_is_counted() {
    for (kind, size) in Scene::method_kinds().flat_map(|kind| [(kind, 1), (kind, 3)]) {
        let mut calls = 0;
        let counted = |x: &[f64], w: &[f64]| {
            calls += 1;
            ring(x, w)
        };
        let result =
            Minimax::new(counted, &uneven(size, 1.0), &vec![1.0; size]).method(method(kind)).solve().unwrap();
        assert!(
            result.success && result.message.contains("need not be a minimax point"),
            "{kind}: {result:?}"
        );
        let (dx, dw) = ring(&result.x, &result.w);
        assert!(norm(&[dx, dw].concat()) <= 1e-8, "{kind}");
        assert_eq!((result.evaluations, result.residuals.len()), (calls, result.iterations + 1), "{kind}");
    }
}

/// L = x² + 3xw − w²/2.
struct Quadratic;

impl Objective for Quadratic {
    type Error = Error;

    fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<Parts, Error> {
        Ok((vec![2.0 * x[0] + 3.0 * w[0]], vec![3.0 * x[0] - w[0]]))
    }

    fn hessian(&mut self, _: &[f64], _: &[f64]) -> Result<Option<Vec<f64>>, Error> {
        Ok(Some(vec![2.0, 3.0, 3.0, -1.0]))
    }
}

#[test]
fn each_method_takes_the_steps_that_it_takes_in_a_scene_to_the_bit() {
    for kind in Scene::method_kinds() {
        let stepped = |options: &str| Method::from_json(&format!(r#"{{ "kind": "{kind}"{options} }}"#));
        let (own, setting) = match stepped(r#", "step": 0.05"#) {
            Ok(method) => (method, format!("&{kind}.step=0.05")),
            Err(_) => (method(kind), String::new()),
        };
        let link = format!("problem=formula&formula=x^2+3xy-y^2/2&starts=4,2&methods={kind}{setting}");
        let run = one(&link);
        let steps = Minimax::new(Quadratic, &[4.0], &[2.0]).method(own).tolerance(1e-6).steps().unwrap();
        let path: Vec<_> = steps.map(Result::unwrap).map(|step| [step.x, step.w].concat()).collect();
        assert_eq!(path, run.path.unwrap()[1..], "{kind}");
    }
}

#[test]
fn a_cycle_a_divergence_and_a_stall_get_the_verdicts_of_their_scenes() {
    let from =
        |gradient, method: Method| Minimax::new(plane(gradient), &[4.0], &[2.0]).method(method).solve();
    let cycle = from(quartic as fn(f64, f64) -> [f64; 2], Egm::new().step(1.0 / 544.0).into()).unwrap();
    assert_eq!(
        (cycle.verdict, cycle.period.map(f64::round), cycle.success),
        (Verdict::Cycle, Some(33.0), false)
    );
    assert_eq!(from(quartic, Gda::new().step(0.1).into()).unwrap().verdict, Verdict::Diverged);
    assert!(from(|x, y| [y, x], method("alt-gda")).unwrap().neutral);
    assert_eq!(from(|x, y| [x * x + 1.0, -y], Method::default()).unwrap().verdict, Verdict::Stalled);
    let outside = from(|x, y| [x.ln() + 9.0, -y], Gda::new().step(1.0).into()).unwrap();
    assert_eq!((outside.verdict, outside.x), (Verdict::Breakdown, vec![4.0]));
}

#[test]
fn a_gradient_that_only_fades_is_no_success() {
    let fading: [fn(f64, f64) -> [f64; 2]; 4] = [
        |x, y| [-(-x).exp(), -y],
        |x, y| [-1.0 / (1.0 + x * x), 1.0 - y],
        |x, y| [-1e3 / (1.0 + (1e3 * x).exp()), -y],
        |x, y| [-(-x).exp() + 2.0 * (y - x), -2.0 * (y - x)],
    ];
    for (index, gradient) in fading.into_iter().enumerate() {
        let result = solved(gradient, [0.0, 0.01]);
        assert!(!result.success && result.residuals.last().unwrap() <= &1e-8, "{index}: {result:?}");
    }
    assert_eq!(solved(fading[0], [0.0, 3.0]).verdict, Verdict::Escaped);
    // In these, only w moves before ‖F‖ is within the tolerance.
    assert!(!solved(|x, y| [x.exp(), -y], [-20.0, 1.0]).success);
    assert!(!solved(|_, y| [1e-9, -y], [0.0, 1.0]).success);
    let lagging = solved(|x, y| [1e-9 * (x - 5.0), -y], [0.0, 1.0]);
    assert_eq!(lagging.success, (lagging.x[0] - 5.0).abs() < 0.01, "{lagging:?}");
    let far_out = Minimax::new(plane(fading[0]), &[30.0], &[0.0]).method(Egm::new().step(0.1));
    let result = far_out.max_iterations(50).solve().unwrap();
    assert!(!result.success && result.message.contains("too flat"), "{result:?}");
}

#[test]
fn a_gradient_that_starts_under_the_others_rounding_is_no_success() {
    for start in [35.0, 50.0, 300.0] {
        assert!(!solved(|x, y| [-1.0 / (1.0 + x.exp()), -y], [start, 1.0]).success, "{start}");
    }
    assert!(!solved(|x, y| [x * (-x * x).exp(), -y], [7.0, 1.0]).success);
}

#[test]
fn a_root_is_found_in_any_units_and_of_any_multiplicity() {
    for units in [1e-30, 1e-12, 1.0, 1e6] {
        let result = solved(|x, y| quartic(x - 1.0, y).map(|entry| units * entry), [4.0, 2.0]);
        assert!(result.success && (result.x[0] - 1.0).abs() < 1e-4, "{units}: {result:?}");
    }
    for power in [3, 5, 9] {
        let result = solved(|x, y| [(x - 1.0).powi(power), -y], [2.5, 1.0]);
        let reach = 1e-8f64.powf(1.0 / f64::from(power));
        assert!(result.success && (result.x[0] - 1.0).abs() <= reach, "{power}: {result:?}");
    }
    let at_root = solved(quartic, [0.0, 0.0]);
    assert_eq!((at_root.success, at_root.iterations), (true, 0));
    assert!(solved(|_, _| [0.0; 2], [1.0, 1.0]).message.contains("L is level"));
}

#[test]
fn differences_narrow_beside_the_edge_of_the_domain() {
    let barrier = plane(|x, y| [if x > 0.0 { 1e6 - 1.0 / x } else { f64::NAN }, -y]);
    let result = Minimax::new(barrier, &[1e-3], &[1.0]).method(Newton::new()).solve().unwrap();
    assert!(result.success && (result.x[0] - 1e-6).abs() < 1e-15, "{result:?}");
}

#[test]
fn either_player_may_have_no_variables() {
    let bowl = |z: &[f64]| z.iter().map(|z| (z - 1.0).sinh()).collect::<Vec<_>>();
    let least = Minimax::new(|x: &[f64], _: &[f64]| (bowl(x), vec![]), &[0.0, 3.0], &[]).solve().unwrap();
    let most = Minimax::new(|_: &[f64], w: &[f64]| (vec![], bowl(w)), &[], &[3.0]).solve().unwrap();
    assert!(distance(&[least.x, most.w].concat(), &[1.0; 3]) < 1e-7);
}

#[test]
fn steps_can_be_pulled_in_parts_and_end_as_solve_does() {
    let run = || Minimax::new(ring, &[1.0, 2.0], &[0.0, 1.0]);
    let mut steps = run().steps().unwrap();
    assert_eq!(steps.result().residuals.len(), 1);
    assert_eq!(steps.nth(2).unwrap().unwrap().iteration, 3);
    assert!(steps.result().message.contains("Unfinished"));
    let last = steps.by_ref().last().unwrap().unwrap();
    assert_eq!((steps.result(), last.x), (run().solve().unwrap(), steps.result().x));
    assert!(steps.next().is_none());
    let short = run().max_iterations(4).solve().unwrap();
    assert_eq!((short.verdict, short.iterations, short.evaluations), (Verdict::Limit, 4, 5));
    assert!(short.message.starts_with("Reached the limit") && !short.message.contains("standing still"));
}

#[test]
fn bad_input_is_refused_with_its_kind_and_its_field() {
    use ErrorKind::{Invalid, Limit, NotFinite, Shape};
    let from = |x0: &[f64]| Minimax::new(ring, x0, &vec![0.0; x0.len()]);
    let large = vec![0.0; 3001];
    let refusals = [
        (refusal(from(&[0.0, f64::NAN])), NotFinite, "x0: must be finite, but entry 1 is NaN"),
        (refusal(from(&[])), Shape, "x0: is empty"),
        (
            refusal(from(&[1e3])),
            NotFinite,
            "gradient: must be finite, but entry 0 of ∂L/∂x at the start is inf",
        ),
        (refusal(from(&[1e3]).method(Egm::new())), NotFinite, "gradient: must be finite"),
        (
            refusal(Minimax::new(plane(quartic), &[1.0], &[1.0; 2])),
            Shape,
            "gradient: ∂L/∂w must have length 2, not 1",
        ),
        (refusal(from(&[1.0]).tolerance(-1.0)), Invalid, "tolerance: must be at least 0"),
        (
            refusal(from(&[1.0]).method(JSymmAuto::new().memory(0))),
            Invalid,
            "method.memory: must be a whole number",
        ),
        (refusal(from(&[1.0]).method(JSymmTr::new().radius(2.0).max_radius(1.0))), Invalid, "method.radius"),
        (
            refusal(from(&[1.0]).method(Broyden::new().initial_diagonal(&[1.0; 3]))),
            Shape,
            "method.initialDiagonal",
        ),
        (refusal(from(&large).method(Newton::new())), Limit, "method.kind: newton factors a dense matrix"),
        (refusal(from(&large).method(JSymm::new())), Limit, "method.kind: jsymm keeps a dense matrix"),
        (
            refusal(from(&vec![0.0; 100_000]).method(JSymmAuto::new().memory(1000))),
            Limit,
            "method.memory: may be at most 500",
        ),
    ];
    for ((kind, message), expected, words) in refusals {
        assert!(kind == expected && message.starts_with(words), "{kind:?}, {message}");
    }
}

#[derive(Debug, PartialEq)]
enum Fault {
    Own(usize),
    Library(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

struct FailsAt<'a>(usize, &'a Cell<usize>);

impl Objective for FailsAt<'_> {
    type Error = Fault;

    fn gradient(&mut self, x: &[f64], w: &[f64]) -> Result<Parts, Fault> {
        self.1.set(self.1.get() + 1);
        if self.1.get() == self.0 { Err(Fault::Own(self.0)) } else { Ok(ring(x, w)) }
    }
}

#[test]
fn the_objectives_own_error_comes_out_unchanged_and_it_is_not_called_again() {
    for (kind, call) in Scene::method_kinds().flat_map(|kind| [1, 2, 9, 24].map(|call| (kind, call))) {
        let calls = Cell::new(0);
        let run = Minimax::new(FailsAt(call, &calls), &uneven(9, 3.0), &[1.0; 9]).method(method(kind));
        let run = run.tolerance(0.0);
        assert_eq!((run.solve(), calls.get()), (Err(Fault::Own(call)), call), "{kind}");
    }
    let calls = Cell::new(0);
    let mut steps =
        Minimax::new(FailsAt(3, &calls), &[1.0], &[1.0]).method(Gda::new().step(0.1)).steps().unwrap();
    assert_eq!(steps.by_ref().map(|step| step.is_ok()).collect::<Vec<_>>(), [true, false]);
    assert_eq!(steps.result().verdict, Verdict::Limit);
}

#[test]
fn jsymm_auto_solves_100_000_variables_with_one_evaluation_an_iteration() {
    for method in [JSymmAuto::new(), JSymmAuto::new().memory(5)] {
        let result =
            Minimax::new(ring, &uneven(50_000, 2.0), &uneven(50_000, -1.0)).method(method).solve().unwrap();
        assert!(result.success && result.evaluations <= result.iterations + 3, "{}", result.message);
    }
}

#[test]
fn jsymm_auto_solves_a_badly_conditioned_problem_in_a_few_steps_for_each_variable() {
    let slope = |i: usize| 1e6f64.powf(i as f64 / 19.0);
    let gradient = |x: &[f64], w: &[f64]| ((0..20).map(|i| slope(i) * x[i] - 1.0).collect(), vec![-w[0]]);
    let result = Minimax::new(gradient, &[0.0; 20], &[1.0]).solve().unwrap();
    assert!(result.success && result.evaluations < 5 * 21, "{}", result.message);
}

#[test]
fn jsymm_auto_forgets_the_slope_of_a_start_far_up_a_steep_wall() {
    // With the first slope kept, each of the 400 directions would have to be learnt by a step of its own.
    let result = Minimax::new(ring, &uneven(200, 9.0), &uneven(200, -7.0)).solve().unwrap();
    assert!(result.success && result.evaluations < 200, "{}", result.message);
}

#[test]
fn a_problem_too_large_for_its_method_is_refused_before_any_call() {
    let (large, uncalled) = (vec![0.0; 1000], |_: &[f64], _: &[f64]| -> Parts { panic!("it was called") });
    assert_eq!(refusal(Minimax::new(uncalled, &large, &large).method(method("ppm"))).0, ErrorKind::Limit);
}

#[test]
fn a_method_can_be_shared_between_threads_compared_and_printed() {
    use saddlescope::{Method, methods::Egm};
    use std::panic::{RefUnwindSafe, UnwindSafe};

    fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Default>(value: T) -> T {
        value
    }
    let method = shareable(Method::from(shareable(Egm::new().step(0.5))));
    assert_eq!(method, Method::from_json(r#"{"kind": "egm", "step": 0.5}"#).unwrap());
    assert_ne!(method, Method::from_json(r#"{"kind": "ppm", "step": 0.5}"#).unwrap());
    assert!(format!("{method:?}").starts_with(r#"Method { kind: "egm", options: [("step", "#), "{method:?}");
}
