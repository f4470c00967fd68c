//! A scene in forms that leave the page: a figure, an animation, a table, and snippets for course notes.
//!
//! Each form has its own way of keeping a user's text as text, and each has one function for it.

pub mod animation;
pub mod csv;
mod escape;
mod facts;
pub mod figure;
pub mod gif;
pub mod png;
pub mod snippets;
pub mod svg;
#[cfg(test)]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod typescript;
pub mod width;
