// The oldest browsers that have every feature that a figure uses.

/**
 * Each version is the first with the feature beside it. The build compiles the script for these versions.
 * @type {Record<string, string>}
 */
export const OLDEST_BROWSERS = {
  Chrome: "117", // CSS subgrid
  Edge: "117", // CSS subgrid
  Firefox: "121", // the CSS selector :has()
  Safari: "16.4", // SIMD in WebAssembly, DecompressionStream and adopted style sheets
};
