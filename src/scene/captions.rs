//! A gallery caption describes its preset's runs, so it is removed when the runs change. An author's own caption is
//! kept.

use super::presets::{GalleryEntry, Preset};
use super::{Scene, display};

/// The gallery's entry that has this `caption`.
pub fn entry_with(caption: &str) -> Option<&'static GalleryEntry> {
    Preset::gallery().map(|(_, entry)| entry).find(|entry| entry.caption == caption)
}

/// The caption that a reader sees. A gallery caption tells how the runs end, so it is hidden while the verdicts are.
pub fn shown(scene: &Scene) -> &str {
    let caption = scene.view.text(&display::CAPTION);
    if !scene.view.flag(&display::VERDICTS) && entry_with(caption).is_some() { "" } else { caption }
}

/// Removes a gallery caption from `scene` if its runs differ from those of `before`.
pub fn drop_if_outdated(scene: &mut Scene, before: &Scene) {
    if entry_with(scene.view.text(&display::CAPTION)).is_some() && !scene.has_runs_of(before) {
        scene.view.clear(&display::CAPTION);
    }
}
