//! A map: a square of runs of one method, each coloured by how it ended. The view says what its two axes vary.

mod colours;
mod layout;
mod runs;
mod second_look;

pub use colours::{CLASSES, badge, class, describe, is_flat, look, meaning, shade};
pub use layout::MapLayout;
pub use runs::{Cell, Map, focused_scene};
pub use second_look::{MOST_FACTOR, SecondLook};
