//! Controls as a tree of plain values, and the events that they handle. Nothing in this module needs a browser.
//!
//! A tree is made anew for each frame, and `web/dom.rs` patches it into the page. Text only ever becomes a text
//! node or an attribute, so nothing from a link or a file can become markup.

mod event;
mod math;
mod node;
mod parts;
mod plain_math;

pub use event::{Event, EventKind, Pointer};
pub use math::math;
pub use node::{Namespace, Node, element, text, when};
pub use parts::{Icon, action, button, dropdown, icon_button, option, position, select, swatch, with_icon};
pub use plain_math::plain_math;
