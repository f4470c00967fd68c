//! What a scene's two written forms, JSON and links, have in common: the version, and the limits.

use crate::error::{Error, ErrorKind, Result};

/// The version of the scene format that is written. Under one version, a scene's meaning and defaults never change.
pub const VERSION: u32 = 2;
/// The version of a scene that states none.
pub const FIRST_VERSION: u32 = 1;

/// Refuses a version that this release cannot read.
pub fn check_version(version: f64) -> Result<u32> {
    if let Some(known) = (FIRST_VERSION..=VERSION).find(|&known| f64::from(known) == version) {
        return Ok(known);
    }
    let shown = crate::number::exact(version);
    let why = if version > f64::from(VERSION) && version.fract() == 0.0 {
        format!(
            "this scene is version {shown}, from a newer Saddlescope; this one reads up to version {VERSION}"
        )
    } else {
        format!("must be a whole number from {FIRST_VERSION} to {VERSION}, not {shown}")
    };
    Err(Error::at("version", why))
}

/// The most bytes in a scene's JSON or link.
const LONGEST_TEXT: usize = 32 << 20;
const MOST_METHODS: usize = 32;

pub fn check_length(field: &str, bytes: usize) -> Result<()> {
    match bytes > LONGEST_TEXT {
        true => Err(Error::at(field, format!("is longer than the limit of {} MiB", LONGEST_TEXT >> 20))
            .of_kind(ErrorKind::Limit)),
        false => Ok(()),
    }
}

pub fn check_method_count(count: usize) -> Result<()> {
    match count > MOST_METHODS {
        true => Err(Error::at("methods", format!("lists {count}; the limit is {MOST_METHODS}"))
            .of_kind(ErrorKind::Limit)),
        false => Ok(()),
    }
}
