//! An intermediate overflow does not spoil a result of ordinary size.

use super::model;
use crate::linalg::Point;

/// L, the two entries of F, Lxx, Lxy and −Lyy.
fn numbers(formula: &str, z: Point) -> [f64; 6] {
    let model = model(formula).unwrap();
    let field = model.plane().unwrap();
    let ([lx, minus_ly], [[xx, xy], [_, minus_yy]]) = (field.field(&z), field.jacobian(&z).0);
    [field.value(&z), lx, minus_ly, xx, xy, minus_yy]
}

#[track_caller]
fn assert_same(formula: &str, limit: &str, z: Point) {
    let (found, expected) = (numbers(formula, z), numbers(limit, z));
    let close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-12 * (1.0 + b.abs()));
    assert!(close, "{formula} at {z:?}: {found:?}, not {expected:?}");
}

#[test]
fn far_out_a_formula_has_the_value_and_derivatives_of_its_asymptote() {
    for (formula, left, right) in [
        ("log(1+exp(x))", "0", "x"),
        ("log(1+exp(300x))/300-x/2-y^2", "-x/2-y^2", "x/2-y^2"),
        ("-log(1+exp(-xy))", "xy", "0"),
        ("log(1+exp(x sqrt(y)))", "0", "x sqrt(y)"),
        ("1/(1+exp(-x))", "0", "1"),
        ("y exp(x)/(1+exp(x))", "0", "y"),
        ("log(exp(x)+exp(y/2))", "y/2", "x"),
        ("log(exp(x)+exp(2x))", "x", "2x"),
        ("log(cosh(x))", "-x-ln(2)", "x-ln(2)"),
        ("log(cosh(xy))", "-xy-ln(2)", "xy-ln(2)"),
        ("y tanh(x)", "-y", "y"),
        ("sech(x) + csch(x) + coth(x)", "-1", "1"),
        ("(exp(x)-exp(-x))/(exp(x)+exp(-x))", "-1", "1"),
        ("sinh(x)/cosh(x) + sin(y)", "sin(y)-1", "sin(y)+1"),
        ("log(1/(1+exp(-x)))", "x", "0"),
        ("x exp(-x^2)", "0", "0"),
        ("exp(-exp(x))", "1", "0"),
        ("log2(1+2^x)", "0", "x"),
        ("atan(exp(x))", "0", "pi/2"),
        ("asinh(exp(x))", "0", "x+ln(2)"),
        ("sqrt(1+exp(2x))/(1+exp(x))", "1", "1"),
        ("exp(x) sin(exp(-x))", "", "1"),
        // In plain doubles the next two would be finite but wrong.
        ("1/log(2+exp(x))", "1/ln(2)", "1/x"),
        ("exp(-x^2)^(1/x^2)", "1/e", "1/e"),
    ] {
        for size in [1e3, 1e6, 987_654.321] {
            assert_same(formula, right, [size, 0.9 * size]);
            if !left.is_empty() {
                assert_same(formula, left, [-size, 0.9 * size]);
            }
        }
    }
    assert_same("-log(1+exp(-xy))", "xy", [40.0, -40.0]);
    assert_same("sqrt(1+x^2)", "x", [1e200, 1.0]);
    assert_same("x/sqrt(1+x^2)", "1", [1e200, 1.0]);
    assert_same("log(exp(x)+exp(y))", "log(exp(x-1000)+exp(y-1000))+1000", [1000.0, 1001.0]);
    assert_same("log(exp(x)+exp(y))", "log(exp(x+1000)+exp(y+1000))-1000", [-1000.0, -1001.0]);
    assert_same("x log(1+exp(1000)) + log(exp(-1000))y", "1000x - 1000y", [1.0, 2.0]);
}

#[test]
fn a_true_overflow_and_a_cancelled_one_are_neither_finite_nor_undefined() {
    for (formula, x) in [
        ("exp(x^2)", 30.0),
        ("exp(exp(exp(x)))", 30.0),
        ("cosh(x) + ln(y)", 1e3),
        ("x exp(1000)", 1.0),
        ("sin(exp(x))", 1e3),
        ("x((exp(x) + y) - exp(x))", 1e3),
        ("x(cosh(x)^2 - sinh(x)^2)", 360.0),
        ("x(exp(2x) - exp(x)^2 + 1)", 357.0),
        ("x exp(x)(1 - tanh(x/2))", 1e3),
        ("x ln(exp(x) + y - exp(x))", 1e3),
        ("x exp(x) ln(1 + exp(-x))", 1e3),
    ] {
        let (model, z) = (model(formula).unwrap(), [x, 2.0]);
        let field = model.plane().unwrap();
        assert!(!field.value(&z).is_finite() && !field.field(&z)[0].is_finite(), "{formula}");
        assert!(!field.is_undefined(&z), "{formula}");
    }
}

#[test]
fn a_domain_error_beside_an_overflow_is_undefined() {
    for formula in [
        "exp(x) + ln(y)",
        "ln(1 - exp(x))",
        "sqrt(-cosh(x))",
        "asin(exp(x))",
        "exp(x)/(y + 2)",
        "y^0.5 tanh(x)",
    ] {
        let (model, z) = (model(formula).unwrap(), [1e3, -2.0]);
        let field = model.plane().unwrap();
        assert!(!field.field(&z)[0].is_finite() && field.is_undefined(&z), "{formula}");
    }
}

#[test]
fn an_underflow_changes_no_bit_of_what_it_does_not_spoil() {
    // The derivative in y is pure rounding error here, so it would differ if it were recomputed in `Wide` numbers.
    let z = [40.0, 0.1];
    assert_eq!(numbers("exp(-x^2) + 1.5y^2 - 0.3y", z), numbers("1.5y^2 - 0.3y", z));
}

#[test]
fn egm_converges_on_a_sharp_softplus() {
    let link = "problem=formula&formula=log(1+exp(300x))/300-x/2-y^2&methods=egm&egm.step=0.01&v=1";
    let run = &crate::scene::Scene::from_link(link).unwrap().solve().unwrap().runs[0];
    assert!(run.residuals.last().unwrap() <= &1e-6 && run.point[0].abs() < 1e-6, "{:?}", run.point);
}
