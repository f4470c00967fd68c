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

/**
 * @typedef {object} Report What a view stores in the model as `_report`, whenever it writes its reader's changes to
 * `scene`. A model may have several views, and this tells them all that the new `scene` is not the author's.
 * @property {string} shown The JSON that was written to `scene`.
 * @property {string} authored The JSON of the author's scene, to which Reset returns. Empty if the author gave none.
 */

/** The traits that are passed on to the element as attributes. */
const ATTRIBUTES = ["preset", "link", "scene", "controls", "theme", "fill"];
/** A change is reported once the scene has been still for this many milliseconds, so that a drag sends one message. */
const REST = 150;

/** @param {() => void} action */
function ifSupported(action) {
  try {
    action();
  } catch {
    // A static MyST page has no kernel, so there is nobody to send the change to.
  }
}

/**
 * A trait's value as the text of an attribute. Empty if the trait is not set.
 * @param {unknown} value
 */
function asText(value) {
  const text = typeof value === "string" ? value : JSON.stringify(value || {});
  return text === "{}" ? "" : text;
}

export default {
  /** @param {{ model: Model, el: HTMLElement }} view */
  render({ model, el }) {
    const figure = document.createElement("saddle-scope");
    let timer = 0;

    /**
     * @param {string} name
     * @param {string} text
     */
    const setAttribute = (name, text) => (text ? figure.setAttribute(name, text) : figure.removeAttribute(name));

    /** The JSON that this view wrote to `scene`, until the model gets another scene. */
    let ownReport = "";
    const followScene = () => {
      const text = asText(model.get("scene"));
      /** @type {Report | undefined} */
      const report = model.get("_report");
      if (ownReport && text === ownReport) return;
      ownReport = "";
      if (report?.shown !== text) return setAttribute("scene", text);
      if (report.authored !== (figure.getAttribute("scene") ?? "")) setAttribute("scene", report.authored);
      figure.show(JSON.parse(text));
      // Reporting this scene back could undo a newer change in the view that it came from.
      clearTimeout(timer);
    };

    const listeners = ATTRIBUTES.map((name) => () => {
      if (name === "scene") return followScene();
      // A figure with `fill` takes its container's height, which is zero unless the notebook sets one.
      if (name === "fill") figure.style.minHeight = model.get(name) ? "240px" : "";
      setAttribute(name, asText(model.get(name)));
    });
    listeners.forEach((listener, i) => (listener(), model.on(`change:${ATTRIBUTES[i]}`, listener)));

    const report = () => {
      ownReport = JSON.stringify(figure.scene);
      ifSupported(() => {
        model.set("_report", { shown: ownReport, authored: figure.getAttribute("scene") ?? "" });
        model.set("scene", figure.scene);
        model.save_changes();
      });
    };
    figure.addEventListener("change", () => {
      clearTimeout(timer);
      if (model.get("scene") !== undefined) timer = setTimeout(report, REST);
    });
    el.append(figure);
    return () => {
      clearTimeout(timer);
      figure.remove();
      listeners.forEach((listener, i) => ifSupported(() => model.off(`change:${ATTRIBUTES[i]}`, listener)));
    };
  },
};
