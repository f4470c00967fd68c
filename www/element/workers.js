// Runs the Experiments page's tasks in workers, or in slices on this thread where workers are forbidden.
// A worker runs this very script, from a blob, and is handed the page's wasm, so it fetches nothing.
import { Task } from "#crate";
import { engine, pause } from "./engine.js";
import { explained, release } from "./faults.js";
import { workerScript } from "./wasm.js";

/**
 * @typedef {{ scene: string, name: string, file: Uint8Array }} Order
 * @typedef {{ report?: Float64Array, error?: string, done: boolean }} News
 */

/**
 * @param {Order} order
 * @param {number} milliseconds How long to work between two pieces of news.
 * @param {(news: News) => void} tell
 * @param {AbortSignal} [signal]
 */
async function carryOut({ scene, name, file }, milliseconds, tell, signal) {
  let task;
  try {
    task = new Task(scene, name, file);
    for (let done = false; !done && !signal?.aborted; await pause()) {
      const report = task.advance(milliseconds);
      tell({ report, done: (done = task.isDone()) });
    }
  } catch (error) {
    tell({ error: explained(error).message, done: true });
  } finally {
    release(task);
  }
}

/** What the script does inside a worker. The first message is the wasm, and each later one an order. */
export function serveTasks() {
  onmessageerror = () => postMessage("unable");
  onmessage = ({ data: wasm }) => {
    onmessage = ({ data: order }) => carryOut(order, 80, (news) => postMessage(news));
    engine(wasm).then(
      () => postMessage("ready"),
      () => postMessage("unable"),
    );
  };
}

export class Crew {
  /** @type {Worker[]} */
  #idle = [];
  #mayHire = true;
  #address = "";

  /** How many tasks of one kind may run at once. One core is left to the page, unless it has only two. */
  get size() {
    return this.#mayHire ? Math.min(4, Math.max(2, (navigator.hardwareConcurrency ?? 2) - 1)) : 1;
  }

  /**
   * Settles when the task has ended, or `signal` has stopped it.
   * @param {Order} order
   * @param {(news: News) => void} tell
   * @param {AbortSignal} signal
   */
  async run(order, tell, signal) {
    const worker = this.#idle.pop() ?? (await this.#hire());
    if (!worker) return carryOut(order, 8, tell, signal);
    if (signal.aborted) return void this.#idle.push(worker);
    const finished = await new Promise((end) => {
      worker.onmessage = ({ data }) => (tell(data), data.done && end(!data.error));
      worker.onerror = (event) => (tell({ error: `${order.name}: ${event.message}`, done: true }), end(false));
      signal.addEventListener("abort", () => end(false));
      worker.postMessage(order);
    });
    // Ending a worker stops even a step that would take seconds.
    if (finished) this.#idle.push(worker);
    else worker.terminate();
  }

  /** Frees the workers' memory. */
  dismiss() {
    for (const worker of this.#idle.splice(0)) worker.terminate();
  }

  /** @returns {Promise<Worker | undefined>} */
  async #hire() {
    if (!this.#mayHire) return undefined;
    const wasm = await engine();
    try {
      const worker = new Worker((this.#address ||= URL.createObjectURL(new Blob([workerScript()], { type: "text/javascript" }))));
      const answer = await new Promise((hear) => {
        worker.onmessage = ({ data }) => hear(data);
        worker.onerror = () => hear("unable");
        worker.postMessage(wasm);
      });
      if (answer === "ready") return worker;
      worker.terminate();
    } catch {
      // Some policies throw here, and others fail the worker as it starts.
    }
    this.#mayHire = false;
    return undefined;
  }
}
