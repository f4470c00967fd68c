// The entry point of the script, in a page, a worker or Node. Some hosts run the script again after each navigation,
// and the definitions from the first run are then kept.
import { defineElement } from "./element.js";
import { defineLab } from "./lab.js";
import { minimax } from "./minimax.js";
import { readFile } from "./read-file.js";
import { solve } from "./solve.js";
import { offerPackedWasm } from "./wasm.js";
import { serveTasks } from "./worker.js";

// Our own workers run the script without the wasm inside. A worker whose script includes the wasm was made by the user,
// so its messages are left alone.
if ("WorkerGlobalScope" in globalThis && !PACKED_WASM) {
  serveTasks();
} else {
  globalThis.Saddlescope = Object.freeze(Object.assign({ solve, minimax, readFile }, globalThis.Saddlescope));
}
if (globalThis.customElements) {
  offerPackedWasm();
  if (!customElements.get("saddle-lab")) defineLab();
  if (!customElements.get("saddle-scope")) defineElement();
}
