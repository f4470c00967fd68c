//! Checks the measured rates on sequences whose law is known, and on sequences that follow none.

use crate::analysis::Rate;
use crate::random::{Random, Stream};

fn said(count: usize, error: impl FnMut(f64) -> f64) -> String {
    let errors: Vec<_> = (0..count).map(|k| k as f64).map(error).collect();
    Rate::of(&errors).map(|rate| rate.to_string()).unwrap_or_default()
}

#[test]
fn a_geometric_sequence_has_its_factor_even_if_it_oscillates_or_has_a_transient() {
    assert_eq!(said(300, |k| 0.957f64.powf(k)), "linear, factor 0.957");
    assert_eq!(said(6, |k| 0.1f64.powf(k)), "linear, factor 0.1");
    assert_eq!(said(2000, |k| 0.99995f64.powf(k)), "linear, factor 0.99995");
    assert_eq!(said(200, |k| 1.031f64.powf(k)), "grows, factor 1.031");
    assert_eq!(said(400, |k| 0.957f64.powf(k) * (1.1 + (0.3 * k).sin())), "linear, factor 0.957");
    assert_eq!(said(400, |k| 0.9f64.powf((k - 250.0).max(0.0))), "linear, factor 0.9");
}

#[test]
fn a_power_of_k_is_never_called_linear() {
    for (power, expected) in [(0.5, "1/√k"), (1.0, "1/k"), (1.5, "1/k^1.5"), (2.0, "1/k²")] {
        assert_eq!(said(2000, |k| (k + 1.0).powf(-power)), format!("sublinear, like {expected}"));
        // With a large offset, any short stretch looks straight.
        for (count, offset) in [(30, 1.0), (2000, 500.0), (2000, 1e5), (100_000, 1e7)] {
            assert!(!said(count, |k| (k + offset).powf(-power)).starts_with("linear"), "{power} {offset}");
        }
    }
    assert_eq!(said(2000, |k| (0.13 * k).sin().abs().max(1e-9) / (k + 1.0)), "sublinear, like 1/k");
}

#[test]
fn a_superlinear_sequence_has_an_order_only_if_it_keeps_to_one() {
    assert_eq!(said(6, |k| 0.5f64.powf(2f64.powf(k))), "superlinear, order ≈ 2.0");
    assert_eq!(said(7, |k| 0.5f64.powf(2f64.powf(k)).max(1e-16)), "superlinear, order ≈ 2.0");
    assert_eq!(said(9, |k| 0.5f64.powf(1.618f64.powf(k))), "superlinear, order ≈ 1.6");
    assert_eq!(said(16, |k| 0.8f64.powf(k * k)), "superlinear");
}

#[test]
fn nothing_is_said_of_a_sequence_that_follows_no_law() {
    assert_eq!(said(500, |_| 3.0), "");
    assert_eq!(said(500, |k| 1.0 + 0.9f64.powf(k / 10.0)), "");
    assert_eq!(said(500, |k| 2.0 + k.sin()), "");
    assert_eq!(said(2, |k| 1.0 - k), "");
    assert_eq!(said(0, |k| k), "");
    // A method that switches from short steps to whole ones has a kink, which is neither law.
    assert_eq!(said(805, |k| 0.99f64.powf(k.min(800.0)) * 0.02f64.powf((k - 800.0).max(0.0))), "");

    let mut random = Random::new(1, Stream::Example);
    let mut wanders = |count: &usize| {
        let mut height = 0.0;
        let step = |_| {
            height += 0.3 * random.normal();
            f64::exp(height)
        };
        !said(*count, step).is_empty()
    };
    let claims = (0..2000).map(|trial| 20 + trial % 200).filter(|count| wanders(count)).count();
    assert!(claims <= 20, "{claims} of 2,000 random walks were given a rate");
}

#[test]
fn errors_that_reach_rounding_are_read_only_until_then() {
    let errors: Vec<_> = (0..400).map(|k| 0.8f64.powi(k).max(1e-16 * f64::from(1 + k % 3))).collect();
    assert_eq!(Rate::of(&errors), None);
    assert_eq!(Rate::until_rounding(&errors).unwrap().to_string(), "linear, factor 0.8");
}
