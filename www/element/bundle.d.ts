// What scripts/bundle.sh puts round the files in this folder.

/** The crate's wasm, gzipped, in base64. */
declare const PACKED_WASM: string;
/** Makes wasm-bindgen's glue. */
declare function bindings(): typeof wasm_bindgen;
