// `Saddlescope.solve`.
import { needsWorker } from "#crate";
import { engine, pause } from "./engine.js";
import { explained } from "./faults.js";
import { IDLE_LIFE, WorkerPool, mostWorkers } from "./pool.js";
import { solveInSlices } from "./tasks.js";

/** @import { Solved } from "./tasks.js" */

/** A scene with more characters than this goes straight to a worker, since even parsing it would freeze the page. */
const LONG_TEXT = 200_000;
/** How many iterates are converted to plain arrays before the page yields to the browser. */
const BATCH = 50_000;

const pool = new WorkerPool();
/** @type {Set<Promise<unknown>>} */
const running = new Set();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let idleTimer;

/**
 * @param {string} scene
 * @returns {Promise<Solved>}
 */
async function solveInWorker(scene) {
  while (running.size >= mostWorkers()) await Promise.race(running);
  /** @type {import("./tasks.js").Progress} */
  let last = { done: false };
  const task = pool.run({ scene, name: "solve" }, (progress) => (last = progress)).finally(() => running.delete(task));
  running.add(task);
  await task;
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => pool.terminateIdle(), IDLE_LIFE);
  if (!last.solved) throw new Error(last.error);
  return last.solved;
}

/** @param {Solved} solved */
async function withPlainArrays({ solution, residuals, paths }) {
  let made = 0;
  for (const [index, run] of solution.runs.entries()) {
    const { length } = residuals[index];
    run.residuals = plainArray(residuals[index], 0, length);
    if (paths[index].length > 0) run.path = new Array(length);
    for (let first = 0; first < length; first += BATCH) {
      const end = Math.min(length, first + BATCH);
      if (run.path) fillPath(run.path, paths[index], first, end);
      made += end - first;
      if (made >= BATCH) await pause();
      made %= BATCH;
    }
  }
  return solution;
}

/**
 * @param {number[][]} path
 * @param {Float64Array} flat The path's iterates, concatenated.
 * @param {number} first
 * @param {number} end
 */
function fillPath(path, flat, first, end) {
  const size = flat.length / path.length;
  for (let k = first; k < end; k++) path[k] = size === 2 ? [flat[2 * k], flat[2 * k + 1]] : plainArray(flat, k * size, size);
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

/**
 * Runs a scene.
 * @param {object | string} scene The scene, or its JSON.
 * @returns {Promise<import("../package/scene.js").Solution>} Its result.
 */
export async function solve(scene) {
  const json = typeof scene === "string" ? scene : JSON.stringify(scene ?? null);
  await engine();
  let usesWorker;
  try {
    usesWorker = mostWorkers() > 1 && (json.length > LONG_TEXT || needsWorker(json));
  } catch (error) {
    throw explained(error);
  }
  return withPlainArrays(await (usesWorker ? solveInWorker(json) : solveInSlices(json, 12)));
}
