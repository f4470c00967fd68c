//! A gallery caption describes its preset's runs, so it is removed when the runs change. An author's own caption is
//! kept.

use super::presets::{GalleryEntry, Preset};
use super::{Scene, display};

/// The gallery's entry that has this `caption`.
pub fn entry_with(caption: &str) -> Option<&'static GalleryEntry> {
    Preset::gallery().map(|(_, entry)| entry).find(|entry| entry.caption == caption)
}

/// Removes a gallery caption from `scene` if its runs differ from those of `before`. Returns the removed caption's
/// entry.
pub fn drop_if_outdated(scene: &mut Scene, before: &Scene) -> Option<&'static GalleryEntry> {
    let entry = entry_with(scene.view.text(&display::CAPTION)).filter(|_| !scene.has_runs_of(before))?;
    scene.view.clear(&display::CAPTION);
    Some(entry)
}
