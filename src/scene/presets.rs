//! Scenes with a name. Pages refer to them for years, so a preset is never changed or removed.

use super::Scene;
use crate::error::{Error, Result};

pub struct Preset {
    pub name: &'static str,
    pub link: &'static str,
}

pub static PRESETS: &[Preset] = &[
    Preset { name: "limit-cycle", link: "problem=quartic&interaction=100&starts=4,2&v=1" },
    Preset { name: "weak-interaction", link: "problem=quartic&interaction=1&starts=4,2&v=1" },
    Preset { name: "stuck", link: "problem=quartic&interaction=10&starts=4,2&v=1" },
    Preset { name: "strong-interaction", link: "problem=quartic&interaction=1000&starts=4,2&v=1" },
];

impl Scene {
    /// The scene that `<saddle-scope preset="…">` shows.
    ///
    /// # Errors
    /// If there is no such preset. The message lists those that there are.
    pub fn preset(name: &str) -> Result<Self> {
        match PRESETS.iter().find(|preset| preset.name == name) {
            Some(preset) => Self::from_link(preset.link),
            None => Err(Error::unknown("preset", "preset", name, &Self::preset_names().collect::<Vec<_>>())),
        }
    }

    /// The name of every preset.
    pub fn preset_names() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|preset| preset.name)
    }
}
