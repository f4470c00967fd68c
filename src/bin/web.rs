//! Links the crate's browser exports into the page's wasm.

use saddlescope as _;

fn main() {}
