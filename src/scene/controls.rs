//! Which controls a figure offers: the words of the element's `controls` attribute.

use crate::error::{Error, Result};
use crate::{method, problem};

/// A control that is not a slider.
#[derive(Clone, Copy, PartialEq)]
pub struct Control {
    /// The control's word in the attribute.
    pub word: &'static str,
    /// The control's name on the page.
    pub label: &'static str,
}

impl Control {
    pub const PROBLEM: Self = Self { word: "problem", label: "Problem menu" };
    pub const FORMULA: Self = Self { word: "formula", label: "Formula" };
    pub const PARAMETERS: Self = Self { word: "parameters", label: "All the problem’s sliders" };
    pub const METHODS: Self = Self { word: "methods", label: "Method switches" };
    pub const STARTS: Self = Self { word: "starts", label: "Movable starts" };
    pub const ZOOM: Self = Self { word: "zoom", label: "Pan and zoom" };
    pub const TIMELINE: Self = Self { word: "timeline", label: "Timeline" };
    pub const CONVERGENCE: Self = Self { word: "convergence", label: "Convergence plot" };
    pub const VIEWS: Self = Self { word: "views", label: "Choice of view" };
    pub const ADVANCED: Self = Self { word: "advanced", label: "Parameters panel" };
    pub const RESET: Self = Self { word: "reset", label: "Reset" };
    pub const SHARE: Self = Self { word: "share", label: "Share and export" };
    pub const UNDO: Self = Self { word: "undo", label: "Undo and redo" };
    pub const PRESENT: Self = Self { word: "present", label: "Present" };
    pub const RECORD: Self = Self { word: "record", label: "Tour editor" };

    pub const ALL: &[Self] = &[
        Self::PROBLEM,
        Self::FORMULA,
        Self::PARAMETERS,
        Self::METHODS,
        Self::STARTS,
        Self::ZOOM,
        Self::TIMELINE,
        Self::CONVERGENCE,
        Self::VIEWS,
        Self::ADVANCED,
        Self::RESET,
        Self::UNDO,
        Self::PRESENT,
        Self::SHARE,
        Self::RECORD,
    ];
}

#[derive(Clone, Default, PartialEq)]
pub struct Controls {
    /// With no words, or with `default`, a figure has every control except `share` and `record`, which are for authors.
    words: Vec<String>,
}

impl Controls {
    /// Reads words with spaces or commas between them.
    pub fn read(text: &str) -> Result<Self> {
        let of_problems = problem::KINDS.iter().flat_map(|kind| kind.parameters);
        let of_methods = method::KINDS.iter().flat_map(|kind| kind.parameters);
        let sliders = of_problems.chain(of_methods).filter_map(|parameter| Some(parameter.slider?.name));
        let mut known = vec!["all", "none", "default"];
        for name in Control::ALL.iter().map(|control| control.word).chain(sliders) {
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

    /// Whether the figure has no controls.
    pub fn is_none(&self) -> bool {
        !self.words.is_empty() && self.words.iter().all(|word| word == "none")
    }

    /// Whether the figure has every control, as the playground does.
    pub fn is_all(&self) -> bool {
        self.words.iter().any(|word| word == "all")
    }

    /// Whether the author has left the choice of controls open, by giving no words, `default` or `all`.
    pub fn is_unchosen(&self) -> bool {
        self.is_default() || self.is_all()
    }

    fn is_default(&self) -> bool {
        self.words.is_empty() || self.words.iter().any(|word| word == "default")
    }

    pub fn has(&self, control: Control) -> bool {
        self.has_word(control.word)
    }

    /// Whether the control, or the slider, with this word is offered.
    pub fn has_word(&self, name: &str) -> bool {
        (self.is_default() && ![Control::SHARE.word, Control::RECORD.word].contains(&name))
            || self.words.iter().any(|word| word == name || word == "all")
    }
}
