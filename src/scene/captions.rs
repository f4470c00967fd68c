//! A gallery caption describes its preset's runs, so it is removed when the runs change. An author's own caption is
//! kept.

use super::presets::{GalleryEntry, Preset};
use super::{Scene, display};

/// A phrase that one caption had in a release, and the phrase that has replaced it. Stored links hold the caption's text.
const REWORDED: [&str; 2] = ["the hollow where", "the local minimum of ‖F‖ where"];

/// The gallery's entry that has this `caption`, or that had it in a release.
pub fn entry_with(caption: &str) -> Option<&'static GalleryEntry> {
    let caption = caption.replace(REWORDED[0], REWORDED[1]);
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
