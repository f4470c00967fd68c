//! A scene in forms that leave the page: a figure, an animation, a table, and snippets for course notes.
//!
//! Each format has one function that escapes a user's text, so that the text cannot become markup or a formula.

pub mod animation;
mod captions;
pub mod csv;
mod escape;
pub mod facts;
pub mod figure;
pub mod framing;
pub mod gif;
pub mod png;
pub mod print;
pub mod snippets;
pub mod svg;
#[cfg(test)]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod typescript;
pub mod width;
