// <saddle-lab>, the Experiments page: connects the crate's Lab to events, files and workers.
// The element is part of the site, and is not a public interface.
import { Lab, formEvents } from "#crate";
import { download } from "./download.js";
import { engine } from "./engine.js";
import { explained, faultNote } from "./faults.js";
import { WorkerPool, mostWorkers } from "./pool.js";
import { styleSheet } from "./styles.js";
import { isDark, watchTheme } from "./theme.js";

const LARGEST_FILE = 128 << 20;
const STOPPED = "The experiments have stopped because of a fault in Saddlescope";

/**
 * Scrolls a preview that is wider than the page until this cell shows. The page itself stays where it is.
 * @param {Element} cell
 */
function scrollSidewaysTo(cell) {
  const frame = /** @type {Element} */ (cell.closest(".cells"));
  const [inner, outer] = [cell.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
}

/** @param {HTMLElement} host */
function startLab(host) {
  const root = document.createElement("div");
  const [lab, pool, crashed] = [new Lab(root), new WorkerPool(), new AbortController()];
  const shadow = host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [styleSheet()];
  shadow.append(root);
  /** @type {Map<number, AbortController>} */
  const running = new Map();
  let [request, drawing, lastArrival] = [0, false, 0];
  /** @type {Element[]} */
  let markedCells = [];

  /**
   * Wraps an action that calls into the crate. If the action throws, all work stops and the tables stay as they are.
   * @template {unknown[]} Given
   * @param {(...given: Given) => unknown} action
   * @returns {(...given: Given) => void}
   */
  const guarded =
    (action) =>
    (...given) => {
      try {
        if (!crashed.signal.aborted) action(...given);
      } catch (error) {
        crashed.abort();
        for (const stop of running.values()) stop.abort();
        pool.terminateIdle();
        const note = faultNote(STOPPED, error);
        shadow.prepend(note);
        note.scrollIntoView({ block: "nearest" });
      }
    };

  const draw = guarded(() => {
    [request, drawing] = [0, true];
    lab.draw(isDark(host));
    drawing = false;
    // A file may be dropped anywhere on the page, so its preview is brought into view when it first appears.
    const newest = /** @type {HTMLElement | null} */ (root.querySelector(".source"));
    const arrival = Number(newest?.dataset.arrival ?? 0);
    if (arrival > lastArrival) newest?.scrollIntoView({ block: "nearest" });
    lastArrival = Math.max(lastArrival, arrival);
    const marked = [...root.querySelectorAll(".refused-cell")];
    for (const cell of marked) if (!markedCells.includes(cell)) scrollSidewaysTo(cell);
    markedCells = marked;
  });
  const update = guarded(() => {
    for (const [id, stop] of running) if (!lab.wants(id)) stop.abort();
    for (let task; (task = lab.startNext(mostWorkers())); ) begin(task);
    if (running.size === 0) pool.terminateIdle();
    request ||= requestAnimationFrame(draw);
  });
  /** @param {any[]} task */
  const begin = async ([id, scene, name, file]) => {
    const stop = new AbortController();
    running.set(id, stop);
    /** @param {import("./tasks.js").Progress} progress */
    const receive = ({ report, error, done }) => {
      if (report) lab.receive(id, report);
      if (error) lab.fail(id, error);
      if (!done) update();
    };
    await pool.run({ scene, name, file }, guarded(receive), stop.signal);
    running.delete(id);
    update();
  };

  /** @param {Iterable<File>} files */
  const addFiles = async (files) => {
    for (const file of [...files]) {
      try {
        if (file.size > LARGEST_FILE) throw new Error(`is larger than the limit of ${LARGEST_FILE >> 20} MiB`);
        const bytes = new Uint8Array(await file.arrayBuffer());
        guarded(() => lab.addFile(file.name, bytes))();
      } catch (error) {
        guarded(() => lab.refuseFile(file.name, explained(error).message))();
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

  for (const type of formEvents()) root.addEventListener(type, guarded(handle));
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => event.dataTransfer?.files.length && (event.preventDefault(), addFiles(event.dataTransfer.files)));
  addEventListener("resize", update);
  watchTheme(update, crashed.signal);
  draw();
  update();
}

export function defineLab() {
  class SaddleLab extends HTMLElement {
    ready = engine()
      .then(
        () => startLab(this),
        (error) => this.prepend(faultNote("The experiments need WebAssembly, which could not be started here", error)),
      )
      .catch((error) => this.prepend(faultNote(STOPPED, error)));
  }
  customElements.define("saddle-lab", SaddleLab);
}
