// Tasks that run in a worker, or on the page's thread where workers are forbidden.
import { Solver, Task } from "#crate";
import { pause } from "./engine.js";
import { explained, release } from "./faults.js";

/**
 * @typedef {{ scene: string, name: string, file?: Uint8Array }} TaskInput An experiment or, with no file, a call of
 * `solve`.
 * @typedef {{ solution: import("../package/scene.js").Solution, residuals: Float64Array[], paths: Float64Array[] }} Solved
 * @typedef {{ report?: Uint8Array, solved?: Solved, error?: string, done: boolean }} Progress
 */

/** How many iterates are copied out of the wasm before yielding. The fixed cost of a run counts as 200 iterates. */
const BATCH = 300_000;

/**
 * @param {Solver} solver A solver that has finished.
 * @returns {Promise<Solved>}
 */
async function solvedBy(solver) {
  /** @type {Solved} */
  const solved = { solution: solver.solutionWithoutPaths(), residuals: [], paths: [] };
  for (let run = 0, copied = 0; run < solved.solution.runs.length; run++) {
    solved.residuals.push(solver.residuals(run));
    solved.paths.push(solver.path(run));
    copied += 200 + solved.residuals[run].length;
    if (copied >= BATCH) await pause();
    copied %= BATCH;
  }
  return solved;
}

/**
 * @param {string} scene
 * @param {number} milliseconds How long to work between two pauses.
 */
export async function solveInSlices(scene, milliseconds) {
  let solver;
  try {
    solver = new Solver(scene);
    while (!solver.advance(milliseconds)) await pause();
    return await solvedBy(solver);
  } catch (error) {
    throw explained(error);
  } finally {
    release(solver);
  }
}

/**
 * @param {TaskInput} input
 * @param {number} milliseconds How long to work between two reports.
 * @param {(progress: Progress) => void} onProgress
 * @param {AbortSignal} [signal]
 */
export async function runTask({ scene, name, file }, milliseconds, onProgress, signal) {
  let task;
  try {
    if (!file) return onProgress({ solved: await solveInSlices(scene, milliseconds), done: true });
    task = new Task(scene, name, file);
    for (let done = false; !done && !signal?.aborted; await pause()) {
      const report = task.advance(milliseconds);
      onProgress({ report, done: (done = task.isDone()) });
    }
  } catch (error) {
    onProgress({ error: explained(error).message, done: true });
  } finally {
    release(task);
  }
}
