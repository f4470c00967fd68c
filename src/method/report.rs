//! What a step says about itself when it is inspected in the plane: its own points and numbers.

use crate::linalg::Point;
use crate::number::pretty;

/// Something to draw. A label may be empty.
pub enum Mark {
    /// A point that the step worked with.
    Point(Point, &'static str),
    /// A trial that the step turned down.
    Rejected(Point, String),
    /// A construction line, with an arrowhead.
    Arrow(Point, Point, &'static str),
    Circle(Point, f64),
}

#[derive(Default)]
pub struct Report {
    pub marks: Vec<Mark>,
    /// Symbols of the method's rule, and their values in this step.
    pub values: Vec<(&'static str, String)>,
    /// What happened, and why.
    pub story: String,
}

fn point(z: &impl AsRef<[f64]>) -> Point {
    [z.as_ref()[0], z.as_ref()[1]]
}

impl Report {
    pub fn number(&mut self, symbol: &'static str, value: f64) {
        self.values.push((symbol, pretty(value, 4)));
    }

    pub fn vector(&mut self, symbol: &'static str, vector: &impl AsRef<[f64]>) {
        let [x, y] = point(vector);
        self.values.push((symbol, format!("({}, {})", pretty(x, 4), pretty(y, 4))));
    }

    pub fn point(&mut self, z: &impl AsRef<[f64]>, label: &'static str) {
        self.marks.push(Mark::Point(point(z), label));
    }

    pub fn rejected(&mut self, z: &impl AsRef<[f64]>, label: String) {
        self.marks.push(Mark::Rejected(point(z), label));
    }

    pub fn arrow(&mut self, from: &impl AsRef<[f64]>, to: &impl AsRef<[f64]>, label: &'static str) {
        self.marks.push(Mark::Arrow(point(from), point(to), label));
    }

    pub fn circle(&mut self, centre: &impl AsRef<[f64]>, radius: f64) {
        self.marks.push(Mark::Circle(point(centre), radius));
    }

    pub fn say(&mut self, sentence: &str) {
        self.story += if self.story.is_empty() { "" } else { " " };
        self.story += sentence;
    }
}
