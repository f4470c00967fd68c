// Opens the Share panel, and does for it what only a script can: copy, save and open.
import { Share, formEvents } from "#crate";
import { download } from "./download.js";
import { pause } from "./engine.js";
import { release } from "./faults.js";
import { BASE, standaloneScript } from "./wasm.js";

/** @type {Record<string, string>} */
const FILE_TYPES = { html: "text/html", svg: "image/svg+xml", csv: "text/csv", json: "application/json" };

/**
 * @param {Element} parent Where the dialog goes, to take the figure's style.
 * @param {string} scene As JSON.
 * @param {{ open(file: File): void, failed(error: unknown): void }} figure Shows the scene in a file, or why the panel has closed.
 */
export function openShare(parent, scene, figure) {
  if (parent.querySelector("dialog")) return;
  const dialog = Object.assign(document.createElement("dialog"), { ariaLabel: "Share and export" });
  /** @type {Share} */
  let share;
  try {
    share = new Share(dialog, scene, BASE);
  } catch (error) {
    return figure.failed(error);
  }
  /** @param {unknown} error */
  const fail = (error) => {
    dialog.close();
    figure.failed(error);
  };
  /** @param {string} message */
  const say = (message) => dialog.querySelector("[role=status]")?.replaceChildren(message);

  /** @param {string} extension */
  const save = async (extension) => {
    const script = extension === "html" ? await standaloneScript() : "";
    while (extension !== "html" && extension !== "json" && dialog.open && !share.advance(12)) {
      say("Running the methods…");
      await pause();
    }
    if (!dialog.open) return;
    /** @type {Blob | null} */
    let content;
    if (extension === "png") {
      const canvas = document.createElement("canvas");
      share.paint(canvas, Number(/** @type {HTMLSelectElement} */ (dialog.querySelector(".scale")).value));
      content = await new Promise((done) => canvas.toBlob(done));
    } else {
      content = new Blob([share.file(extension, script)], { type: FILE_TYPES[extension] });
    }
    if (content) download(`saddlescope.${extension}`, content);
    say(content ? `Sent saddlescope.${extension} to your downloads.` : "The browser could not make the image.");
  };

  /** @param {HTMLTextAreaElement} field */
  const copy = async (field) => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      say(`${field.ariaLabel} copied.`);
    } catch {
      say("The browser refused the clipboard. The text is selected, for you to copy.");
    }
  };

  /** @param {Event} event */
  const handle = async (event) => {
    // Nothing in here is a change of the figure behind.
    event.stopPropagation();
    const target = /** @type {HTMLElement} */ (event.target);
    if (!dialog.open || target.localName === "saddle-scope") return;
    share.handle(event);
    const file = target instanceof HTMLInputElement && event.type === "change" && target.files?.[0];
    if (file) figure.open(file);
    if (file || (event.type === "click" && target.closest("[data-close]"))) dialog.close();
    else if (event.type === "click" && target.dataset.save) await save(target.dataset.save);
    else if (event.type === "click" && "copy" in target.dataset) copy(/** @type {HTMLTextAreaElement} */ (target.previousElementSibling));
  };
  for (const type of formEvents()) dialog.addEventListener(type, (event) => handle(event).catch(fail));
  dialog.addEventListener("close", () => (dialog.remove(), release(share)), { once: true });
  parent.append(dialog);
  dialog.showModal();
}
