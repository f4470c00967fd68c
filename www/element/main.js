// What the script adds to a page. Some hosts run it again after each navigation; the first copy stays.
/* global COMPLETE, defineElement, defineLab, IS_STARTER, ownParts, serveTasks, solve */

if ("WorkerGlobalScope" in globalThis) {
  serveTasks();
} else if (globalThis.customElements) {
  if (!IS_STARTER && !(COMPLETE in globalThis)) Reflect.set(globalThis, COMPLETE, ownParts);
  if (!IS_STARTER && !customElements.get("saddle-lab")) defineLab();
  if (!customElements.get("saddle-scope")) {
    Object.assign(globalThis, { Saddlescope: Object.freeze({ solve }) });
    defineElement();
  }
}
