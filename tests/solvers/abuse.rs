//! Damaged and extreme input, from a fixed seed: nothing panics or hangs, round trips are exact, and verdicts stay
//! true.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use saddlescope::{Error, Scene, Verdict};
use serde_json::json;

use crate::norm;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2022), failure_persistence: None, ..Config::default() }
}

/// One of the `originals`, damaged. Most damage breaks the syntax, so a third of the texts only get other numbers.
fn mangled(originals: &'static [&str], pieces: &'static str) -> impl Strategy<Value = String> {
    prop_oneof![2 => with_pieces(originals, pieces), 1 => with_other_number(originals)]
}

/// One of the `originals`, with an awkward number in place of one digit.
fn with_other_number(originals: &'static [&str]) -> impl Strategy<Value = String> {
    let numbers = prop::sample::select(&["0", "-1", "0.5", "7", "1e308", "1e-320"][..]);
    (prop::sample::select(originals), any::<prop::sample::Index>(), numbers).prop_map(
        |(original, place, number)| {
            let digits: Vec<_> =
                original.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            let at = *place.get(&digits);
            [&original[..at], number, &original[at + 1..]].concat()
        },
    )
}

/// One of the `originals`, with a few stretches cut out or replaced by `pieces`.
fn with_pieces(originals: &'static [&str], pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('¦').collect::<Vec<_>>());
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, piece), 0..5);
    (prop::sample::select(originals), edits).prop_map(|(original, edits)| {
        let mut chars: Vec<_> = original.chars().collect();
        for (place, length, piece) in edits {
            let from = place.index(chars.len() + 1);
            chars.splice(from..(from + length).min(chars.len()), piece.chars());
        }
        chars.into_iter().collect()
    })
}

/// Checks that a scene is either refused in one line, or runs, draws, and round-trips as JSON and as a link. Returns
/// whether it ran.
fn check(scene: Result<Scene, Error>) -> bool {
    match scene.and_then(|scene| Ok((scene.solve()?, scene.to_svg()?, scene))) {
        Err(error) => {
            let message = error.to_string();
            assert!(message.contains(": ") && !message.contains('\n'), "{error}");
            false
        }
        Ok((solution, svg, scene)) => {
            assert!(!serde_json::to_string(&solution).unwrap().contains("null"), "{scene:?}");
            assert!(
                !svg.split("<path").skip(1).any(|path| path[..path.find('>').unwrap()].contains("NaN")),
                "{scene:?}"
            );
            if scene.file().is_none() {
                assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
                assert_eq!(Scene::from_link(&scene.to_link()).unwrap(), scene);
            }
            true
        }
    }
}

/// Checks 900 mangled forms of the `originals`, each of which must itself run. At least a tenth of the changed texts
/// must run and a tenth must be refused, so that both outcomes are tested.
fn check_mangled(
    originals: &'static [&str],
    pieces: &'static str,
    read: impl Fn(&str) -> Result<Scene, Error>,
) {
    for original in originals {
        assert!(check(read(original)), "{original}");
    }
    let outcomes = RefCell::new(Vec::new());
    let outcome = |text: String| {
        let ran = check(read(&text));
        outcomes.borrow_mut().extend((!originals.contains(&text.as_str())).then_some(ran));
        Ok(())
    };
    TestRunner::new(seeded(900)).run(&mangled(originals, pieces), outcome).unwrap();
    let [ran, refused] =
        [true, false].map(|kind| outcomes.borrow().iter().filter(|&&own| own == kind).count());
    assert!(10 * ran.min(refused) >= ran + refused, "{ran} ran, and {refused} were refused");
}

fn with_file(kind: &str, text: &str) -> Result<Scene, Error> {
    let mut scene =
        Scene::from_link(&format!("problem={kind}&file=f&methods=jsymm-ls,newton&maxIterations=9&v=1"))
            .unwrap();
    scene.attach(text.as_bytes()).map(|()| scene)
}

const LINKS: &[&str] = &[
    "maxIterations=9&problem=quadratic&d=1,0;0,2&a=1,2&methods=ppm,ppm&ppm2.step=0.5&starts=1,2,3&title=a%20b&v=1",
    "maxIterations=9&problem=formula&formula=axy&parameters=a:2&window=0,1,2&mode=step&method=5&iteration=3&v=1",
    "maxIterations=9&problem=analytic-center&a=1,0;0,1;-1,-1&b=1,1,1&controls=zoom,step&v=1",
    "maxIterations=9&atStep=2&sliderMax=step:2&step1=a&step1.problem=quartic&step2.preset=bilinear&step2.egm.step=1&v=1",
];
const SCENES: &[&str] = &[
    r#"{"maxIterations":9,"problem":{"kind":"formula","formula":"axy","parameters":{"a":2}},"starts":[[1,2]],"view":{"title":"\u00e9"}}"#,
    r#"{"maxIterations":9,"version":1,"problem":{"kind":"bilinear","a":[[1,2]]},"methods":[{"kind":"jsymm-ls","armijo":true}]}"#,
    r#"{"steps":[{"caption":"a","scene":{"maxIterations":9,"problem":{"kind":"quartic"},"view":{"sliderMin":{"interaction":2}}}}],"view":{"atStep":1}}"#,
];
const FORMULAS: &[&str] =
    &["L(x,y) = x^2 - 2ay + sin(xy)/|y|", r"\frac{1}{2}x^{2}\cdot\left(\ln y\right)", "e^-x² + 1e-3√y"];
