// <saddle-lab>, the Experiments page: connects the crate's Lab to events, files and workers.
// It is part of the site, and no public interface.
/* global Crew, download, engine, isDark, styleSheet, watchTheme */
/* exported defineLab */

const LARGEST_FILE = 128 << 20;

/**
 * @param {HTMLElement} host
 * @param {typeof wasm_bindgen} crate
 */
function startLab(host, crate) {
  const shadow = host.attachShadow({ mode: "open" });
  const root = shadow.appendChild(document.createElement("div"));
  shadow.adoptedStyleSheets = [styleSheet(crate)];
  const [lab, crew] = [new crate.Lab(root), new Crew()];
  /** @type {Map<number, AbortController>} */
  const running = new Map();
  let [request, drawing] = [0, false];

  const draw = () => {
    [request, drawing] = [0, true];
    lab.draw(isDark(host));
    drawing = false;
  };
  const update = () => {
    for (const [id, stop] of running) if (!lab.wants(id)) stop.abort();
    for (let task; (task = lab.take(crew.size)); ) begin(task);
    if (running.size === 0) crew.dismiss();
    request ||= requestAnimationFrame(draw);
  };
  /** @param {any[]} task */
  const begin = async ([id, scene, name, file]) => {
    const stop = new AbortController();
    running.set(id, stop);
    /** @param {News} news */
    const hear = ({ report, error, done }) => {
      if (report) lab.receive(id, report);
      if (error) lab.fail(id, error);
      if (!done) update();
    };
    await crew.run({ scene, name, file }, hear, stop.signal);
    running.delete(id);
    update();
  };

  /** @param {Iterable<File>} files */
  const addFiles = async (files) => {
    for (const file of [...files]) {
      try {
        if (file.size > LARGEST_FILE) throw new Error(`is larger than the limit of ${LARGEST_FILE >> 20} MiB`);
        const bytes = new Uint8Array(await file.arrayBuffer());
        lab.addFile(file.name, bytes);
      } catch (error) {
        lab.complain(`${file.name}: ${error instanceof Error ? error.message : error}`);
      }
      update();
    }
  };
  /** @param {Event} event */
  const handle = (event) => {
    const target = /** @type {HTMLInputElement} */ (event.target);
    if (drawing) return;
    lab.handle(event);
    if (event.type === "change" && target.files) addFiles(target.files).then(() => (target.value = ""));
    if (event.type === "click" && "save" in target.dataset) download("saddlescope-tables.csv", new Blob([lab.csv()], { type: "text/csv" }));
    update();
  };

  for (const type of ["click", "input", "change"]) root.addEventListener(type, handle);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => event.dataTransfer?.files.length && (event.preventDefault(), addFiles(event.dataTransfer.files)));
  addEventListener("resize", update);
  watchTheme(update, new AbortController().signal);
  draw();
}

function defineLab() {
  class SaddleLab extends HTMLElement {
    ready = engine().then(
      (crate) => startLab(this, crate),
      (error) => this.prepend(`The experiments need WebAssembly, which is blocked or missing here. (${error})`),
    );
  }
  customElements.define("saddle-lab", SaddleLab);
}
