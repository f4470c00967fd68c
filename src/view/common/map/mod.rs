//! A map is a square grid of runs of one method, each coloured by its outcome. The view decides what the axes vary.

mod cell_runs;
mod colours;
mod grid;
mod layout;
mod markings;
mod passes;
mod runs;
mod second_look;

pub use cell_runs::{CellRuns, focused_scene};
pub use colours::{describe, is_flat};
pub use grid::Cell;
pub use layout::{MapLayout, room_for_cells};
pub use markings::letter_roots;
pub use passes::LONGEST_SIDE;
pub use runs::{MOST_NAMED, Map};
pub use second_look::MOST_FACTOR;
