// `Saddlescope.solve`.
import { Solver } from "#crate";
import { engine, pause } from "./engine.js";
import { explained, release } from "./faults.js";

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

/** @param {Solver} solver One that is done. */
function resultOf(solver) {
  /** @type {import("../package/scene.js").Solution} */
  const result = solver.solutionWithoutPaths();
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
 * @returns {Promise<import("../package/scene.js").Solution>} Its result.
 */
export async function solve(scene) {
  const json = typeof scene === "string" ? scene : JSON.stringify(scene ?? null);
  await engine();
  let solver;
  try {
    solver = new Solver(json);
    while (!solver.advance(12)) await pause();
    return resultOf(solver);
  } catch (error) {
    throw explained(error);
  } finally {
    release(solver);
  }
}
