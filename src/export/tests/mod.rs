//! Exported figures and animations.

mod captions;
mod framing;
mod narrow;

use super::animation::Animation;
use super::figure::{self, Style};
use super::gif::Gif;
use super::{csv, facts, snippets, svg, width};
use crate::plot::{Align, Label, Shape};
use crate::scene::{Scene, Work};
use crate::view::{self, LiveScene, Playback};

fn scene(link: &str) -> Scene {
    Scene::from_link(&format!("{link}&v=1")).unwrap()
}

#[test]
fn a_figure_states_its_formula_and_parameters() {
    let stated = |link: &str| {
        let (scene, plan) = (scene(link), view::plan(&scene(link)).unwrap());
        format!(
            "{} {}",
            facts::problem(&scene, &plan, true),
            facts::runs(&scene, &plan, &Vec::from_iter(0..plan.methods.len()))
        )
        .replace('\u{a0}', " ")
    };
    assert_eq!(
        stated("problem=quartic&methods=egm,jsymm-tr&egm.damping=0.5&seed=3"),
        "L(x, y) = (x² − 1)(x² − 9) + Axy − (y² − 1)(y² − 9), with A = 100. From (4, 2), Seed = 3. \
         EGM: Stepsize ≈ 0.00184 (automatic), Damping θ = 0.5. J-symm-Tr: Trust-region radius = 0.5."
    );
    assert!(
        stated("problem=bilinear&a=1,2;3,4&methods=")
            .starts_with("L(x, w) = wᵀAx, with A = [1, 2; 3, 4]. From (")
    );
    // This problem overrides the method's default stepsize.
    assert!(
        stated("problem=bilinear&a=2&methods=jsymm&seed=20261225")
            .ends_with("Seed = 20261225. J-symm: Quasi-Newton stepsize = 0.08.")
    );
}

#[test]
fn a_stated_formula_reads_back_as_the_same_function() {
    for formula in [
        "x^2/2y - 1/(x+3)*y",
        "a x/2*y^2 - (x/3)^2 + (x+y)/(2a)",
        "exp(-x^2)sin(x y) - 2^(x+y)*y + x^y*a",
        "sqrt(1+x^2)y - abs(x-y)^1.5 + cbrt(x)y",
        "(x^2)^3 + x^-2*3 - -y + 2*3x + y*2",
        "abs(x)*y*abs(y-1) + abs(x*abs(y-1)*y)^3",
        "k_x*x*y + 2k_xx*y - beta_max*y^2 + alpha_1*x^2",
        "e^x*2*y + x^2^3 + l*n*(x+y) + cbrt(-x)",
        "gain*x*y + x*ln(y)^2 - 1e-7x",
        "y*log2(x) + log(x, a+2)*y + log10(x+y)",
    ] {
        let model = |formula: &str| {
            let json = serde_json::json!({ "problem": { "kind": "formula", "formula": formula } });
            Scene::from_json(&json.to_string())
                .unwrap()
                .model()
                .unwrap_or_else(|error| panic!("{formula}: {error}"))
        };
        let stated = crate::html::plain_math(&model(formula).formula);
        let [own, read] = [formula, &stated].map(|text| model(text).plane().unwrap().value(&[0.7, 0.4]));
        assert!((own - read).abs() < 1e-12, "{formula} is stated as {stated}");
    }
}

/// If the work doubled at each level of nesting, this test would never end.
#[test]
fn a_deeply_nested_formula_is_stated_whole() {
    for level in ["(@+1)y", "(@)^2", "@/y", "sin(@)x"] {
        let formula = (0..30).fold("x".to_owned(), |inner, _| level.replace('@', &inner));
        let markup = &scene(&format!("problem=formula&formula={formula}")).model().unwrap().formula;
        let stated = crate::html::plain_math(markup);
        let letters = |text: &str| text.rsplit('=').next().unwrap().matches(['x', 'y']).count();
        assert_eq!(letters(&stated), letters(&formula), "{stated}");
    }
}

