// Opens the Share panel, and does the parts of its work that need browser APIs: copying, saving and opening files.
import { formEvents } from "#crate";
import { Delegation } from "./delegation.js";
import { download } from "./download.js";
import { pause } from "./engine.js";
import { explained, release } from "./faults.js";
import { BASE, hasPages, standaloneScript } from "./wasm.js";

/** @import { Share, Widget } from "#crate" */

/** @type {Record<string, string>} */
const FILE_TYPES = { html: "text/html", svg: "image/svg+xml", csv: "text/csv", json: "application/json" };

/** How many milliseconds the page works on a file before it yields to the browser. */
const SLICE = 12;

/**
 * @typedef {object} Figure
 * @property {<T>(action: (widget: Widget) => T) => T | undefined} call
 * @property {() => void} refresh
 * @property {(file: File) => unknown} open Shows the scene in a file.
 * @property {(field: string, error: unknown) => void} showError Says why the panel has closed.
 */

/**
 * Makes a file. Resolves to `undefined` if the panel is closed or the work is cancelled first.
 * @param {Share} share
 * @param {string} extension
 * @param {HTMLDialogElement} dialog
 * @param {(isWanted?: () => boolean) => Promise<void>} turn Resolves when the next slice of work may run, or when the
 * file is no longer wanted.
 * @returns {Promise<Blob | undefined>}
 */
async function makeFile(share, extension, dialog, turn) {
  const canvas = document.createElement("canvas");
  if (extension === "gif") {
    canvas.getContext("2d", { willReadFrequently: true });
    share.startGif();
    const isWanted = () => dialog.open && share.isMakingGif();
    for (await turn(isWanted); isWanted(); await turn(isWanted)) {
      const bytes = share.advanceGif(SLICE, canvas);
      if (bytes) return new Blob([bytes.slice()], { type: "image/gif" });
    }
    return undefined;
  }
  const script = extension === "html" ? await standaloneScript() : "";
  if (extension !== "html" && extension !== "json") {
    do await turn();
    while (dialog.open && !share.advance(SLICE));
  }
  if (!dialog.open) return undefined;
  if (extension !== "png") return new Blob([share.file(extension, script)], { type: FILE_TYPES[extension] });
  share.paint(canvas);
  /** @type {Blob | null} */
  const image = await new Promise((done) => canvas.toBlob(done));
  if (!image) throw new Error("The browser could not make the image.");
  const bytes = new Uint8Array(await image.arrayBuffer());
  return dialog.open ? new Blob([share.sizedPng(bytes, canvas.width).slice()], { type: image.type }) : undefined;
}

/**
 * @param {Element} parent The element that the dialog is added to, so that the figure's styles apply to it.
 * @param {Figure} figure
 */
export function openShare(parent, figure) {
  if (parent.querySelector("dialog")) return;
  const dialog = Object.assign(document.createElement("dialog"), { ariaLabel: "Share and export" });
  const share = figure.call((widget) => widget.share(dialog, BASE));
  if (!share) return figure.refresh();
  hasPages().then((has) => has && dialog.open && share.offerPages());
  let hasFailed = false;
  /** @param {unknown} error */
  const fail = (error) => {
    hasFailed = true;
    dialog.close();
    figure.showError("share", error);
  };
  /** @param {string} message */
  const say = (message) => dialog.querySelector("[role=status]")?.replaceChildren(message);

  /** @type {((value: unknown) => void)[]} */
  const waiting = [];
  const wake = () => waiting.splice(0).forEach((resume) => resume(undefined));
  // Only `turn` hands out new pieces, because only it knows whether the file is still wanted.
  const followWorkers = () => (delegation.update(false), wake());
  /** @type {Delegation} */
  const delegation = new Delegation((action) => (dialog.open ? action(share) : undefined), followWorkers);
  const turn = async (isWanted = () => true) => {
    await pause();
    for (delegation.update(isWanted()); dialog.open && isWanted() && share.waitsForWorkers(); delegation.update(isWanted())) {
      await new Promise((resume) => waiting.push(resume));
    }
  };

  /** Paints the preview of a saved picture once its runs are done. While a GIF is being made, those runs wait. */
  let isPreviewDue = false;
  const preview = async () => {
    if (isPreviewDue) return;
    isPreviewDue = true;
    const isWanted = () => dialog.open && !share.isMakingGif();
    do await turn(isWanted);
    while (isWanted() && !share.advance(SLICE));
    isPreviewDue = false;
    if (isWanted()) share.paintPreview();
  };

  /** @param {string} extension */
  const save = async (extension) => {
    const name = `saddlescope.${extension}`;
    say(`Making ${name}…`);
    try {
      const content = await makeFile(share, extension, dialog, turn);
      say(content ? download(name, content) : "Cancelled.");
    } catch (error) {
      // After a panic the panel cannot be used, so it closes. The reader can correct other errors, such as a bad width.
      if (error instanceof WebAssembly.RuntimeError) throw error;
      say(explained(error).message);
    }
    if (extension === "gif") await preview();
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
    // The figure behind the panel must not take the panel's events for changes of its own.
    event.stopPropagation();
    const target = /** @type {HTMLElement} */ (event.target);
    if (!dialog.open || target.localName === "saddle-scope") return;
    const extension = target.dataset.save;
    if (share.handle(event)) preview().catch(fail);
    // The event may have cancelled a GIF, so whatever waits for the workers must check again.
    wake();
    const file = target instanceof HTMLInputElement && event.type === "change" && target.files?.[0];
    if (file) figure.open(file);
    if (file || (event.type === "click" && target.closest("[data-close]"))) dialog.close();
    else if (event.type === "click" && extension) await save(extension);
    else if (event.type === "click" && "copy" in target.dataset) copy(/** @type {HTMLTextAreaElement} */ (target.previousElementSibling));
  };
  for (const type of formEvents()) dialog.addEventListener(type, (event) => handle(event).catch(fail));
  const closed = () => {
    dialog.remove();
    delegation.dispose();
    wake();
    if (!hasFailed) figure.call((widget) => widget.keepChoices(share));
    release(share);
  };
  dialog.addEventListener("close", closed, { once: true });
  parent.append(dialog);
  dialog.showModal();
  preview().catch(fail);
}
