//! The state of what is on the page, the changes to it, and its controls as a tree of plain values.
//!
//! Nothing here knows a browser, so `cargo test` covers it. `web` hands it events, and shows what it returns.

mod choices;
mod controls;
pub mod events;
mod gestures;
mod history;
pub mod keys;
pub mod lab;
mod methods;
mod offers;
pub mod pace;
mod plane;
pub mod playback;
mod regime_track;
pub mod share;
mod state;
mod summary;
#[cfg(test)]
mod tests;
mod timeline;
mod tour;
mod transient;
mod turning;
pub mod undo;

pub use controls::page;
pub use state::State;
pub use transient::Request;