const PASTES: &[&str] = &[
    "def f(z, w, a=2): return a*np.log1p(z[0]**2) - decay_rate*w.exp()  # loss",
    r"\min_{u} \max_\theta \sqrt[3]{u} + \lambda_{\max} \log_2(\theta) \operatorname{softplus}(900u)",
    "f[x_, y_] := Log[2, x] + E^(x y)/(1 + Cosh[800 y])",
];
const PROGRAMS: &[&str] = &[
    "NAME a\nROWS\n N c\n L r\n E s\nCOLUMNS\n x c 1 r 2\n y r 1 s 3\nRHS\n b r 4\nRANGES\n g r 2\nBOUNDS\n UP b x 9\n MI b y\nENDATA",
    "ROWS\n G  R 1\nCOLUMNS\n    C 1       R 1                 2.\nRHS\n              R 1                 1.\nENDATA",
];
const MATRICES: &[&str] = &[
    "t\n,a,b\nr,1,2\ns,3,4",
    "1,5;2\n3;4,25",
    "A = [[1. 2.]\n [3. 4.]]",
    "[1 2 ...\n 3; 4 5 6]",
    "1.0e+03 *\n1\t2\n3\t4",
];

#[test]
fn mangled_links_are_refused_or_round_trip() {
    check_mangled(LINKS, "¦&¦=¦,¦;¦%¦%FF¦%0A¦#¦.¦:¦-¦0¦e308¦e-320¦é¦{", Scene::from_link);
}

