// What the script adds to a page. Some hosts run it again after each navigation; the first copy stays.
import { defineElement } from "./element.js";
import { defineLab } from "./lab.js";
import { solve } from "./solve.js";
import { offerPackedWasm } from "./wasm.js";
import { serveTasks } from "./workers.js";

if ("WorkerGlobalScope" in globalThis) {
  serveTasks();
} else if (globalThis.customElements) {
  offerPackedWasm();
  if (!customElements.get("saddle-lab")) defineLab();
  if (!customElements.get("saddle-scope")) {
    Object.assign(globalThis, { Saddlescope: Object.freeze({ solve }) });
    defineElement();
  }
}
