//! No text panics the reader, and no slider changes how a text is read.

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

/// The typeset formula, if `text` is one with these values.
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

#[test]
fn a_long_run_of_one_piece_is_read_or_refused_as_a_short_one_is() {
    for unit in [
        "x", "a1", "a_", "x[0]", "sin", "xy+", "(*", "/* ", "f(", "x_{", r"\text{", "1_000", "E^(", "a.",
        "₁", "ab ",
    ] {
        let [short, long] =
            [1_000, 16_000].map(|count| typeset(&unit.repeat(count), &[("q".to_owned(), 2.0)]));
        assert_eq!(short.is_some(), long.is_some(), "{unit}");
    }
}
