// `Saddlescope.minimax`.
import { MinimaxRun } from "#crate";
import { engine, pause } from "./engine.js";
import { explained, release } from "./faults.js";

/** @typedef {import("../package/saddlescope.js").MinimaxOptions} Options */

/**
 * Checks and copies an array of numbers. `Float64Array` alone would read `null` as 0 and a single number as a length.
 * The check uses `findIndex` because `some` skips the holes of a sparse array.
 * @param {string} name
 * @param {any} array
 */
function numbers(name, array) {
  const isNumbers = Array.isArray(array) ? array.findIndex((entry) => typeof entry !== "number") < 0 : ArrayBuffer.isView(array);
  if (!isNumbers) throw new TypeError(`${name}: must be an array of numbers`);
  return new Float64Array(array);
}

/**
 * @template T
 * @param {string} name
 * @param {T} value
 * @param {string} type
 */
function ofType(name, value, type) {
  if (value === null || typeof value !== type) throw new TypeError(`${name}: must be of type ${type}, not ${value === null ? null : typeof value}`);
  return value;
}

/**
 * A replacer for `JSON.stringify`. It makes typed arrays plain, and writes NaN as text so that it does not become null.
 * @type {(key: string, value: any) => unknown}
 */
const plain = (_, value) => (value?.buffer ? [...value] : typeof value === "number" && !isFinite(value) ? `${value}` : value);

/**
 * @param {string} name
 * @param {number} value
 * @param {number} most
 */
function whole(name, value, most) {
  if (!Number.isInteger(ofType(name, value, "number")) || value < 0 || value > most) throw new RangeError(`${name}: must be a whole number from 0 to ${most}, not ${value}`);
  return value;
}

/**
 * The caller's functions, as the crate calls them.
 * @param {import("../package/saddlescope.js").Gradient} gradient
 * @param {Options["hessian"]} hessian
 */
const derivatives = (gradient, hessian) => ({
  /** @type {(x: Float64Array, w: Float64Array) => object} */
  gradient(x, w) {
    const pair = gradient(x.slice(), w.slice());
    if (!Array.isArray(pair) || pair.length !== 2) throw new TypeError("gradient: must return the pair [∂L/∂x, ∂L/∂w], and not be async");
    return { dx: numbers("gradient's ∂L/∂x", pair[0]), dw: numbers("gradient's ∂L/∂w", pair[1]) };
  },
  /** @type {(x: Float64Array, w: Float64Array) => Float64Array | undefined} */
  hessian(x, w) {
    if (!hessian) return undefined;
    const size = x.length + w.length;
    const [rows, flat] = [hessian(x.slice(), w.slice()), new Float64Array(size * size)];
    if (rows?.length !== size || rows.some((row) => row?.length !== size)) throw new TypeError(`hessian: must return ${size} rows of ${size} numbers`);
    rows.forEach((row, i) => flat.set(numbers("hessian's row", row), i * size));
    return flat;
  },
});

/** @type {typeof import("../package/saddlescope.js").minimax} */
export async function minimax(gradient, x0, w0, options = {}) {
  const { method = "jsymm-auto", tolerance = 1e-8, maxIterations = 10_000, seed = 1, hessian, onStep, signal, ...others } = ofType("options", options, "object");
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`${unknown}: unknown option; use method, tolerance, maxIterations, seed, hessian, onStep or signal. A method's own go in method: { kind, … }`);
  ofType("gradient", gradient, "function");
  ofType("tolerance", tolerance, "number");
  if (hessian) ofType("hessian", hessian, "function");
  if (onStep) ofType("onStep", onStep, "function");
  if (signal && !signal.throwIfAborted) throw new TypeError("signal: must be an AbortSignal");
  const [x, w] = [numbers("x0", x0), numbers("w0", w0)];
  const json = JSON.stringify(typeof method === "string" ? { kind: method } : ofType("method", method, "object"), plain);
  await engine();
  let run;
  try {
    signal?.throwIfAborted();
    run = new MinimaxRun(derivatives(gradient, hessian), x, w, json, tolerance, whole("maxIterations", maxIterations, 1e9), whole("seed", seed, Number.MAX_SAFE_INTEGER));
    for (let goesOn = true, seen = 0, pauseAt = Date.now() + 12; goesOn; ) {
      goesOn = run.advance();
      if (run.iterations() > seen && onStep?.(run.step()) === true) break;
      seen = run.iterations();
      if (Date.now() >= pauseAt) {
        await pause();
        pauseAt = Date.now() + 12;
      }
      signal?.throwIfAborted();
    }
    return run.result();
  } catch (error) {
    // An exception from the caller's own code is rethrown unchanged.
    throw error instanceof WebAssembly.RuntimeError ? explained(error) : error;
  } finally {
    release(run);
  }
}
