//! The formula's editor, one keystroke at a time.

use super::{find, fire, holding, text_of};
use crate::html::Event;
use crate::html::EventKind::{self, Change, FocusOut, Input, KeyDown};
use crate::problem::formula::FORMULA;
use crate::scene::Scene;
use crate::ui::{State, page};
use crate::view::SceneEditor;

struct Typist(State);

impl Typist {
    fn new(formula: &str, parameters: &str) -> Self {
        let mut state = State::new().unwrap();
        state.force_controls(Some("all"));
        assert!(state.open(Scene::from_link(&format!("problem=formula&formula={formula}{parameters}&v=2"))));
        Self(state)
    }

    fn fire(&mut self, name: &str, kind: EventKind, event: &Event) {
        fire(&page(&self.0), &mut self.0, name, kind, event);
    }

    fn put(&mut self, text: &str) {
        self.fire("Formula for", Input, &holding(text));
        assert_eq!(find(&page(&self.0), "Formula for").unwrap().attribute("value"), Some(text));
    }

    /// Types `keys` between `before` and `after`. Returns each formula that was shown along the way.
    fn type_between(&mut self, before: &str, keys: &str, after: &str) -> Vec<String> {
        let mut shown = vec![self.shown()];
        for length in 1..=keys.len() {
            self.put(&format!("{before}{}{after}", &keys[..length]));
            shown.push(self.shown());
        }
        shown.dedup();
        shown.split_off(1)
    }

    fn shown(&self) -> String {
        self.0.scene().problem.settings.text(&FORMULA).to_owned()
    }

    fn sliders(&self) -> String {
        self.0
            .plan()
            .model
            .formula_parameters
            .iter()
            .map(|(name, value)| format!("{name}={value} "))
            .collect()
    }

    fn text(&self, name: &str) -> String {
        find(&page(&self.0), name).map(text_of).unwrap_or_default()
    }
}

#[test]
fn a_half_written_word_never_comes_on_show() {
    let start = "a*x^2-s*y^2";
    for keys in [
        "+sin(x)",
        "+tanh(y)",
        "+abs(y)",
        "+exp(y)",
        "+sqrt(2)",
        "+alpha*x",
        "+decay*y",
        "+np.log1p(x)",
        "+log10(y)",
        r"+\cos(y)",
    ] {
        let mut typist = Typist::new(start, "&parameters=a:3,s:2");
        assert_eq!(typist.type_between(start, keys, ""), [format!("{start}{keys}")]);
        assert!(typist.sliders().starts_with("a=3 s=2 "), "{keys}");

        let mut typist = Typist::new(start, "&parameters=a:3,s:2");
        let shown = typist.type_between("a*x^2", keys, "-s*y^2");
        // When only the sign has been typed, or a product lacks its last factor, the rest of the formula completes a
        // valid formula.
        let is_whole = |text: &String| text == "a*x^2+-s*y^2" || text.contains(keys) || text.contains("*-s");
        assert_eq!(shown.last(), Some(&format!("a*x^2{keys}-s*y^2")));
        assert!(shown.iter().all(is_whole), "{shown:?}");
        assert!(typist.sliders().starts_with("a=3 ") && typist.sliders().ends_with("s=2 "), "{keys}");
    }
}

#[test]
fn ordinary_edits_are_live() {
    let mut typist = Typist::new("2ax^2-1e-3y^2", "");
    for text in ["3ax^2-1e-3y^2", "3ax^4-1e-3y^2", "3ax^4-1e-2y^2", "3ax^4-1e-2y^2+bxy"] {
        typist.put(text);
        assert_eq!(typist.shown(), text);
    }
    assert_eq!(Typist::new("x^2", "").type_between("x^2", "+xy", ""), ["x^2+x", "x^2+xy"]);
}

#[test]
fn enter_or_leaving_the_field_takes_the_word_as_it_is() {
    let enter = Event { key: "Enter".to_owned(), ..Event::default() };
    for kind in [KeyDown, FocusOut] {
        let mut typist = Typist::new("xy", "");
        assert!(typist.type_between("xy", "+b", "").is_empty());
        assert!(typist.text("waiting").contains("Enter") && typist.text("fault").is_empty());
        typist.fire("Formula for", kind, &enter);
        assert_eq!([typist.shown(), typist.sliders(), typist.text("waiting")], ["xy+b", "b=1 ", ""]);

        typist.type_between("xy+b", "+sin", "");
        typist.fire("Formula for", kind, &enter);
        assert!(typist.shown() == "xy+b" && typist.text("fault").contains("ends"));
    }
}

#[test]
fn a_parameter_that_comes_back_has_its_value() {
    let mut typist = Typist::new("axy", "");
    typist.fire("Parameter a, as a number", Change, &holding("5"));
    typist.type_between("", "x^2-y^2", "");
    assert_eq!(typist.sliders(), "");
    typist.type_between("x^2-y^2", "+a*x*y", "");
    assert_eq!([typist.shown(), typist.sliders()], ["x^2-y^2+a*x*y", "a=5 "]);
}

#[test]
fn old_values_do_not_force_the_old_reading_on_a_new_formula() {
    let mut typist = Typist::new("x^2+a+p", "&parameters=a:2,p:3");
    typist.put("f(a,b)=ab");
    assert_eq!([typist.text("players"), typist.sliders()], ["a minimises, b maximises.", ""]);
    typist.put("eps*x*y+a");
    assert_eq!(typist.sliders(), "eps=1 a=2 ");
}

#[test]
fn a_listed_name_stays_a_parameter_through_small_edits() {
    let mut typist = Typist::new("x^2+w", "&parameters=w:2");
    typist.put("x^3+w");
    assert_eq!(typist.sliders(), "w=2 ");
    typist.fire("Parameter w, as a number", Change, &holding(""));
    assert_eq!(typist.sliders(), "w=1 ");
    assert!(typist.text("warnings").contains("does not depend on y"));

    let mut typist = Typist::new("kx*x^2-y^2", "&parameters=kx:2");
    typist.put("kx*x^2-y^2+c*x");
    assert_eq!(typist.sliders(), "kx=2 c=1 ");
}

#[test]
fn every_view_of_the_plane_and_the_csv_use_the_names_of_the_variables() {
    for mode in ["portrait", "compare", "step", "basins"] {
        let link = format!("problem=formula&formula=u^2-v^2&methods=newton&maxIterations=2&mode={mode}&v=2");
        let svg = Scene::from_link(&link).unwrap().to_svg().unwrap();
        assert!(svg.contains(">u<") && svg.contains(">v<") && !svg.contains(">x<"), "{mode}");
    }
    let typist = Typist::new("u^2-v^2", "");
    assert!(crate::export::csv::runs(typist.0.job(), "").contains("residual,u,v\n"));
    assert!(find(&page(&typist.0), "Formula for L(u, v)").is_some());
}
