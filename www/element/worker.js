// What the script does when it runs as one of our own workers.
import { WorkerScene } from "#crate";
import { engine } from "./engine.js";
import { runTask } from "./tasks.js";

/** @param {import("./tasks.js").Progress} progress */
function post(progress) {
  const { residuals = [], paths = [] } = progress.solved ?? {};
  postMessage(progress, { transfer: [...residuals, ...paths].map(({ buffer }) => buffer) });
}

/** Handles the page's messages. The first is the wasm, and each later one is a task or a piece of a figure's work. */
export function serveTasks() {
  /** @type {WorkerScene | undefined} */
  let own;
  onmessageerror = () => postMessage("unable");
  onmessage = ({ data: wasm }) => {
    onmessage = ({ data }) => {
      if (!data.piece) return runTask(data, 80, post);
      const answer = (own ??= new WorkerScene()).answer(data.piece, data.scene);
      postMessage(answer, { transfer: [answer.buffer] });
    };
    engine(wasm).then(
      () => postMessage("ready"),
      () => postMessage("unable"),
    );
  };
}
