//! Formulas are read as people mean them, and have exact derivatives.

#[cfg(not(target_arch = "wasm32"))]
mod fuzz;
mod overflow;
mod pastes;

use super::graph::Graph;
use super::read::read;
use super::read::vocabulary::{CALLED, Meaning, WRITTEN};
use crate::analysis::stationary_points;
use crate::linalg::{Point, Square, Vector};
use crate::problem::Model;
use crate::scene::Scene;

fn model(formula: &str) -> crate::error::Result<std::rc::Rc<Model>> {
    let problem = serde_json::json!({ "problem": { "kind": "formula", "formula": formula } });
    Scene::from_json(&problem.to_string())?.model()
}

#[test]
fn formulas_are_read_as_they_are_typed_and_pasted() {
    let (x, y, pi) = (0.7f64, 1.9f64, std::f64::consts::PI);
    for (formula, expected) in [
        ("-x^2", -(x * x)),
        ("2^3^2", 512.0),
        ("-2^2 + 2^-1", -3.5),
        ("x**2 + y²", x * x + y * y),
        ("x⁻¹ y¹⁰", y.powi(10) / x),
        ("2xy + xAy", 3.0 * x * y),
        ("x^2y", x * x * y),
        ("(x-1)(x+1)", x * x - 1.0),
        ("1e-3x + 2E2", 1e-3 * x + 200.0),
        ("2e^x + 2e-x", 2.0 * x.exp() + 2.0 * 1f64.exp() - x),
        ("π x − 2·y × pi", pi * x - 2.0 * y * pi),
        ("L(x,y) = x - y - 1", x - y - 1.0),
        ("f(x, y) := 1/2x", x / 2.0),
        ("x*-y/-2", x * y / 2.0),
        ("ln(x) + log(y) + log10(y) + log2(x)", x.ln() + y.ln() + y.log10() + x.log2()),
        ("xexp(y) + sqrt(y) + √x y", x * y.exp() + y.sqrt() + x.sqrt() * y),
        ("abs(x-y) + |x - |y|| + 2|x|", 2.0 * (y - x) + 2.0 * x),
        ("sin 2x cos y", (2.0 * x).sin() * y.cos()),
        ("sin^2(x) + cos(x)^2 + sin x^2", 1.0 + (x * x).sin()),
        ("np.tanh(x) + sech y", x.tanh() + 1.0 / y.cosh()),
        ("alpha x + [x + y]", 2.0 * x + y),
        ("(-y)^3 + x^y", x.powf(y) - y.powi(3)),
        (r"$\frac{1}{2}x^{2} + \frac12 y \cdot \left( x - 1 \right)$", x * x / 2.0 + y * (x - 1.0) / 2.0),
        (
            r"\mathcal{L}(x,y) = \lambda\,\sin{x} + \sqrt{y} + \operatorname{sech}(x) + \mathrm{e}^{-xy}",
            x.sin() + y.sqrt() + 1.0 / x.cosh() + (-x * y).exp(),
        ),
    ] {
        let value = model(formula).unwrap().plane().unwrap().value(&[x, y]);
        assert!(
            (value - expected).abs() < 1e-12 * (1.0 + expected.abs()),
            "{formula}: {value}, not {expected}"
        );
    }
}

#[test]
fn an_error_points_at_its_character() {
    let deep = format!("{}x{}", "(".repeat(100), ")".repeat(100));
    for (formula, character, words) in [
        ("x + ", 4, "ends"),
        ("x + * y", 4, "should be here"),
        ("π + (x", 4, "never closed"),
        ("x)", 1, "never opened"),
        ("(x]", 2, "\")\" is expected"),
        ("x2", 1, "operator"),
        ("1.2.3", 0, "not a finite number"),
        ("0,5x", 1, "comma"),
        ("x + relu(y)", 4, "no function"),
        ("sin^-1(x)", 4, "ambiguous"),
        (r"x + \int y", 4, "command"),
        ("x = y", 2, "equals"),
        (&deep, 65, "nested more than 64"),
    ] {
        let error = model(formula).err().unwrap();
        assert!(
            error.character == Some(character) && error.to_string().contains(words),
            "{formula}: {error}"
        );
    }
    assert!(model(&"x+".repeat(2001)).err().unwrap().to_string().contains("limit of 4,000"));
}

