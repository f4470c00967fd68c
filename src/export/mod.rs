//! A scene in forms that leave the page: a figure, a table, and snippets for course notes.
//!
//! Each form has its own way of keeping a user's text as text, and each has one function for it.

pub mod csv;
mod escape;
pub mod figure;
pub mod snippets;
pub mod svg;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod typescript;
