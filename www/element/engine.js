// Unpacks and starts the WebAssembly, once for the whole page.
/* global bindings, bundle, IS_STARTER, PACKED_WASM */
/* exported complete, solve */

/** The address of the folder that this script came from; empty if it is inline or a module. */
const BASE = /** @type {HTMLScriptElement | undefined} */ (globalThis.document?.currentScript)?.src?.replace(/[^/?#]*([?#].*)?$/, "") ?? "";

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

/** Where saddlescope.js leaves its parts for starter.js. */
const COMPLETE = Symbol.for("saddlescope.complete");
const ownParts = { engine, source: () => `(${bundle})();` };
/** @type {Promise<typeof ownParts> | undefined} */
let loading;

/** The engine and the source of the build that has everything, which starter.js has to fetch first. */
function complete() {
  if (!IS_STARTER) return Promise.resolve(ownParts);
  loading ??= new Promise((loaded, failed) => {
    const script = Object.assign(document.createElement("script"), { src: `${BASE}saddlescope.js` });
    script.onload = () => loaded(Reflect.get(globalThis, COMPLETE));
    script.onerror = () => {
      loading = undefined;
      failed(new Error("saddlescope.js could not be loaded; check the connection and try again"));
    };
    document.head.append(script);
  });
  return loading;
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
 * @param {Float64Array} numbers
 * @param {number} from
 * @param {number} length
 */
function plainArray(numbers, from, length) {
  const array = new Array(length);
  for (let i = 0; i < length; i++) array[i] = numbers[from + i];
  return array;
}

/** @param {wasm_bindgen.Solver} solver One that is done. */
function resultOf(solver) {
  /** @type {import("../package/scene.js").Solution} */
  const result = solver.outline();
  const size = result.n + result.m;
  result.runs.forEach((run, index) => {
    const [residuals, flat] = [solver.residuals(index), solver.path(index)];
    run.residuals = plainArray(residuals, 0, residuals.length);
    if (flat.length === 0) return;
    const path = (run.path = new Array(residuals.length));
    for (let k = 0; k < path.length; k++) path[k] = size === 2 ? [flat[2 * k], flat[2 * k + 1]] : plainArray(flat, k * size, size);
  });
  return result;
}

/**
 * Runs a scene.
 * @param {object | string} scene The scene, or its JSON.
 * @returns {Promise<object>} Its result.
 */
async function solve(scene) {
  const json = typeof scene === "string" ? scene : JSON.stringify(scene ?? null);
  const solver = new (await (await complete()).engine()).Solver(json);
  try {
    while (!solver.advance(12)) await pause();
    return resultOf(solver);
  } finally {
    solver.free();
  }
}
