//! Seeded scenes of one run each: a problem, its units, a method, its stepsize and a start.

use serde_json::{Value, json};

use crate::method::MethodKind;
use crate::random::{Random, Stream};
use crate::scene::Scene;

/// The value of `roots_within` for a formula whose F does not tend to zero far away.
const ANYWHERE: f64 = f64::INFINITY;
const NOWHERE: f64 = -1.0;

/// Formulas with a and b drawn from 0.2 to 2, and how far from the origin each may have a root.
const FORMULAS: &[(&str, f64)] = &[
    ("xy", ANYWHERE),
    ("x^4 - y^4", ANYWHERE),
    ("x^4 + axy - y^2", ANYWHERE),
    ("x^3/3 + ax - by^2", NOWHERE),
    ("x^3/3 - ax + bxy - y^2", ANYWHERE),
    ("x^4/4 - x^2/2 + ax/2 - by^2", ANYWHERE),
    ("x^4/4 - x^2 + (1 + a)x - y^2/2", ANYWHERE),
    ("-3ax^2 - y^2 + 4xy", ANYWHERE),
    ("x^3 - 3axy^2", ANYWHERE),
    ("(x - ay)^2", ANYWHERE),
    ("x^2(a + by^2)", ANYWHERE),
    ("y(x - a)^2", ANYWHERE),
    ("(x^2 + y^2 - a)^2", ANYWHERE),
    ("(a - x)^2 + 10(y - x^2)^2", ANYWHERE),
    ("x(y - 0.45) + x^2/4 - x^4/2 + x^6/6 - (y^2/4 - y^4/2 + y^6/6)", ANYWHERE),
    ("axy + 2x^6/21 - x^4/3 + x^2/3 - (2y^6/21 - y^4/3 + y^2/3)", ANYWHERE),
    ("x^2/9 + axy - bcos(y)", ANYWHERE),
    ("sin(ax)cos(by)", ANYWHERE),
    ("sin(x + y) + a(x^2 - y^2)/10", ANYWHERE),
    ("cosh(ax) + bxy - cosh(y)", ANYWHERE),
    ("exp(x^2) + axy - y^2", ANYWHERE),
    ("x - aln(x) + bxy - y^2", ANYWHERE),
    ("a|x| + xy - by^2", ANYWHERE),
    ("ax - by^2", NOWHERE),
    ("exp(ax) + sin(by)", NOWHERE),
    ("exp(-ax) - by^2", NOWHERE),
    ("exp(-x) - (y - ax)^2", NOWHERE),
    ("(y - ax^2)^2 + exp(-x)", NOWHERE),
    ("tanh(ax) + atan(by)", NOWHERE),
    ("ln(1 + exp(x)) - x - a(y - 1)^2", NOWHERE),
    ("ln(1 + exp(10ax))/(10a) - x/2 - y^2", 1.0),
    ("-ln(1 + exp(-axy))", 1.0),
    ("exp(-ax^2 - by^2)", 1.0),
    ("(x^2 - y^2 + axy)exp(-(x^2 + y^2)/4)", 3.0),
];

pub struct Draw {
    pub scene: Scene,
    /// No root lies further than this from the origin, so a small ‖F‖ beyond this distance is not a root.
    pub roots_within: f64,
}

struct Dice(Random);

impl Dice {
    /// A number with two decimals, so that a scene is short to write down.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        (100.0 * (low + (high - low) * self.0.uniform())).round() / 100.0
    }

    fn power_of_ten(&mut self, low: f64, high: f64) -> f64 {
        crate::number::significant(libm::exp10(self.between(low, high)), 3)
    }

    fn index(&mut self, count: usize) -> usize {
        (self.0.uniform() * count as f64) as usize
    }

    /// Returns a problem, its `roots_within`, and whether it lies in the plane.
    fn problem(&mut self) -> (Value, f64, bool) {
        let units = if self.index(8) == 0 { self.power_of_ten(-10.0, -4.0) } else { 1.0 };
        match self.index(10) {
            0 | 1 => {
                (json!({ "kind": "quartic", "interaction": self.power_of_ten(0.0, 3.0) }), ANYWHERE, true)
            }
            2 => (json!({ "kind": "quartic", "interaction": self.between(5.0, 12.0) }), ANYWHERE, true),
            3 => {
                let mut entry = || units * self.between(-2.0, 2.0);
                let (a, d) = ([[entry(), entry()], [entry(), entry()]], [entry(), entry()]);
                let d = [[d[0].abs(), 0.0], [0.0, d[1]]];
                (json!({ "kind": "quadratic", "a": a, "d": d }), ANYWHERE, false)
            }
            _ => {
                let (formula, roots_within) = FORMULAS[self.index(FORMULAS.len())];
                // A scene may give values only to letters that its formula has.
                let formula = format!("{units}({formula}) + 0a + 0b");
                let parameters = json!({ "a": self.between(0.2, 2.0), "b": self.between(0.2, 2.0) });
                (
                    json!({ "kind": "formula", "formula": formula, "parameters": parameters }),
                    roots_within,
                    true,
                )
            }
        }
    }
}

/// The scene with this `number` for a method. It depends on no other method, and is the same on every machine.
pub fn draw(kind: &MethodKind, number: u64) -> Draw {
    let seed = kind.key.bytes().fold(number, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into()));
    let mut dice = Dice(Random::new(seed, Stream::Example));
    let (problem, roots_within, planar) = dice.problem();
    let mut method = json!({ "kind": kind.key });
    if kind.parameters.iter().any(|parameter| parameter.key == "step") && dice.index(2) == 0 {
        let needs_short_step = problem["kind"] == "quartic" && kind.capabilities.uses_stepsize;
        method["step"] = json!(if needs_short_step {
            dice.power_of_ten(-3.0, -1.3)
        } else {
            dice.power_of_ten(-2.0, 0.0)
        });
    }
    let start: Vec<_> = (0..if planar { 2 } else { 4 }).map(|_| dice.between(-4.0, 4.0)).collect();
    let scene = json!({ "version": 2, "problem": problem, "methods": [method], "starts": [start] });
    Draw { scene: Scene::from_json(&scene.to_string()).unwrap(), roots_within }
}
