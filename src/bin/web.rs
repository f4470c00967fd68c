//! Links the crate's browser exports into the wasm of `saddlescope.js`.

use saddlescope as _;

fn main() {}
