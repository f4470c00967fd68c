// Instantiates the wasm, once for the whole page or worker.
import start from "#crate";
import { OLDEST_BROWSERS } from "./browsers.js";
import { loadWasm } from "./wasm.js";

/** @type {ReturnType<typeof loadWasm> | undefined} */
let started;

/**
 * Resolves to the wasm once the exports of `#crate` may be called. Rejects if WebAssembly is missing or forbidden, or
 * if the wasm cannot be loaded.
 * @param {WebAssembly.Module | ArrayBuffer} [given] In a worker, the wasm that the page has sent.
 */
export function engine(given) {
  started ??= (async () => {
    const wasm = given ?? (await loadWasm());
    await start({ module_or_path: wasm });
    return wasm;
  })().catch((error) => Promise.reject(withOldestBrowsers(error)));
  return started;
}

/**
 * Names the oldest supported browsers in an error that an older one would give: it lacks an API, or cannot compile the
 * wasm. Other errors, such as a lost connection, are returned as they are.
 * @param {Error} error
 */
function withOldestBrowsers(error) {
  if (!["ReferenceError", "CompileError"].includes(error.name)) return error;
  const browsers = Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(" "));
  return new Error(`The oldest supported browsers are ${browsers.join(", ")}. This one says: ${error.message}`, { cause: error });
}

/** Yields to the browser, so that it can handle input and paint. A message is used because browsers throttle timers. */
export function pause() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
}
