// Starts workers and runs tasks in them. A worker runs a copy of this script from a blob, and the page sends it the
// wasm, so a worker downloads nothing.
import { engine } from "./engine.js";
import { runTask } from "./tasks.js";
import { workerScript } from "./wasm.js";

/** @import { Progress, TaskInput } from "./tasks.js" */

/** A worker is terminated after this many milliseconds without work, which frees its memory. */
export const IDLE_LIFE = 10_000;

let maySpawn = "Worker" in globalThis && "document" in globalThis;
let address = "";

/**
 * How many workers one job may use: one fewer than the number of cores, but at least two and at most four. Where
 * workers are forbidden this is 1, which stands for the page itself.
 */
export const mostWorkers = () => (maySpawn ? Math.min(4, Math.max(2, (navigator.hardwareConcurrency ?? 2) - 1)) : 1);

/** @returns {Promise<Worker | undefined>} A worker that is ready, unless workers are forbidden. */
export async function spawn() {
  if (!maySpawn) return undefined;
  const wasm = await engine();
  try {
    const worker = new Worker((address ||= URL.createObjectURL(new Blob([workerScript()], { type: "text/javascript" }))));
    const answer = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve("unable");
      worker.postMessage(wasm);
    });
    if (answer === "ready") return worker;
    worker.terminate();
  } catch {
    // Some security policies make `new Worker` throw. Others let it succeed and then fire `onerror`.
  }
  maySpawn = false;
  return undefined;
}

/** Runs whole tasks in workers, or in slices on this thread where workers are forbidden. */
export class WorkerPool {
  /** @type {Worker[]} */
  #idle = [];

  /**
   * Settles when the task has ended, or `signal` has stopped it.
   * @param {TaskInput} input
   * @param {(progress: Progress) => void} onProgress
   * @param {AbortSignal} [signal]
   */
  async run(input, onProgress, signal) {
    const worker = this.#idle.pop() ?? (await spawn());
    if (!worker) return runTask(input, 8, onProgress, signal);
    if (signal?.aborted) return void this.#idle.push(worker);
    const finished = await new Promise((end) => {
      worker.onmessage = ({ data }) => (onProgress(data), data.done && end(!data.error));
      worker.onerror = (event) => (onProgress({ error: `${input.name}: ${event.message}`, done: true }), end(false));
      signal?.addEventListener("abort", () => end(false));
      worker.postMessage(input);
    });
    // Terminating the worker is the only way to stop an iteration that would take seconds.
    if (finished) this.#idle.push(worker);
    else worker.terminate();
  }

  /** Frees the workers' memory. */
  terminateIdle() {
    for (const worker of this.#idle.splice(0)) worker.terminate();
  }
}
