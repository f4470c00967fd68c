//! What the text of a saved picture says.

use super::scene;

/// The words of the scene's SVG, with a space for each break between lines.
fn words(link: &str) -> String {
    let svg = scene(link).to_svg().unwrap();
    let texts = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit('>').next());
    texts.collect::<Vec<_>>().join(" ").replace('\u{a0}', " ")
}

#[test]
fn a_quadratic_states_every_letter_of_its_formula() {
    for (link, stated) in [
        ("quadratic&a=1", "with D = 0, A = 1, C = 0."),
        ("quadratic&a=1&c=2&solution=3,4", "with D = 0, A = 1, C = 2, (x*, y*) = (3, 4)."),
        ("quadratic&a=1,2", "with D = 0, A = [1, 2], C = 0, (x*, w*) = 0."),
        ("random-quadratic", "D, A, C and the solution are drawn at random"),
    ] {
        let words = words(&format!("problem={link}&maxIterations=3"));
        assert!(words.contains(stated), "{words}");
    }
}

#[test]
fn a_view_of_one_method_states_the_settings_of_no_other() {
    for (mode, has_others) in [("step", false), ("basins", false), ("regimes", false), ("portrait", true)] {
        let words =
            words(&format!("problem=quartic&methods=gda,egm,jsymm-tr&method=1&maxIterations=2&mode={mode}"));
        let listed =
            ["EGM: Stepsize", "GDA: Stepsize", "Trust-region radius"].map(|text| words.contains(text));
        assert_eq!(listed, [true, has_others, has_others], "{words}");
    }
}

#[test]
fn compare_says_what_kind_of_point_a_method_reached() {
    let words = words("problem=quartic&mode=compare");
    assert!(words.contains("(non-minimax point)"), "{words}");
}
