// Starts the crate, once for the whole page or worker.
import start from "#crate";
import { loadWasm } from "./wasm.js";

/** @type {ReturnType<typeof loadWasm> | undefined} */
let started;

/**
 * Settles, with the wasm, once the exports of `#crate` may be called. Rejects where WebAssembly is missing or
 * forbidden, or cannot be loaded.
 * @param {WebAssembly.Module | ArrayBuffer} [given] For a worker: its page's wasm.
 */
export function engine(given) {
  started ??= (async () => {
    const wasm = given ?? (await loadWasm());
    await start({ module_or_path: wasm });
    return wasm;
  })();
  return started;
}

/** Lets the page breathe. Unlike a timer, a message is neither delayed nor throttled. */
export function pause() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}
