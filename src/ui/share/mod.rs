//! The Share panel: which controls readers get, a preview, snippets to copy, and files to save.
//!
//! `www/element/share.js` does the copying, saving and opening. It finds their buttons by their `data-` attributes.

mod page;
mod panel;
mod readers;
mod saving;

pub use page::page;
pub use panel::{SharePanel, Surroundings};
