//! How a method is drawn.

/// How a method is told apart wherever it is drawn: by colour and, for those who cannot rely on that, by shape.
#[derive(Clone, Copy)]
pub struct Appearance {
    /// 0xRRGGBB on a light background.
    pub light: u32,
    /// The same on a dark one.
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
