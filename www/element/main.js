// What the script adds to a page, a worker or Node. Some hosts run it again after each navigation; the first copy stays.
import { defineElement } from "./element.js";
import { defineLab } from "./lab.js";
import { minimax } from "./minimax.js";
import { solve } from "./solve.js";
import { offerPackedWasm } from "./wasm.js";
import { serveTasks } from "./worker.js";

// A worker of ours runs the script without the wasm. One that has it is the user's own, and keeps its messages.
if ("WorkerGlobalScope" in globalThis && !PACKED_WASM) {
  serveTasks();
} else {
  globalThis.Saddlescope = Object.freeze(Object.assign({ solve, minimax }, globalThis.Saddlescope));
}
if (globalThis.customElements) {
  offerPackedWasm();
  if (!customElements.get("saddle-lab")) defineLab();
  if (!customElements.get("saddle-scope")) defineElement();
}