#[test]
fn titles_and_captions_stay_text_in_every_export() {
    let text = "=1,\"'</title></script><b>&lt;\u{1}";
    let own = serde_json::json!({ "problem": { "kind": "quartic" }, "maxIterations": 1, "view": { "caption": text } });
    let tour = serde_json::json!({ "steps": [{ "caption": text, "scene": own }], "view": { "title": text } });
    let scene = Scene::from_json(&tour.to_string()).unwrap();
    let (svg, element) = (scene.to_svg().unwrap(), snippets::two_lines(&scene, "", ""));
    let (iframe, page) = (snippets::iframe(&scene, "", "", 400), snippets::standalone(&scene, "", ""));
    for export in [&svg, &element, &iframe, &page] {
        assert!(export.contains("&lt;b&gt;&amp;lt;") && !export.contains("<b>") && !export.contains('\u{1}'));
    }
    // The text appears four times: in the SVG's title element, in the heading and in the two captions.
    assert_eq!(svg.matches("&lt;b&gt;").count(), 4);
    assert!(element.matches('\'').count() == 2 && iframe.contains("title=\"=1,&quot;'"));
    let mut live = LiveScene::new(scene).unwrap();
    live.finish();
    assert!(csv::runs(live.job(), text).ends_with(",\"'=1,\"\"'</title></script><b>&lt;\u{1}\"\n"));
}

#[test]
fn at_a_set_width_every_view_is_that_wide_with_labels_of_nine_points_that_stay_inside() {
    for (kind, typed) in
        view::KINDS.iter().flat_map(|kind| [(kind, "85mm"), (kind, "345pt"), (kind, "6.5 in")])
    {
        let mut live =
            LiveScene::new(scene(&format!("problem=quartic&maxIterations=12&mode={}", kind.key))).unwrap();
        live.finish();
        let width = width::read(typed).unwrap();
        let figure = figure::draw(&live, Style { width: Some(width), ..Style::PLAIN });
        assert!((figure.size[0] - width).abs() < 1e-9, "{} at {typed}", kind.key);
        for shape in &figure.picture.shapes {
            let Shape::Label(label) = shape else { continue };
            let right =
                label.at[0] + if label.align == Align::Start { 0.9 * Label::width(&label.text) } else { 0.0 };
            let fits = right <= width && label.at[1] < figure.size[1];
            // These views have labels that shrink to fit a ribbon or a cell.
            let may_shrink = ["bifurcation", "figure", "jacobian"].contains(&kind.key);
            assert!(
                (0.75 * label.size >= 9.0 || may_shrink) && fits,
                "{} at {typed}: {}",
                kind.key,
                label.text
            );
        }
    }
    assert!(["12", "3cm", "1e9mm", "NaNcm", "12 furlongs"].iter().all(|text| width::read(text).is_err()));
}

fn frames(link: &str, swept: Option<&str>, count: usize) -> Vec<String> {
    let mut animation =
        Animation::new(LiveScene::new(scene(link)).unwrap(), swept, count, Style::PLAIN).unwrap();
    let frame = |_| {
        animation.finish();
        svg::document(&animation.take_frame().unwrap())
    };
    (0..count).map(frame).collect()
}

#[test]
fn a_sweep_runs_each_value_of_the_sliders_range_at_one_size() {
    let frames = frames("preset=stuck&sliderMin=interaction:1", Some("interaction"), 4);
    for (frame, [value, verdict]) in frames.iter().zip([
        ["1", "converged in 174"],
        ["10", "period 345"],
        ["100", "period 33.0"],
        ["1000", "converged in 320"],
    ]) {
        assert!(
            frame.contains(&format!(">A = {value}<"))
                && frame.contains(verdict)
                && !frame.contains("One stationary")
        );
        assert_eq!(frame.lines().next(), frames[0].lines().next());
    }
}

