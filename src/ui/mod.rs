//! The state of what is on the page, the changes to it, and its controls as a tree of plain values.
//!
//! Nothing here knows a browser, so `cargo test` covers it. `web` hands it events, and shows what it returns.

mod controls;
pub mod events;
pub mod first_picture;
mod gestures;
pub mod lab;
mod methods;
mod plane;
pub mod playback;
mod share;
mod state;
#[cfg(test)]
mod tests;
mod timeline;
mod turning;

pub use controls::page;
pub use share::SharePanel;
pub use state::State;