#[test]
fn every_function_has_exact_first_and_second_derivatives() {
    let calls = WRITTEN
        .iter()
        .chain(CALLED)
        .filter(|named| named.1 != Meaning::Power)
        .map(|(name, _)| format!("y {name}({} + xy/3)", if name.ends_with("cosh") { 2.0 } else { 0.2 }));
    for formula in calls.chain(["x^y / (1 + x y)".to_owned(), "x^2.5 y^-3 + 2^(xy)".to_owned()]) {
        let model = model(&formula).unwrap();
        let (field, z) = (model.plane().unwrap(), [0.7, 0.9]);
        for along in [[1.0, 0.0], [0.0, 1.0]] {
            let (ahead, behind) = (z.add_scaled(1e-5, &along), z.add_scaled(-1e-5, &along));
            let slope = (field.value(&ahead) - field.value(&behind)) / 2e-5;
            assert!((slope - field.field(&z).times_j(1).dot(&along)).abs() < 1e-7, "{formula}");
            let change = field.field(&ahead).minus(&field.field(&behind)).scaled(1.0 / 2e-5);
            assert!(change.distance(&field.jacobian(&z).times(&along)) < 1e-7, "{formula}");
        }
    }
}

#[test]
fn derivatives_grow_in_proportion_to_the_formula() {
    let size = |factors: usize| {
        let mut graph = Graph::new();
        let product: String = (1..=factors).map(|i| format!("(x+{i}y)")).collect();
        let value = read(&product, &[]).unwrap().parse(&mut graph).unwrap().0;
        let first = graph.derivatives(Graph::X, &[value]);
        graph.derivatives(Graph::Y, &first);
        graph.operations.len()
    };
    assert!(size(400) <= 11 * size(40));
}

#[test]
fn f_is_undefined_wherever_l_is() {
    for formula in ["ln(x) + y", "0 sqrt(x) + y", "x^0.5", "ln(-1) + xy", "y + x/0"] {
        let model = model(formula).unwrap();
        let field = model.plane().unwrap();
        assert!(!field.field(&[-1.0, 1.0]).is_finite() && field.is_undefined(&[-1.0, 1.0]), "{formula}");
    }
    assert!(!model("exp(x) + ln(y)").unwrap().plane().unwrap().is_undefined(&[1e3, 1.0]));
}

#[test]
fn the_stationary_points_found_are_those_of_the_reference() {
    let examples: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../../tests/reference/stationary-points.json")).unwrap();
    let gallery: Vec<_> = Scene::preset_names()
        .map(|name| Scene::preset(name).unwrap().model().unwrap())
        .filter(|model| model.plane().is_some())
        .collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (typed, half) =
            (model(example["formula"].as_str().unwrap()).unwrap(), example["box"].as_f64().unwrap());
        let value = |model: &Model| model.plane().unwrap().value(&[0.7, 1.9]);
        let preset = gallery
            .iter()
            .find(|preset| (value(preset) - value(&typed)).abs() < 1e-12)
            .expect("a preset with this formula");
        assert_eq!(preset.home.1, half);
        // The second search uses a wider frame, as a page does, and therefore a coarser grid.
        for (model, width) in [(&typed, half), (preset, 2.0 * half)] {
            let mut found =
                stationary_points(model.plane().unwrap(), ([-width, -1.15 * half], [width, 1.15 * half]))
                    .points;
            found.retain(|found| found.point.iter().all(|entry| entry.abs() <= half));
            assert_eq!(
                found.len(),
                example["points"].as_array().unwrap().len(),
                "{}: {found:?}",
                example["name"]
            );
            for expected in example["points"].as_array().unwrap() {
                let point = Point::tabulate(2, |i| expected["point"][i].as_f64().unwrap());
                let ours = found.iter().find(|found| found.point.distance(&point) < 1e-6).expect("the point");
                assert_eq!(ours.kind.name(), expected["kind"], "{}: {point:?}", example["name"]);
            }
        }
    }
}
