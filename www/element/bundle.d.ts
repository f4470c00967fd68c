// What scripts/bundle.js puts round the modules in this folder.

/** The function that all of the script is in. Its source makes workers and saved pages. */
declare function bundle(packedWasm?: string): void;
/** Its argument: the wasm, sorted and gzipped, in base64. The site's element.js has none, and fetches `WASM_FILE`. */
declare const PACKED_WASM: string | undefined;
/** The name of the wasm's own file, which holds a hash of its content. */
declare const WASM_FILE: string;

/** A style sheet is imported as its minified text. */
declare module "*.css" {
  const text: string;
  export default text;
}
