// The anywidget module. The build puts saddlescope.js in front of it, which defines the element.

/**
 * @typedef {object} Model The widget model, as both Jupyter and MyST provide it. In MyST, every method but `get` and
 * `on` may throw.
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

/** @param {() => void} action */
function ifSupported(action) {
  try {
    action();
  } catch {
    // A static MyST page has no kernel, so there is nobody to send the change to.
  }
}

export default {
  /** @param {{ model: Model, el: HTMLElement }} view */
  render({ model, el }) {
    const figure = document.createElement("saddle-scope");
    const names = ["preset", "link", "scene", "controls", "theme", "fill"];
    let reported = "";
    let timer = 0;

    const listeners = names.map((name) => () => {
      const value = model.get(name) || "";
      // A figure with `fill` takes its container's height, which is zero unless the notebook sets one.
      if (name === "fill") figure.style.minHeight = value ? "240px" : "";
      const text = typeof value === "string" ? value : JSON.stringify(value);
      if (name === "scene" && text === reported) return;
      if (name === "scene") reported = "";
      if (text && text !== "{}") figure.setAttribute(name, text);
      else figure.removeAttribute(name);
    });
    listeners.forEach((listener, i) => (listener(), model.on(`change:${names[i]}`, listener)));

    const report = () => {
      reported = JSON.stringify(figure.scene);
      ifSupported(() => (model.set("scene", figure.scene), model.save_changes()));
    };
    figure.addEventListener("change", () => {
      clearTimeout(timer);
      if (model.get("scene") !== undefined) timer = setTimeout(report, 150);
    });
    el.append(figure);
    return () => {
      clearTimeout(timer);
      figure.remove();
      listeners.forEach((listener, i) => ifSupported(() => model.off(`change:${names[i]}`, listener)));
    };
  },
};
