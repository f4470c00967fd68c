// What the script adds to a page. Some hosts run it again after each navigation; the first copy stays.
/* global defineElement, solve */

if (!customElements.get("saddle-scope")) {
  Object.assign(globalThis, { Saddlescope: Object.freeze({ solve }) });
  defineElement();
}
