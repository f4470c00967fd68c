//! A gallery's caption is true of its preset's runs, so it goes when they change. An author's own caption stays.

use super::presets::{GalleryEntry, Preset};
use super::{Scene, display};

/// The gallery's entry that has this `caption`.
pub fn entry_with(caption: &str) -> Option<&'static GalleryEntry> {
    Preset::gallery().map(|(_, entry)| entry).find(|entry| entry.caption == caption)
}

/// Takes a gallery's caption from `scene`, if its runs are no longer those of `before`. Returns the caption's entry.
pub fn drop_if_outdated(scene: &mut Scene, before: &Scene) -> Option<&'static GalleryEntry> {
    let entry = entry_with(scene.view.text(&display::CAPTION)).filter(|_| !scene.has_runs_of(before))?;
    scene.view.clear(&display::CAPTION);
    Some(entry)
}
