// What the script adds to a page. Some hosts run it again after each navigation; the first copy stays.
/* global COMPLETE, defineElement, IS_STARTER, ownParts, solve */

if (!IS_STARTER && !(COMPLETE in globalThis)) Reflect.set(globalThis, COMPLETE, ownParts);
if (!customElements.get("saddle-scope")) {
  Object.assign(globalThis, { Saddlescope: Object.freeze({ solve }) });
  defineElement();
}
