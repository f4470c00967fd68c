//! The colours of a figure, for light and dark pages.

use super::{Colour, Pen};
use crate::method::{Appearance, LineStyle};

#[derive(PartialEq)]
pub struct Theme {
    pub dark: bool,
    /// The background colour.
    pub paper: Colour,
    /// The colour of text and symbols.
    pub ink: Colour,
    /// The colour of text that should not distract from the data.
    pub muted: Colour,
    pub rule: Colour,
    /// The colour of things that can be dragged.
    pub accent: Colour,
    /// The backdrop's colours for low, middle and high values.
    pub tints: [Colour; 3],
    /// Stronger versions of the `tints`, for the three-dimensional surface.
    pub relief: [Colour; 3],
    /// The colours of the minimising and the maximising player, which also stand for low and high values.
    pub players: [Colour; 2],
}

impl Theme {
    pub const LIGHT: Self = Self {
        dark: false,
        paper: Colour::new(0xffffff),
        ink: Colour::new(0x1c2330),
        muted: Colour::new(0x566070),
        rule: Colour::new(0xb4bcc8),
        accent: Colour::new(0x1760c4),
        tints: [Colour::new(0xd5e3f2), Colour::new(0xfcfbf8), Colour::new(0xf4e3cf)],
        relief: [Colour::new(0x79a9e0), Colour::new(0xf6f4ee), Colour::new(0xf2b680)],
        players: [Colour::new(0x235a97), Colour::new(0xa84f12)],
    };

    pub const DARK: Self = Self {
        dark: true,
        paper: Colour::new(0x12161d),
        ink: Colour::new(0xe9ecf1),
        muted: Colour::new(0xa2acbb),
        rule: Colour::new(0x4a5464),
        accent: Colour::new(0x7db5ff),
        tints: [Colour::new(0x182c45), Colour::new(0x161a21), Colour::new(0x392c20)],
        relief: [Colour::new(0x1f4f8f), Colour::new(0x596273), Colour::new(0xa9692f)],
        players: [Colour::new(0x8cc0ff), Colour::new(0xffb877)],
    };

    pub fn of(dark: bool) -> &'static Self {
        if dark { &Self::DARK } else { &Self::LIGHT }
    }

    pub fn colour(&self, appearance: Appearance) -> Colour {
        Colour::new(if self.dark { appearance.dark } else { appearance.light })
    }

    /// The pen of a method's path, at `weight` times its usual width.
    pub fn pen(&self, appearance: Appearance, weight: f64) -> Pen {
        let colour = self.colour(appearance);
        match appearance.line {
            LineStyle::Plain => colour.pen(1.8 * weight),
            LineStyle::Wide => colour.pen(3.2 * weight),
            LineStyle::Dashed => colour.pen(1.4 * weight).dashed(),
        }
    }
}
