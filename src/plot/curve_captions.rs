//! The text on a convergence plot that is a main picture: the names of its curves, and of the levels of ‖F‖ that matter.

use super::callouts::{self, Callout, Placer};
use super::{ClippedPath, Face, Frame, Label, Picture, Rect, Theme};
use crate::method::{Appearance, ChosenMethod, full_step_level};

/// What a plot needs in order to be read without a legend.
pub struct Captions {
    /// Each method's name.
    pub names: Vec<String>,
    /// The ‖F‖ at which a method's stepsize switches to 1, since the drop there looks like superlinear convergence.
    pub full_step_level: Option<f64>,
}

impl Captions {
    pub fn new(methods: &[ChosenMethod], name: impl Fn(usize) -> String) -> Self {
        Self {
            names: (0..methods.len()).map(name).collect(),
            full_step_level: methods.iter().find_map(full_step_level),
        }
    }

    /// Writes what there is room for on the `inset` that fills `frame`. `curves` has one entry for each method.
    pub fn write(
        &self,
        inset: &mut Picture,
        frame: &Frame,
        curves: &[(Appearance, ClippedPath)],
        tolerance: f64,
        theme: &Theme,
    ) {
        let (mut placer, mut callouts) = (Placer::new(frame.rect.size()), Vec::new());
        for (method, ((appearance, path), name)) in curves.iter().zip(&self.names).enumerate() {
            placer.avoid(path, method);
            let lines = vec![(name.clone(), Face::Bold, theme.text_colour(*appearance))];
            callouts.push(Callout { lines, anchors: callouts::anchors_along(path), method: Some(method) });
        }
        let levels = [(Some(tolerance), "tolerance"), (self.full_step_level, "stepsize 1 below here")];
        for (level, words) in levels {
            let y = level.map(|level| frame.pixel([0.0, libm::log10(level)])[1]);
            if let Some(place) = y.and_then(|y| name_level(inset, frame.rect, y, words, theme)) {
                placer.keep_clear(place);
            }
        }
        for callout in callouts.iter().rev() {
            placer.place(callout).inspect(|place| place.draw(inset, callout, 2.0, theme));
        }
    }
}

/// Draws a line across `area` at the pixel row `y`, and writes `words` below it where no curve passes. Returns the place
/// of the words, if they have found one.
fn name_level(inset: &mut Picture, area: Rect, y: f64, words: &str, theme: &Theme) -> Option<Rect> {
    if !(0.0..area.height).contains(&y) {
        return None;
    }
    inset.stroke(vec![vec![[0.0, y], [area.width, y]]], theme.rule.pen(1.0).dashed());
    let width = Label::width(words);
    let place = |share: f64| Rect { x: share * (area.width - width), y: y + 3.0, width, height: 14.0 };
    let is_free = |place: &Rect| place.bottom() < area.height && inset.crossings(*place) == 0;
    let place = [0.5, 0.7, 0.3, 0.95, 0.1].map(place).into_iter().find(is_free)?;
    inset.label(Label::new(words, [place.x, place.y + 7.0], theme.muted));
    Some(place)
}
