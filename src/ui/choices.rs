//! What an author has chosen in the Share panel. The figure keeps these choices after the panel has closed.

#[derive(Clone)]
pub struct Choices {
    /// The controls and the title that replace the scene's own.
    pub controls: Option<String>,
    pub title: Option<String>,
    /// The controls for Present, the full-screen mode, where they override `controls`.
    pub presented_controls: Option<String>,
    /// `light`, `dark`, or empty to follow the reader's page.
    pub theme: String,
    /// The printed width as it was typed, such as `12cm`, or empty for the size that suits a screen.
    pub width: String,
    /// The number of a PNG's pixels to each CSS pixel of the figure.
    pub scale: f64,
    /// The key of the slider that a GIF sweeps, or empty if the GIF plays the timeline.
    pub swept: String,
}

impl Default for Choices {
    fn default() -> Self {
        let (theme, width, swept) = Default::default();
        Self { controls: None, title: None, presented_controls: None, theme, width, scale: 2.0, swept }
    }
}
