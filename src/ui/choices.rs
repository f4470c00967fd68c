//! What an author has chosen for the figure's readers and its exports. It outlasts the Share panel, and Present uses it too.

#[derive(Clone)]
pub struct Choices {
    /// In place of the scene's own.
    pub controls: Option<String>,
    pub title: Option<String>,
    /// The controls for Present, which there override `controls`.
    pub presented_controls: Option<String>,
    /// `light`, `dark`, or empty to follow the reader's page.
    pub theme: String,
    /// The width on paper as it was typed, or empty for the size on a screen.
    pub width: String,
    /// Pixels of a PNG to each of the figure's own.
    pub scale: f64,
    /// The key of the slider that a GIF sweeps, or empty for the timeline.
    pub swept: String,
}

impl Default for Choices {
    fn default() -> Self {
        let (theme, width, swept) = Default::default();
        Self { controls: None, title: None, presented_controls: None, theme, width, scale: 2.0, swept }
    }
}
