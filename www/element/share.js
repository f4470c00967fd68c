// Opens the Share panel, and does for it what only a script can: copy, save and open.
/* global BASE, complete, pause */
/* exported download, openShare */

/** @type {Record<string, string>} */
const FILE_TYPES = { html: "text/html", svg: "image/svg+xml", csv: "text/csv", json: "application/json" };

/**
 * @param {string} name
 * @param {Blob} content
 */
function download(name, content) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {Element} parent Where the dialog goes, to take the figure's style.
 * @param {string} scene As JSON.
 * @param {(file: File) => void} open Shows the scene in a file.
 */
async function openShare(parent, scene, open) {
  const { engine, source } = await complete();
  const crate = await engine();
  if (parent.querySelector("dialog")) return;
  const dialog = Object.assign(document.createElement("dialog"), { ariaLabel: "Share and export" });
  const share = new crate.Share(dialog, scene, BASE);
  /** @param {string} message */
  const say = (message) => dialog.querySelector("[role=status]")?.replaceChildren(message);

  /** @param {string} extension */
  const save = async (extension) => {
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
      content = new Blob([share.file(extension, extension === "html" ? source() : "")], { type: FILE_TYPES[extension] });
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
  const handle = (event) => {
    // Nothing in here is a change of the figure behind.
    event.stopPropagation();
    const target = /** @type {HTMLElement} */ (event.target);
    if (!dialog.open || target.localName === "saddle-scope") return;
    share.handle(event);
    const file = target instanceof HTMLInputElement && event.type === "change" && target.files?.[0];
    if (file) open(file);
    if (file || (event.type === "click" && target.closest("[data-close]"))) dialog.close();
    else if (event.type === "click" && target.dataset.save) save(target.dataset.save);
    else if (event.type === "click" && "copy" in target.dataset) copy(/** @type {HTMLTextAreaElement} */ (target.previousElementSibling));
  };
  for (const type of ["click", "input", "change"]) dialog.addEventListener(type, handle);
  dialog.addEventListener("close", () => (dialog.remove(), share.free()), { once: true });
  parent.append(dialog);
  dialog.showModal();
}
