//! The Share panel: which controls readers get, a preview, snippets to copy, and files to save.
//!
//! Copying, saving and opening are left to `www/element/share.js`, which finds them by `data-` attributes.

mod page;
mod panel;
mod saving;

pub use page::page;
pub use panel::SharePanel;
