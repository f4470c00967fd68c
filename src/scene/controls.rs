//! Which controls a figure offers: the words of the element's `controls` attribute.

use crate::error::{Error, Result};
use crate::{method, problem};

/// The controls that are not sliders, each with its name on the page.
pub const PARTS: &[(&str, &str)] = &[
    ("problem", "Problem menu"),
    ("formula", "Formula"),
    ("parameters", "All the problem’s sliders"),
    ("methods", "Method switches"),
    ("starts", "Movable starts"),
    ("zoom", "Pan and zoom"),
    ("timeline", "Timeline"),
    ("convergence", "Convergence plot"),
    ("views", "Choice of view"),
    ("advanced", "Parameters panel"),
    ("reset", "Reset"),
    ("share", "Share and export"),
];

#[derive(Clone, Default, PartialEq)]
pub struct Controls {
    /// With no words at all, a figure has every control but `share`.
    words: Vec<String>,
}

impl Controls {
    /// Reads words with spaces or commas between them.
    pub fn read(text: &str) -> Result<Self> {
        let parameters = problem::KINDS
            .iter()
            .map(|kind| kind.parameters)
            .chain(method::KINDS.iter().map(|kind| kind.parameters));
        let mut known = vec!["all", "none"];
        for name in
            PARTS.iter().map(|part| part.0).chain(parameters.flatten().filter_map(|p| Some(p.slider?.name)))
        {
            if !known.contains(&name) {
                known.push(name);
            }
        }
        let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        let checked = words.map(|word| match known.contains(&word) {
            true => Ok(word.to_owned()),
            false => Err(Error::unknown("controls", "control", word, &known)),
        });
        Ok(Self { words: checked.collect::<Result<_>>()? })
    }

    /// Whether the control, or the slider, with this word is offered.
    pub fn has(&self, name: &str) -> bool {
        match self.words.is_empty() {
            true => name != "share",
            false => self.words.iter().any(|word| word == name || word == "all"),
        }
    }
}
