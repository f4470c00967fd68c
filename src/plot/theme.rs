//! The colours of a figure, for light and dark pages.
//!
//! Each kind of colour has one meaning in every view. A saturated line or marker is a method, a wash of colour is an
//! outcome (see `outcomes.rs`), and the problem itself is drawn in greys, which are darker where its value is lower.

use super::{Colour, Pen};
use crate::method::{Appearance, LineStyle};

/// A method's colour is moved towards the ink until its lightness differs from the paper's by at least this much. That
/// keeps an author's black visible on a dark page, and a yellow on a light one.
const LEAST_CONTRAST: f64 = 0.36;
/// A colour that is nearer to the ink than this has no stronger shade.
const NEAR_INK: f64 = 0.22;
/// How far the colour of a method's second and third copy is moved towards the ink or the paper.
const COPY_SHADE: f64 = 0.42;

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
    /// The backdrop's colours for the lowest and the highest values.
    pub tints: [Colour; 2],
    /// Stronger versions of the `tints`, for the three-dimensional surface.
    pub relief: [Colour; 2],
    /// The colours of a matrix's most negative and most positive entries.
    pub signs: [Colour; 2],
}

impl Theme {
    pub const LIGHT: Self = Self {
        dark: false,
        paper: Colour::new(0xffffff),
        ink: Colour::new(0x1c2330),
        muted: Colour::new(0x566070),
        rule: Colour::new(0xc2c8d2),
        tints: [Colour::new(0xe0e6ee), Colour::new(0xffffff)],
        relief: [Colour::new(0xa9b8cf), Colour::new(0xffffff)],
        signs: [Colour::new(0x476489), Colour::new(0x96683c)],
    };

    pub const DARK: Self = Self {
        dark: true,
        paper: Colour::new(0x101318),
        ink: Colour::new(0xe9ecf1),
        muted: Colour::new(0xa2acbb),
        rule: Colour::new(0x454e5c),
        tints: [Colour::new(0x0c0f14), Colour::new(0x252c38)],
        relief: [Colour::new(0x232c3c), Colour::new(0x717f97)],
        signs: [Colour::new(0x9dbbe6), Colour::new(0xf0cdb0)],
    };

    pub fn of(dark: bool) -> &'static Self {
        if dark { &Self::DARK } else { &Self::LIGHT }
    }

    /// A method's colour. The copies of a method take its own shade, a stronger shade and a paler shade in turn.
    pub fn colour(&self, appearance: Appearance) -> Colour {
        let own = Colour::new(if self.dark { appearance.dark } else { appearance.light });
        let contrast = |colour: Colour, other: Colour| (colour.lightness() - other.lightness()).abs();
        let needed = self.paper.lightness() + if self.dark { LEAST_CONTRAST } else { -LEAST_CONTRAST };
        let is_faint = (own.lightness() < needed) == self.dark;
        let own = own.mixed(
            self.ink,
            if is_faint { (needed - own.lightness()).abs() / contrast(own, self.ink) } else { 0.0 },
        );
        let shaded = match appearance.earlier_copies % 3 {
            0 => own,
            1 if contrast(own, self.ink) > NEAR_INK => own.mixed(self.ink, COPY_SHADE),
            1 => own.mixed(self.paper, COPY_SHADE / 2.0),
            _ => own.mixed(self.paper, COPY_SHADE),
        };
        // Three shades and two lines give six appearances. Further copies repeat these, nearer to grey each time.
        shaded.mixed(self.muted, 0.18 * (appearance.earlier_copies / 6) as f64)
    }

    /// The colour of a method's name on a picture. Text needs more contrast than a line.
    pub fn text_colour(&self, appearance: Appearance) -> Colour {
        let colour = self.colour(appearance);
        colour.mixed(
            self.ink,
            (0.85 - 1.4 * (colour.lightness() - self.paper.lightness()).abs()).clamp(0.0, 0.5),
        )
    }

    /// The pen of a method's path, at `weight` times its usual width. Its copies are dashed and solid in turn.
    pub fn pen(&self, appearance: Appearance, weight: f64) -> Pen {
        let (width, is_dashed) = match appearance.line {
            LineStyle::Plain => (1.8, false),
            LineStyle::Wide => (3.2, false),
            LineStyle::Dashed => (1.5, true),
        };
        Pen {
            dashed: is_dashed != (appearance.earlier_copies % 2 == 1),
            ..self.colour(appearance).pen(width * weight)
        }
    }

    /// The pen of a curve that belongs to one player: solid for the minimiser, and dashed for the maximiser.
    pub fn player_pen(&self, player: usize, width: f64) -> Pen {
        Pen { dashed: player == 1, ..self.muted.mixed(self.ink, 0.5).pen(width) }
    }
}
