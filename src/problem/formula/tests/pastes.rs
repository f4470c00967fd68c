//! What people paste is read as they meant it, or refused with the true cause.

use std::rc::Rc;

use super::model;
use crate::problem::Model;
use crate::scene::Scene;

const POINT: [f64; 2] = [0.7, 0.4];

fn with_parameters(formula: &str, parameters: &str) -> crate::error::Result<Rc<Model>> {
    let formula = serde_json::to_string(formula).unwrap();
    Scene::from_json(&format!(
        r#"{{"problem":{{"kind":"formula","formula":{formula},"parameters":{{{parameters}}}}}}}"#
    ))?
    .model()
}

/// The variables and then the parameters, as in `x y; a b`.
fn names(model: &Model) -> String {
    let parameters: String = model.formula_parameters.iter().map(|(name, _)| format!(" {name}")).collect();
    format!("{};{parameters}", model.projection.names().join(" "))
}

fn is_same(model: &Model, plain: &str) -> bool {
    let numbers = |model: &Model| {
        let field = model.plane().unwrap();
        [field.value(&POINT), field.field(&POINT)[0], field.field(&POINT)[1]]
    };
    numbers(model).iter().zip(numbers(&super::model(plain).unwrap())).all(|(a, b)| (a - b).abs() < 1e-12)
}

/// The cells of each line of a table. `¶` stands for a line break inside a cell.
fn rows(table: &str) -> impl Iterator<Item = Vec<String>> {
    let lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with("# "));
    lines.map(|line| line.split('¦').map(|cell| cell.trim().replace('¶', "\n")).collect())
}

const READINGS: &str = include_str!("readings.txt");

#[test]
fn the_reference_cases_are_read_or_refused() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../../tests/reference/formulas.json")).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let typed = case["typed"].as_str().unwrap();
        match (model(typed), case["refusalNames"].as_str()) {
            (Err(error), Some(name)) => assert!(error.to_string().contains(name), "{typed}: {error}"),
            (Ok(model), None) => {
                let f = model.plane().unwrap().field(&POINT);
                assert!(
                    (0..2).all(|i| (f[i] - case["F"][i].as_f64().unwrap()).abs() < 1e-10),
                    "{typed}: {f:?}"
                );
                assert!(
                    is_same(&model, case["means"].as_str().unwrap()) && model.warnings.is_empty(),
                    "{typed}"
                );
            }
            (outcome, _) => panic!("{typed}: {:?}", outcome.err()),
        }
    }
}

