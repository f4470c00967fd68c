//! No text makes the reader panic, and no slider changes how a text is read.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::problem::formula::graph::Graph;
use crate::problem::formula::read::read;
use crate::problem::formula::retyping::{carried_over, is_half_written};

const PIECES: &str = "x¦y¦x¦y¦u¦v¦w¦a¦b¦e¦E¦f¦p¦λ¦eps¦decay¦alpha¦sin¦log¦Log¦pow¦np.¦self.¦+¦+¦-¦*¦*¦**¦/¦^¦ ¦ ¦(¦)¦[¦]¦{¦}¦|¦\
                      0¦1¦2¦[0]¦(1)¦_¦_1¦₂¦²¦.¦,¦;¦:¦=¦->¦#¦/*¦*/¦\"\"\"¦\n¦\\¦\\frac¦\\sqrt¦\\min¦\\max¦\\text¦\\beta¦def ¦\
                      lambda ¦return ¦function ¦@¦𝑥¦é¦\0";

fn texts() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(PIECES.split('¦').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..9).prop_map(|pieces| pieces.concat())
}

/// The typeset formula, or `None` if `text` is refused with the `given` parameters.
fn typeset(text: &str, given: &[(String, f64)]) -> Option<String> {
    Some(read(text, given).ok()?.parse(&mut Graph::new()).ok()?.1)
}

proptest! {
    #![proptest_config(Config { cases: 30_000, rng_seed: RngSeed::Fixed(2022), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_is_refused_or_keeps_its_reading_under_its_sliders(text in texts(), other in texts()) {
        is_half_written(&other, &text, &[]);
        carried_over(&other, &text, &[("p".to_owned(), 2.0)], &[]).ok();
        if let Some(plain) = typeset(&text, &[]) {
            for (name, _) in read(&text, &[]).unwrap().parameters {
                prop_assert_eq!(typeset(&text, &[(name.to_string(), 2.0)]), Some(plain.clone()), "{}", name);
            }
        }
    }
}

/// A run of 16,000 pieces would overflow the stack if any stage recursed on it.
#[test]
fn a_long_run_of_one_piece_is_read_in_full() {
    // Each piece comes with the markup that must appear once for each repetition.
    for (piece, markup) in [
        ("x", "x"),
        ("a1", "a_{1}"),
        ("x[0]", "x_{0}"),
        ("xy+", "x y+"),
        ("ab ", "a b"),
        ("sin(x)", r"\sin(x)"),
    ] {
        for count in [3, 16_000] {
            let formula = typeset(&format!("{} y", piece.repeat(count)), &[]).expect(piece);
            let (_, expression) = formula.split_once('=').unwrap();
            assert_eq!(expression.matches(markup).count(), count, "{piece}");
        }
    }
}

#[test]
fn a_long_run_of_one_bad_piece_is_refused_for_its_true_cause() {
    for (piece, cause) in [
        ("(", "nested more than 64"),
        ("sin ", "nested more than 64"),
        ("E^(", "nested more than 64"),
        ("x/", "nested more than 64"),
        (r"\text{", "nested more than 64"),
        ("f(", "is no function known here"),
        ("a_", "this name is too long"),
        ("x_{", "a subscript must follow a name"),
        ("₁", "a subscript must follow a name"),
        ("(*", "should be here"),
        ("/* ", "should be here"),
        ("1_000", "a subscript must follow a name"),
        ("a.", "is no function known here"),
    ] {
        let outcome = read(&piece.repeat(16_000), &[]).and_then(|reading| reading.parse(&mut Graph::new()));
        let error = outcome.expect_err(piece).to_string();
        assert!(error.contains(cause), "{piece}: {error}");
    }
}