#[test]
fn a_timeline_goes_from_the_start_to_the_end_and_takes_a_swarm_along() {
    let frames = frames("problem=quartic&methods=egm&swarm=true", None, 3);
    let swarm = |svg: &str| {
        svg.lines().filter(|line| line.contains("h0M")).max_by_key(|line| line.len()).unwrap().to_owned()
    };
    assert!(frames[0].contains(">k = 0<") && frames[2].contains(">k = 487<"));
    assert!(swarm(&frames[0]) != swarm(&frames[1]));
    assert!(swarm(&frames[2]) == swarm(&scene("problem=quartic&methods=egm&swarm=true").to_svg().unwrap()));
}

#[test]
fn a_picture_of_partial_paths_states_its_iteration_in_every_view_and_in_every_frame() {
    let stated = |svg: &str, iteration: &str| {
        svg.replace('\u{a0}', " ").contains(&format!("Shown at iteration {iteration} of "))
    };
    for kind in view::KINDS.iter().filter(|kind| kind.key != "step") {
        let svg = |rest: &str| {
            scene(&format!("problem=quartic&maxIterations=12&mode={}{rest}", kind.key)).to_svg().unwrap()
        };
        let (whole, paused) = (svg(""), svg("&iteration=3"));
        assert_eq!(
            [stated(&paused, "3"), paused.contains(">k = 3<")],
            [kind.playback != Playback::None; 2],
            "{}",
            kind.key
        );
        assert!(
            !whole.contains("Shown at")
                && (kind.playback == Playback::None || svg("&iteration=999") == whole)
        );
    }
    assert!(
        scene("problem=quartic&mode=step&iteration=3").to_svg().unwrap().contains("from iteration 3 to 4")
    );
    assert!(stated(&frames("problem=quartic&methods=egm", None, 2)[0], "0"));
    assert!(
        frames("problem=quartic&methods=egm&iteration=3", Some("interaction"), 3)
            .iter()
            .all(|frame| stated(frame, "3"))
    );
}

#[test]
fn a_gif_loops_and_keeps_its_paper_and_a_single_pixel_of_ink() {
    let background =
        |i: usize| if i < 6000 { [255; 4] } else { [(i % 100 + 150) as u8, (i / 100 + 150) as u8, 200, 255] };
    let first: Vec<_> = (0..10_000).map(background).collect();
    let mut second = first.clone();
    second[17] = [200, 10, 30, 255];
    let mut gif = Gif::new([100, 100]);
    [&second, &first, &second].iter().for_each(|frame| gif.add(frame.as_flattened(), 10));

    let (bytes, mut options, mut shown) = (gif.finish(), ::gif::DecodeOptions::new(), vec![[0u8; 4]; 10_000]);
    options.set_color_output(::gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(&bytes[..]).unwrap();
    for expected in [&second, &first, &second] {
        let pixels = decoder.read_next_frame().unwrap().unwrap().buffer.chunks(4);
        shown
            .iter_mut()
            .zip(pixels)
            .filter(|(_, new)| new[3] > 0)
            .for_each(|(old, new)| old.copy_from_slice(new));
        assert_eq!(shown[..6000], expected[..6000]);
        assert!(shown.as_flattened().iter().zip(expected.as_flattened()).all(|(a, b)| a.abs_diff(*b) < 8));
    }
    assert_eq!(decoder.repeat(), ::gif::Repeat::Infinite);
}

#[test]
fn a_narrow_figure_cuts_no_verdict_and_no_number_in_half() {
    let svg = Scene::default().to_svg_with_width("7cm").unwrap();
    assert!(svg.contains(">limit cycle, period 33.0<") && !svg.contains('…'));
    let cuts = (0..200).map(|room| Label::shortened("λ = −20 ± 1,000.5i", f64::from(room)));
    assert!(cuts.filter(|cut| cut.contains('1')).all(|cut| cut.contains("1,000.5")));
}
