// Unpacks and starts the WebAssembly, once for the whole page.
/* global bindings, PACKED_WASM */
/* exported engine, solve */

/** @type {Promise<typeof wasm_bindgen> | undefined} */
let started;

/** The crate's exports. Rejects where WebAssembly is missing or forbidden. */
function engine() {
  started ??= (async () => {
    const packed = atob(PACKED_WASM);
    const bytes = new Uint8Array(packed.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const crate = bindings();
    await crate({ module_or_path: await new Response(unpacked).arrayBuffer() });
    return crate;
  })();
  return started;
}

/** Lets the page breathe. Unlike a timer, a message is neither delayed nor throttled. */
function pause() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}

/**
 * Runs a scene.
 * @param {object | string} scene The scene, or its JSON.
 * @returns {Promise<object>} Its result.
 */
async function solve(scene) {
  const json = typeof scene === "string" ? scene : JSON.stringify(scene ?? null);
  const solver = new (await engine()).Solver(json);
  try {
    while (!solver.advance(12)) await pause();
    return solver.solution();
  } finally {
    solver.free();
  }
}
