// Puts a whole script together. The build does this for the files in dist/, and the page for its workers and saved files.

/**
 * A script that runs `source`, and gives it the globals that bundle.d.ts describes.
 *
 * The source appears twice: as code, because a content security policy may forbid `eval`, and as a string, from which
 * the script makes copies of itself. A function's own text would not do for that. A user's bundler may rewrite the
 * function to call helpers outside it, but cannot change the value of a string.
 * @param {string} source
 * @param {string} [packedWasm]
 */
export function wholeScript(source, packedWasm) {
  const values = packedWasm ? [source, packedWasm] : [source];
  return `/*! Saddlescope, MIT licence */\n(function(SOURCE,PACKED_WASM){${source}})(${values.map((value) => JSON.stringify(value))});\n`;
}
