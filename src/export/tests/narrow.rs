//! Figures for one column of a journal.

use super::scene;
use crate::export::figure::{self, Style};
use crate::export::width;
use crate::plot::{Align, Face, Label, Picture, Shape, text};
use crate::scene::Work;
use crate::view::{self, LiveScene};

const TITLE: &str =
    "Extragradient circles for ever, while the J-symmetric methods converge to the quartic’s root";

fn labels(picture: &Picture) -> Vec<&Label> {
    fn of_shape(shape: &Shape) -> Vec<&Label> {
        match shape {
            Shape::Label(label) => vec![label],
            Shape::Inset(_, inner) => labels(inner),
            _ => Vec::new(),
        }
    }
    picture.shapes.iter().flat_map(of_shape).collect()
}

/// For each row of tick labels below a frame, how many labels it has.
fn tick_counts(picture: &Picture) -> Vec<usize> {
    let is_tick = |shape: &Shape| matches!(shape, Shape::Label(label) if label.align == Align::Middle);
    // `axes::draw` begins each frame with the four rules of its outline, and then draws only rules and labels.
    let is_long_rule =
        |shape: &Shape| matches!(shape, Shape::Rule(from, to, _) if (to[0] - from[0]).abs() > 10.0);
    let count = |after: &[Shape]| {
        let has_rule_next = |pair: &&[Shape]| {
            is_tick(&pair[0]) && matches!(pair[1], Shape::Rule(from, to, _) if from[0] == to[0])
        };
        after.windows(2).filter(has_rule_next).count()
    };
    picture.shapes.split(is_long_rule).map(count).filter(|&count| count > 0).collect()
}

#[test]
fn in_one_column_every_view_has_a_scale_whole_words_and_a_readable_title() {
    let with_each_axis = ["convergence&logAxis=true", "convergence&logAxis=false"];
    for mode in view::KINDS.iter().map(|kind| kind.key).chain(with_each_axis) {
        let iterations = if ["basins", "regimes", "bifurcation"].contains(&mode) { 12 } else { 1500 };
        let link = format!("problem=quartic&maxIterations={iterations}&title={TITLE}&mode={mode}");
        let mut live = LiveScene::new(scene(&link)).unwrap();
        live.finish();
        for typed in ["7cm", "7.7cm", "8.5cm"] {
            let figure =
                figure::draw(&live, Style { width: Some(width::read(typed).unwrap()), ..Style::PLAIN });
            let all = labels(&figure.picture);
            for label in &all {
                let is_readable = label.size >= text::SMALLEST && !label.text.contains('…');
                assert!(is_readable, "{mode} at {typed}: {} at {} px", label.text, label.size);
            }
            let title = all.iter().filter(|label| label.face == Face::Bold && label.size > Label::SIZE);
            assert_eq!(title.map(|label| label.text.as_str()).collect::<Vec<_>>().join(" "), TITLE);
            let counts = tick_counts(&figure.picture);
            assert!(
                counts.iter().all(|&count| count >= 2) && (mode == "figure" || !counts.is_empty()),
                "{mode} at {typed}: {counts:?}"
            );
        }
    }
}

#[test]
fn a_narrow_figure_keeps_its_whole_key_and_the_whole_name_of_each_copy_of_a_method() {
    let svg = |json: &str| crate::Scene::from_json(json).unwrap().to_svg_with_width("7cm").unwrap();
    let portrait = svg(
        r#"{"problem": {"kind": "quartic", "interaction": 1}, "methods": [{"kind": "jsymm-tr", "maxRadius": 0.125}, {"kind": "jsymm-tr"}]}"#,
    );
    assert!(
        [">L, low to high<", ">0.125, radius 0.025<", ">radius 0.1<"]
            .iter()
            .all(|text| portrait.contains(text))
            && !portrait.contains('…')
    );
}

#[test]
fn a_title_without_spaces_wraps_too() {
    let title = "鞍点".repeat(40);
    let svg = scene(&format!("problem=quartic&title={title}")).to_svg_with_width("7cm").unwrap();
    let lines: Vec<_> = svg
        .lines()
        .filter(|line| line.starts_with("<text"))
        .map(|line| line.matches(['鞍', '点']).count())
        .collect();
    assert!(
        lines.iter().sum::<usize>() == 80 && lines.iter().all(|&characters| 14 * characters <= 240),
        "{lines:?}"
    );
}
