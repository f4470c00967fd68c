// The globals that scripts/bundle.js provides to the modules in this folder.

/** The text of all these modules, bundled. Workers and saved pages are made from it; see script.js. */
declare const SOURCE: string;
/** The gzipped wasm, in base64. The site's element.js has none, and fetches `WASM_FILE`. */
declare const PACKED_WASM: string | undefined;
/** The name of the wasm's file, which includes a hash of its content. */
declare const WASM_FILE: string;

/** A style sheet is imported as its minified text. */
declare module "*.css" {
  const text: string;
  export default text;
}
