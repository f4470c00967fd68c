//! A map is a square grid of runs of one method, each coloured by its outcome. The view decides what the axes vary.

mod cell_runs;
mod colours;
mod grid;
mod layout;
mod passes;
mod runs;
mod second_look;

pub use cell_runs::{CellRuns, focused_scene};
pub use colours::{CLASSES, appearance, badge, class, describe, is_flat, meaning, shade};
pub use grid::Cell;
pub use layout::{MapLayout, room_for_cells};
pub use passes::LONGEST_SIDE;
pub use runs::{MOST_NAMED, Map};
pub use second_look::MOST_FACTOR;
