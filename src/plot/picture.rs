//! A drawing, as a list of shapes.

use std::rc::Rc;

use super::{Rect, clip};
use crate::linalg::Point;

#[derive(Clone, Copy, PartialEq)]
pub struct Colour {
    /// 0xRRGGBB.
    pub rgb: u32,
    pub alpha: f64,
}

impl Colour {
    pub const fn new(rgb: u32) -> Self {
        Self { rgb, alpha: 1.0 }
    }

    pub const fn faded(self, alpha: f64) -> Self {
        Self { alpha: self.alpha * alpha, ..self }
    }

    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.rgb.to_be_bytes();
        [red, green, blue]
    }

    /// The luma, from 0 for black to 1 for white.
    pub fn lightness(self) -> f64 {
        let [red, green, blue] = self.channels().map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// The colour a `fraction` of the way to `other`.
    pub fn mixed(self, other: Self, fraction: f64) -> Self {
        let (from, to) = (self.channels(), other.channels());
        let channel = |i: usize| {
            (f64::from(from[i]) + fraction * (f64::from(to[i]) - f64::from(from[i]))).round() as u8
        };
        Self { rgb: u32::from_be_bytes([0, channel(0), channel(1), channel(2)]), ..self }
    }

    /// `#rrggbb`, without the alpha.
    pub fn hex(self) -> String {
        format!("#{:06x}", self.rgb)
    }

    /// `#rrggbbaa`.
    pub fn css(self) -> String {
        format!("{}{:02x}", self.hex(), (self.alpha * 255.0).round() as u8)
    }

    pub fn pen(self, width: f64) -> Pen {
        Pen { colour: self, width, dashed: false }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    /// The lengths of a dash and of a gap.
    pub const DASH: [f64; 2] = [5.0, 4.5];

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub fn faded(self, alpha: f64) -> Self {
        Self { colour: self.colour.faded(alpha), ..self }
    }
}

/// Polylines with round joins. With a fill they are closed, and filled by the even-odd rule.
#[derive(PartialEq)]
pub struct Path {
    pub lines: Vec<Vec<Point>>,
    pub fill: Option<Colour>,
    pub pen: Option<Pen>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Face {
    Plain,
    Bold,
    /// Serif italic, for variables.
    Math,
}

impl Face {
    /// The font families of an exported SVG. On a page, text other than mathematics takes the page's own font.
    pub fn family(self) -> &'static str {
        match self {
            Self::Math => "'STIX Two Text', Cambria, 'Times New Roman', serif",
            _ => "Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
        }
    }
}

/// The width of bold text relative to plain text.
pub(super) const BOLD_WIDENING: f64 = 1.1;

/// From this character on, Unicode has mostly the East Asian scripts, whose characters are square.
const FIRST_IDEOGRAPH: char = '\u{2e80}';

/// One line of text, centred vertically on its point.
#[derive(PartialEq)]
pub struct Label {
    pub text: String,
    pub at: Point,
    pub size: f64,
    pub colour: Colour,
    pub align: Align,
    pub face: Face,
    /// Whether the text is rotated to read from bottom to top.
    pub is_vertical: bool,
}

impl Label {
    pub const SIZE: f64 = 12.0;

    pub fn new(text: impl Into<String>, at: Point, colour: Colour) -> Self {
        Self {
            text: text.into(),
            at,
            size: Self::SIZE,
            colour,
            align: Align::Start,
            face: Face::Plain,
            is_vertical: false,
        }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// A label whose middle is at the point.
    pub fn centred(text: impl Into<String>, at: Point, colour: Colour) -> Self {
        Self::new(text, at, colour).aligned(Align::Middle)
    }

    /// An estimate of the width of `text` in a wide font. Text is not measured, so that layout is the same everywhere.
    pub fn width(text: &str) -> f64 {
        let advance = |c: char| {
            if " \u{a0}.,:;()ijlft-‖I".contains(c) {
                0.37
            } else if "mwMW".contains(c) {
                0.95
            } else if c >= FIRST_IDEOGRAPH {
                1.0
            } else {
                0.64
            }
        };
        text.chars().map(advance).sum::<f64>() * Self::SIZE
    }

    /// Like [`Label::width`], for bold text.
    pub fn bold_width(text: &str) -> f64 {
        BOLD_WIDENING * Self::width(text)
    }

    /// `text`, cut short with an ellipsis if it is wider than `room`.
    pub fn shortened(text: &str, room: f64) -> String {
        if Self::width(text) <= room {
            return text.to_owned();
        }
        let ends = text.char_indices().map(|(end, _)| end);
        let end = ends.take_while(|&end| Self::width(&text[..end]) + Self::SIZE <= room).last().unwrap_or(0);
        // Never cut inside a number, since the remaining digits would read as a different number.
        let is_in_number = |c: char| c.is_ascii_digit() || ".,×⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
        let kept = if text[end..].starts_with(is_in_number) {
            text[..end].trim_end_matches(is_in_number)
        } else {
            &text[..end]
        };
        format!("{kept}…")
    }
}

/// A quadrilateral whose colour is interpolated between its corners.
#[derive(PartialEq)]
pub struct Facet {
    pub corners: [Point; 4],
    pub colours: [Colour; 4],
}

impl Facet {
    pub fn mean_colour(&self) -> Colour {
        let [a, b, c, d] = self.colours;
        a.mixed(b, 0.5).mixed(c.mixed(d, 0.5), 0.5)
    }
}

/// A grid of flat colours.
#[derive(PartialEq)]
pub struct Cells {
    pub rect: Rect,
    pub columns: usize,
    /// 0xRRGGBB, by rows from the top.
    pub colours: Vec<u32>,
}

#[derive(PartialEq)]
pub enum Shape {
    Cells(Cells),
    Path(Path),
    /// Discs with one radius and colour. Translucent discs are no darker where they overlap.
    Dots(Vec<Point>, f64, Colour),
    /// Later facets cover earlier ones.
    Mesh(Vec<Facet>),
    /// A thin horizontal or vertical line, which is aligned with the screen's pixels.
    Rule(Point, Point, Colour),
    Label(Label),
    /// Another picture, with its origin at the rectangle's top left corner, and clipped to the rectangle.
    Inset(Rect, Rc<Picture>),
}

#[derive(Default, PartialEq)]
pub struct Picture {
    pub shapes: Vec<Shape>,
    /// Whether the picture is part of an exported figure. Unlike a canvas on the page, that figure has no buttons over
    /// it, and grows to hold whatever is written below the picture's area.
    pub is_export: bool,
}

impl Picture {
    /// Draws a thin box round `rect`.
    pub fn outline(&mut self, rect: Rect, colour: Colour) {
        let corners = rect.corners();
        self.shapes.extend((0..4).map(|i| Shape::Rule(corners[i], corners[(i + 1) % 4], colour)));
    }

    pub fn stroke(&mut self, lines: Vec<Vec<Point>>, pen: Pen) {
        self.path(lines, None, Some(pen));
    }

    pub fn path(&mut self, lines: Vec<Vec<Point>>, fill: Option<Colour>, pen: Option<Pen>) {
        if !lines.is_empty() {
            self.shapes.push(Shape::Path(Path { lines, fill, pen }));
        }
    }

    pub fn dots(&mut self, centres: Vec<Point>, radius: f64, colour: Colour) {
        if !centres.is_empty() {
            self.shapes.push(Shape::Dots(centres, radius, colour));
        }
    }

    pub fn fill(&mut self, rect: Rect, colour: Colour) {
        self.path(vec![rect.corners().to_vec()], Some(colour), None);
    }

    /// Multiplies the opacity of every path and dot drawn so far by `alpha`.
    pub fn fade(&mut self, alpha: f64) {
        for shape in &mut self.shapes {
            match shape {
                Shape::Path(Path { fill, pen, .. }) => {
                    *fill = fill.map(|colour| colour.faded(alpha));
                    *pen = pen.map(|pen| pen.faded(alpha));
                }
                Shape::Dots(.., colour) => *colour = colour.faded(alpha),
                _ => {}
            }
        }
    }

    /// The parts of the lines drawn so far that lie in `rect`, as segments.
    pub fn segments_in(&self, rect: Rect) -> impl Iterator<Item = [Point; 2]> {
        let bounds = ([rect.x, rect.y], [rect.right(), rect.bottom()]);
        let lines = self.shapes.iter().flat_map(|shape| match shape {
            Shape::Path(Path { lines, pen: Some(_), .. }) => &lines[..],
            _ => &[],
        });
        lines
            .flat_map(|line| line.windows(2))
            .filter_map(move |pair| clip::segment(pair[0], pair[1], bounds).map(Into::into))
    }

    /// How many segments of the lines drawn so far pass through `rect`. Text there would cover them.
    pub fn crossings(&self, rect: Rect) -> usize {
        self.segments_in(rect).count()
    }

    pub fn label(&mut self, label: Label) {
        self.shapes.push(Shape::Label(label));
    }

    /// The y coordinate at which the lowest label or inset ends.
    pub fn bottom(&self) -> f64 {
        let bottom = |shape: &Shape| match shape {
            Shape::Label(label) => label.at[1] + 10.0,
            Shape::Inset(rect, _) => rect.bottom(),
            _ => 0.0,
        };
        self.shapes.iter().map(bottom).fold(0.0, f64::max)
    }

    pub fn inset(&mut self, rect: Rect, picture: impl Into<Rc<Picture>>) {
        self.shapes.push(Shape::Inset(rect, picture.into()));
    }
}
