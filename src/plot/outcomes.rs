//! How an area that stands for an outcome is drawn, in maps, in ribbons and on a slider's track.
//!
//! Each outcome has a colour, and a texture for readers who cannot tell the colours apart. Only solutions are green.

use super::{Colour, Picture, Rect, Theme};
use crate::analysis::{Outcome, PointKind, Verdict};
use crate::linalg::{Point, Vector};

/// The distance in pixels between the strokes of a texture.
const PITCH: f64 = 9.0;

/// How a run ended, in as much detail as a colour shows.
#[derive(Clone, Copy, PartialEq)]
pub enum OutcomeClass {
    Converged(PointKind),
    Cycle,
    ClosedOrbit,
    Stalled,
    Diverged,
    Breakdown,
    Escaped,
    Undecided,
}

impl OutcomeClass {
    pub const ALL: [Self; 11] = [
        Self::Converged(PointKind::Nash),
        Self::Converged(PointKind::Minimax),
        Self::Converged(PointKind::Other),
        Self::Converged(PointKind::Degenerate),
        Self::Cycle,
        Self::ClosedOrbit,
        Self::Stalled,
        Self::Diverged,
        Self::Breakdown,
        Self::Escaped,
        Self::Undecided,
    ];

    /// The class of a run in the plane, where every root is classified.
    pub fn of(outcome: Outcome) -> Self {
        match outcome.verdict {
            Verdict::Converged => Self::Converged(outcome.point_kind.unwrap_or(PointKind::Degenerate)),
            Verdict::Cycle if outcome.is_neutral => Self::ClosedOrbit,
            Verdict::Cycle => Self::Cycle,
            Verdict::Stalled => Self::Stalled,
            Verdict::Diverged => Self::Diverged,
            Verdict::Breakdown => Self::Breakdown,
            Verdict::Escaped => Self::Escaped,
            Verdict::Limit => Self::Undecided,
        }
    }

    pub fn verdict(self) -> Verdict {
        match self {
            Self::Converged(_) => Verdict::Converged,
            Self::Cycle | Self::ClosedOrbit => Verdict::Cycle,
            Self::Stalled => Verdict::Stalled,
            Self::Diverged => Verdict::Diverged,
            Self::Breakdown => Verdict::Breakdown,
            Self::Escaped => Verdict::Escaped,
            Self::Undecided => Verdict::Limit,
        }
    }

    /// The kind of point that the run converged to, or else its verdict.
    pub fn label(self) -> &'static str {
        match self {
            Self::Converged(kind) => kind.label(),
            _ => Outcome { is_neutral: self == Self::ClosedOrbit, ..Outcome::new(self.verdict()) }.label(),
        }
    }

    /// Like [`Self::label`], for a reader who cannot see the picture.
    pub fn spoken(self) -> String {
        match self {
            Self::Converged(kind) => format!("converged: {}", kind.label()),
            _ => self.label().to_owned(),
        }
    }

    pub fn colour(self, theme: &Theme) -> Colour {
        let [light, dark] = match self {
            Self::Converged(PointKind::Nash) => [0x45a073, 0x2c9666],
            Self::Converged(PointKind::Minimax) => [0x8fbb55, 0x578733],
            Self::Converged(PointKind::Other) => [0xa997dd, 0x644eb0],
            Self::Converged(PointKind::Degenerate) => [0xb3a08f, 0x7d6c60],
            Self::Cycle => [0xb7d6f0, 0x28588a],
            Self::ClosedOrbit => [0xdcebf8, 0x47698a],
            Self::Stalled => [0xf0c4d8, 0x964670],
            Self::Diverged => [0xe59a8c, 0x963a36],
            Self::Breakdown => [0xb8918a, 0x63383d],
            Self::Escaped => [0xf5cda6, 0xa35a30],
            Self::Undecided => [0xe2e5e9, 0x3c4450],
        };
        Colour::new(if theme.dark { dark } else { light })
    }

    /// The strokes of the texture at one point of its lattice, in units of the lattice. A stroke of length 1 joins its
    /// neighbours into a line.
    fn strokes(self) -> &'static [Point] {
        match self {
            Self::Converged(PointKind::Nash) => &[],
            Self::Converged(PointKind::Minimax) => &[[0.0, 0.4]],
            Self::Converged(PointKind::Other) => &[[0.42, 0.42], [0.42, -0.42]],
            Self::Converged(PointKind::Degenerate) => &[[0.4, 0.0]],
            Self::Cycle => &[[1.0, -1.0]],
            Self::ClosedOrbit => &[[0.4, -0.4]],
            Self::Stalled => &[[1.0, 0.0]],
            Self::Diverged => &[[1.0, 1.0]],
            Self::Breakdown => &[[1.0, 1.0], [1.0, -1.0]],
            Self::Escaped => &[[0.0, 1.0]],
            Self::Undecided => &[[0.4, 0.4]],
        }
    }

    /// Fills `rect` with a `colour`, which is this class's or a variant of it, and with this class's texture.
    pub fn fill(self, picture: &mut Picture, rect: Rect, colour: Colour, theme: &Theme) {
        let mut inset = Picture::default();
        inset.fill(Rect::sized(rect.size()), colour);
        draw_textures(&mut inset, rect.size(), theme, |_| Some(self));
        picture.inset(rect, inset);
    }
}

/// Draws the textures of an area of this `size`. `class_at` gives the class at a pixel.
pub fn draw_textures(
    picture: &mut Picture,
    size: Point,
    theme: &Theme,
    class_at: impl Fn(Point) -> Option<OutcomeClass>,
) {
    let [columns, rows] = size.map(|side| (side / PITCH).ceil() as usize);
    let mut lines = Vec::new();
    for index in 0..columns * rows {
        let centre = [index % columns, index / columns].map(|line| (line as f64 + 0.5) * PITCH);
        let strokes = class_at(centre).map_or(&[][..], OutcomeClass::strokes);
        let line = |stroke: &Point| [-0.5, 0.5].map(|end| centre.add_scaled(end * PITCH, stroke)).to_vec();
        lines.extend(strokes.iter().map(line));
    }
    picture.stroke(lines, theme.ink.faded(0.32).pen(0.7));
}