#[test]
fn pastes_have_the_value_and_the_names_that_their_writers_meant() {
    let wrong = rows(READINGS).filter_map(|row| {
        match with_parameters(&row[0], row.get(3).map_or("", |given| given)) {
            Ok(model) if is_same(&model, &row[1]) && names(&model) == row[2] => None,
            Ok(model) => Some(format!("{}: {} with {}", row[0], model.formula, names(&model))),
            Err(error) => Some(format!("{}: {error}", row[0])),
        }
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn a_refusal_gives_the_true_cause() {
    let wrong = rows(include_str!("refusals.txt")).filter_map(|row| {
        match with_parameters(&row[0], row.get(2).map_or("", |given| given)) {
            Err(error) if error.to_string().contains(&row[1]) => None,
            Err(error) => Some(format!("{}: {error}", row[0])),
            Ok(model) => Some(format!("{}: {}", row[0], model.formula)),
        }
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn listing_a_parameter_as_its_slider_does_changes_no_reading() {
    for row in rows(READINGS) {
        let given = row.get(3).map_or("", |given| given);
        let before = with_parameters(&row[0], given).unwrap();
        for (name, _) in &before.formula_parameters {
            let entry = format!("\"{name}\":3{}{given}", if given.is_empty() { "" } else { "," });
            match with_parameters(&row[0], &entry) {
                Ok(after) => assert_eq!((&after.formula, names(&after)), (&before.formula, names(&before))),
                Err(error) => assert!(error.to_string().contains("twice"), "{}: {error}", row[0]),
            }
        }
    }
}

#[test]
fn what_may_not_be_meant_draws_a_warning() {
    for (formula, given, words) in [
        ("ax^2", "", "not depend on y, so the maximising"),
        ("y^2", "", "not depend on x, so the minimising"),
        ("L(u, v) = u^2", "", "not depend on v"),
        ("x^2 + 0y", "", "not depend on y"),
        ("x^2 + w", r#""w":2"#, "L(u, v) ="),
        ("k*m*n", "", "neither x nor y"),
        ("eps*xy", r#""p":2"#, "lists p"),
        ("epsx^2 + xy", "", "epsx is read as one name"),
        ("kx*x**2 - y**2", "", "kx is read as the product k·x"),
        (r"\sigma(x - y)", "", "write sigmoid"),
        ("(x-1)2 - (y-1)2", "", "write ^2 for a power"),
        ("(x²−y²)e−0.01(x²+y²)", "", "write e^(…) for a power"),
        ("xy + e −x", "", "write e^(…) for a power"),
        ("xey − yex", "", "write e^(…) for a power"),
        ("y e(x + y)", "", "write e^(…) for a power"),
        ("e2x − y", "", "write e^(…) for a power"),
        ("L(x, y) = x^2 - y^2    (2.1)", "", "(2.1) is read as a factor"),
        ("x^TAy + b^Tx", "", "leave a transpose out"),
        (r"\mathbf{x}^{\mathsf{T}} y", r#""T":2"#, "leave a transpose out"),
        ("t = x*y t**2", "", "the later t is not given that value"),
        ("1f-3*x*y", "", "write 1e-3"),
        ("a*y + acot(x)", "", "acot is no function known here"),
        ("x*y + xlogx(x)", "", "xlogx is no function known here"),
        ("h(x^2) + xy - h(y^2)", "", "h is read as a factor"),
        (r"\psi(x - y)", "", "ψ is read as a factor"),
        ("relu x + y", "", "relu is read as a factor"),
        ("E*x**2 - y**2", "", "write e for"),
        ("exp -x^2/2 + y", "", "argument of exp ends before the /"),
        ("exp -x^2/(2a^2) + y", "", "argument of exp ends before the /"),
        ("sin πx/2 + y", "", "argument of sin ends before the /"),
        (r"\sin x^{2}/2 + y", "", "argument of sin ends before the /"),
        (r"\sin^{2} x/2 + y", "", "argument of sin ends before the /"),
    ] {
        let warnings = with_parameters(formula, given).unwrap().warnings.join(" ");
        assert!(warnings.contains(words), "{formula}: {warnings}");
    }
    for plain in [
        "ax^2 + bxy - cy^2",
        "xy + sin(2)",
        "xy*(2)",
        "e^T xy",
        "xe^-y + ye^{x}",
        "ln(e + x^2) + e*y + e - x",
        "np.e-x*y",
        r"\log_e x + y",
        "e_1 x + e2*y",
        "L(e, f) = ef - e f^2",
        "2d-3xy",
        "h(x + y) + hx",
        "γ(x - y)",
        "sin(x)/2 + y",
        r"\sin^{2}(x)/2 + y",
        r"\sin{x^{2}}/2 + y",
        "sin x/cos y",
        "sin x + y/2",
        "√3/2 xy",
        "ln 2/2*x*y",
        "ln x/x + y",
    ] {
        assert_eq!(model(plain).unwrap().warnings, [""; 0], "{plain}");
    }
}

#[test]
fn the_loss_of_a_gan_is_finite_where_its_sigmoid_rounds_to_one() {
    for formula in ["log(1 - sigmoid(xy))", "log(sigmoid(-xy))", "F.logsigmoid(-x*y)", "-softplus(xy)"] {
        for z in [[8.0, 8.0], [1e3, 1.0], [1e6, 1e6]] {
            let model = model(formula).unwrap();
            let field = model.plane().unwrap();
            let ([fx, fy], [[xx, xy], _]) = (field.field(&z), field.jacobian(&z).0);
            let ratios = [-field.value(&z) / (z[0] * z[1]), -fx / z[1], fy / z[0], 1.0 + xx, -xy];
            assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 1e-10), "{formula} at {z:?}: {ratios:?}");
        }
    }
}
