// Runs the Experiments page's tasks in workers, or in slices on this thread where workers are forbidden.
// A worker runs this very script, from a blob, and is handed the page's wasm, so it fetches nothing.
import { Task } from "#crate";
import { engine, pause } from "./engine.js";
import { explained, release } from "./faults.js";
import { workerScript } from "./wasm.js";

/**
 * @typedef {{ scene: string, name: string, file: Uint8Array }} TaskInput
 * @typedef {{ report?: Float64Array, error?: string, done: boolean }} Progress
 */

/**
 * @param {TaskInput} input
 * @param {number} milliseconds How long to work between two reports.
 * @param {(progress: Progress) => void} onProgress
 * @param {AbortSignal} [signal]
 */
async function runTask({ scene, name, file }, milliseconds, onProgress, signal) {
  let task;
  try {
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

/** What the script does inside a worker. The first message is the wasm, and each later one a task's input. */
export function serveTasks() {
  onmessageerror = () => postMessage("unable");
  onmessage = ({ data: wasm }) => {
    onmessage = ({ data: input }) => runTask(input, 80, (progress) => postMessage(progress));
    engine(wasm).then(
      () => postMessage("ready"),
      () => postMessage("unable"),
    );
  };
}

export class WorkerPool {
  /** @type {Worker[]} */
  #idle = [];
  #maySpawn = true;
  #address = "";

  /** How many tasks of one kind may run at once. One core is left to the page, unless it has only two. */
  get size() {
    return this.#maySpawn ? Math.min(4, Math.max(2, (navigator.hardwareConcurrency ?? 2) - 1)) : 1;
  }

  /**
   * Settles when the task has ended, or `signal` has stopped it.
   * @param {TaskInput} input
   * @param {(progress: Progress) => void} onProgress
   * @param {AbortSignal} signal
   */
  async run(input, onProgress, signal) {
    const worker = this.#idle.pop() ?? (await this.#spawn());
    if (!worker) return runTask(input, 8, onProgress, signal);
    if (signal.aborted) return void this.#idle.push(worker);
    const finished = await new Promise((end) => {
      worker.onmessage = ({ data }) => (onProgress(data), data.done && end(!data.error));
      worker.onerror = (event) => (onProgress({ error: `${input.name}: ${event.message}`, done: true }), end(false));
      signal.addEventListener("abort", () => end(false));
      worker.postMessage(input);
    });
    // Ending a worker stops even a step that would take seconds.
    if (finished) this.#idle.push(worker);
    else worker.terminate();
  }

  /** Frees the workers' memory. */
  terminateIdle() {
    for (const worker of this.#idle.splice(0)) worker.terminate();
  }

  /** @returns {Promise<Worker | undefined>} */
  async #spawn() {
    if (!this.#maySpawn) return undefined;
    const wasm = await engine();
    try {
      const worker = new Worker((this.#address ||= URL.createObjectURL(new Blob([workerScript()], { type: "text/javascript" }))));
      const answer = await new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = () => resolve("unable");
        worker.postMessage(wasm);
      });
      if (answer === "ready") return worker;
      worker.terminate();
    } catch {
      // Some policies throw here, and others fail the worker as it starts.
    }
    this.#maySpawn = false;
    return undefined;
  }
}