#[test]
fn mangled_scenes_are_refused_or_round_trip() {
    check_mangled(SCENES, r#"¦"¦,¦[¦]¦{¦}¦\¦\n¦\ud800¦-¦0¦e308¦null¦é"#, Scene::from_json);
}

#[test]
fn mangled_formulas_are_refused_or_round_trip() {
    check_mangled(
        FORMULAS,
        r"¦(¦)¦^¦-¦/¦|¦\¦{¦}¦=¦.¦e¦0¦9e307¦⁻¦π¦log¦tan¦\frac¦x¦y¦𝑥",
        |formula| {
            Scene::from_json(
                &json!({ "problem": { "kind": "formula", "formula": formula }, "maxIterations": 9 })
                    .to_string(),
            )
        },
    );
}

#[test]
fn mangled_pastes_are_refused_or_round_trip() {
    let pieces = "¦ ¦_¦.¦,¦;¦:¦=¦[¦]¦(¦)¦{¦}¦#¦/*¦\n¦\\¦1¦₁¦θ¦E¦eps¦max¦return¦np.¦->";
    check_mangled(PASTES, pieces, |formula| {
        Scene::from_json(
            &json!({ "problem": { "kind": "formula", "formula": formula }, "maxIterations": 9 }).to_string(),
        )
    });
}

#[test]
fn mangled_programs_are_refused_or_run() {
    let pieces = "¦ ¦\t¦\n¦*¦$¦-¦0¦e308¦inf¦é¦ x¦ r¦\nRHS\n¦\n FX b x 1¦ 'MARKER' 'INTORG'";
    for kind in ["bilinear", "analytic-center"] {
        check_mangled(PROGRAMS, pieces, |text| with_file(kind, text));
    }
}

#[test]
fn mangled_matrices_are_refused_or_run() {
    check_mangled(MATRICES, "¦ ¦\t¦\n¦,¦;¦\"¦[¦]¦...¦#¦-¦−¦0¦e308¦é¦*", |text| {
        with_file("bilinear", text)
    });
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_title_and_any_finite_start_round_trip(title in "\\PC{0,40}|[&#%=+ \\n\\t\"\\\\]{0,9}", start in [any::<f64>(), any::<f64>()]) {
        let json = json!({ "problem": { "kind": "quartic" }, "starts": [start], "maxIterations": 9, "view": { "title": title } });
        prop_assert!(check(Scene::from_json(&json.to_string())));
    }

    #[test]
    fn a_matrix_written_in_any_usual_way_reads_back_exactly(
        rows in (2..5usize).prop_flat_map(|width| prop::collection::vec(prop::collection::vec(-1e9..1e9f64, width), 2..5)),
        (open, comma, newline, close, point) in prop::sample::select(&[
            ("", ",", "\n", "", "."), ("", ";", "\r\n", "", ","), ("", "\t", "\n", "\n", "."), ("", "  ", "\n", "", "."),
            ("[", " ", "; ", "]", "."), ("array([[", ", ", "],\n [", "]])", "."),
        ][..]),
    ) {
        let lines: Vec<_> = rows.iter().map(|row| row.iter().map(|entry| entry.to_string().replace('.', point)).collect::<Vec<_>>().join(comma)).collect();
        let scene = |problem| Scene::from_json(&json!({ "problem": problem, "maxIterations": 2 }).to_string()).unwrap();
        let mut from_text = scene(json!({ "kind": "bilinear", "file": "f" }));
        from_text.attach(format!("{open}{}{close}", lines.join(newline)).as_bytes()).unwrap();
        prop_assert_eq!(from_text.solve().unwrap(), scene(json!({ "kind": "bilinear", "a": rows })).solve().unwrap());
    }
}

const SIZES: &[f64] = &[5e-324, 1e-200, 1e-9, 0.02, 1.0, 3.0, 1e9, 1e160, f64::MAX];

fn signed() -> impl Strategy<Value = f64> {
    (prop::sample::select(SIZES), prop::sample::select(&[-1.0, 0.0, 1.0, 1.0][..]))
        .prop_map(|(size, sign)| size * sign)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_method_on_every_problem_ends_in_an_honest_verdict(
        which in 0..8usize,
        [p, q] in [signed(), signed()],
        start in prop::collection::vec(signed(), 5),
        [step, other] in [prop::sample::select(SIZES), prop::sample::select(SIZES)],
        tolerance in prop::sample::select(&[0.0, 1e-250, 1e-6, 1e-6, 10.0][..]),
    ) {
        let (problem, size) = match which {
            0 => (json!({ "kind": "quartic", "interaction": p.abs() }), 2),
            1 => (json!({ "kind": "quadratic", "d": [[p]], "a": [[q]], "c": [[1]] }), 2),
            2 => (json!({ "kind": "quadratic", "d": [[p, 1], [1, q]], "a": [[q, 2]] }), 3),
            3 => (json!({ "kind": "random-quadratic", "n": 3, "m": 2, "alpha": p.abs() }), 5),
            4 => (json!({ "kind": "formula", "formula": "a ln(x) + bxy - exp(y)", "parameters": { "a": p, "b": q } }), 2),
            5 => (json!({ "kind": "formula", "formula": "a|x|^1.5 + tanh(bxy) + 1/y", "parameters": { "a": p, "b": q } }), 2),
            6 => (json!({ "kind": "bilinear", "a": [[p, 1, 0], [q, 0, 2]] }), 5),
            _ => (json!({ "kind": "analytic-center", "a": [[p], [-1]], "b": [q, 1] }), 5),
        };
        let extreme = |kind: &str| match kind {
            "egm" | "ppm" => json!({ "kind": kind, "step": step, "damping": other }),
            "gda" => json!({ "kind": kind, "step": step, "ratio": other }),
            "consensus" => json!({ "kind": kind, "step": step, "weight": other }),
            "curvature-eg" => json!({ "kind": kind, "nu": step.min(0.5) }),
            "alt-gda" | "ogda" | "cgd" | "ridge" => json!({ "kind": kind, "step": step }),
            "broyden" | "jsymm" => json!({ "kind": kind, "step": step, "unitBelow": other }),
            "jsymm-ls" => json!({ "kind": kind, "minStep": step.min(1.0), "armijo": other < 1.0 }),
            "jsymm-tr" => json!({ "kind": kind, "maxRadius": step, "betaSpread": 0.5 }),
            _ => json!({ "kind": kind }),
        };
        let methods = Scene::method_kinds().flat_map(|kind| [json!({ "kind": kind }), extreme(kind)]).collect();
        let solve = |methods, starts: Vec<&[f64]>, iterations: usize| {
            let scene = json!({ "problem": problem, "methods": methods, "starts": starts, "tolerance": tolerance, "maxIterations": iterations });
            Scene::from_json(&scene.to_string()).unwrap().solve().unwrap().runs
        };
        let runs = solve(methods, vec![&start[..size]], 100);
        prop_assert_eq!(runs.len(), 2 * Scene::method_kinds().count());
        // A run of no iterations from each reported point evaluates F there afresh.
        let afresh = solve(json!([{ "kind": "gda" }]), runs.iter().map(|run| &run.point[..]).collect(), 0);
        for (index, run) in runs.iter().enumerate() {
            prop_assert!(!serde_json::to_string(run).unwrap().contains("null"), "{:?}", run);
            let residual = afresh[index].residuals[0];
            prop_assert_eq!(Some(&residual), run.residuals.last(), "{}", run.method);
            prop_assert!(!matches!(run.verdict, Verdict::Converged | Verdict::Escaped) || residual <= tolerance, "{}", run.method);
            // This holds only on the quartic. On other problems a small ‖F‖ may be due to the units, and the run then
            // continues.
            if which == 0 && residual <= tolerance && tolerance < 1.0 {
                prop_assert_eq!(run.verdict, Verdict::Converged, "{}", run.method);
            }
            if which == 0 && run.verdict == Verdict::Converged {
                let (a, x, y) = (p.abs(), run.point[0], run.point[1]);
                prop_assert!(norm(&[4.0 * x * x * x - 20.0 * x + a * y, 4.0 * y * y * y - 20.0 * y - a * x]) <= tolerance + 1e-13);
            }
            prop_assert!(run.verdict != Verdict::Escaped || matches!(which, 4 | 5 | 7), "{} escaped where F cannot fade", run.method);
        }
    }
}
