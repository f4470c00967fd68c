//! How a method is drawn.

/// A method's colour and shapes. The shapes serve readers who cannot tell the colours apart.
#[derive(Clone, Copy)]
pub struct Appearance {
    /// The colour on a light background, as 0xRRGGBB.
    pub light: u32,
    /// The colour on a dark background.
    pub dark: u32,
    pub marker: Marker,
    pub line: LineStyle,
}

impl Appearance {
    pub const fn new(light: u32, dark: u32, marker: Marker, line: LineStyle) -> Self {
        Self { light, dark, marker, line }
    }
}

/// Methods whose paths nearly coincide get different lines, so that neither hides the other.
#[derive(Clone, Copy, PartialEq)]
pub enum LineStyle {
    Plain,
    Wide,
    Dashed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    Circle,
    Square,
    Diamond,
    Triangle,
    Wedge,
    Plus,
    Cross,
    Left,
    Right,
    Star,
    Hexagon,
    Pentagon,
    Bowtie,
    Tripod,
    Burst,
    Hourglass,
}
