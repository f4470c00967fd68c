// What scripts/bundle.sh puts round the files in this folder.

/** The crate's wasm, gzipped, in base64. */
declare const PACKED_WASM: string;
/** Makes wasm-bindgen's glue. */
declare function bindings(): typeof wasm_bindgen;
/** Whether this is starter.js, the small build that loads saddlescope.js when it needs more. */
declare const IS_STARTER: boolean;
/** The function that all of the script is in. */
declare function bundle(): void;
