// The script as one of our own workers.
import { WorkerScene } from "#crate";
import { engine } from "./engine.js";
import { runTask } from "./tasks.js";

/** @param {import("./tasks.js").Progress} progress */
function post(progress) {
  const { residuals = [], paths = [] } = progress.solved ?? {};
  postMessage(progress, { transfer: [...residuals, ...paths].map(({ buffer }) => buffer) });
}

/** The first message is the wasm, and each later one a task's input or a figure's piece. */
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
