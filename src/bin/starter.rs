//! Links the crate's browser exports, built with the feature `starter`, into the wasm of `starter.js`.

use saddlescope as _;

fn main() {}
