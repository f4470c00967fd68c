// Keeps the playground's scene in the address bar, and takes dropped scenes. The element itself never touches a page's address.
{
  const figure = /** @type {import("../package/saddlescope.js").SaddleScopeElement} */ (document.querySelector("saddle-scope"));
  const defined = customElements.whenDefined("saddle-scope");
  const restricted = /** @type {HTMLElement} */ (document.getElementById("restricted"));
  /**
   * Safari throws if the address changes 100 times in 10 seconds. So the address is written only after the scene has
   * been unchanged for REST milliseconds, and at least GAP milliseconds after the last write.
   */
  const [REST, GAP] = [60, 200];
  /** Chromium cannot open an address of over 2 MiB, and takes seconds to store one. */
  const LONGEST_LINK = 2e6;
  let [timer, written] = [0, -GAP];

  /** During a tour the page's introduction is hidden, to make room for the tour's caption. */
  const makeRoom = (scene = figure.scene) => document.body.toggleAttribute("data-touring", Boolean(scene?.steps));
  const write = () => {
    written = performance.now();
    const link = figure.link;
    try {
      if (link) history.replaceState(null, "", link.length > LONGEST_LINK ? location.pathname + location.search : `#${link}`);
    } catch {
      timer = setTimeout(write, 1000);
    }
  };
  /** @param {boolean} isRestricted Whether the figure has only the controls that its link names. */
  const restrict = (isRestricted) => {
    restricted.hidden = !isRestricted;
    if (isRestricted) figure.removeAttribute("controls");
    else if (!figure.hasAttribute("controls")) figure.setAttribute("controls", "all");
  };
  const read = () => {
    clearTimeout(timer);
    figure.link = location.hash.slice(1);
    defined.then(() => figure.ready).then(() => restrict((figure.scene?.view?.controls ?? "all") !== "all"));
  };

  figure.addEventListener("change", (event) => {
    makeRoom(/** @type {CustomEvent} */ (event).detail);
    clearTimeout(timer);
    timer = setTimeout(write, Math.max(REST, written + GAP - performance.now()));
  });
  addEventListener("hashchange", read);
  restricted.querySelector("button")?.addEventListener("click", () => restrict(false));
  // The playground is the whole page, so the keys for undo, redo and help work even when the focus is outside the
  // figure.
  addEventListener("keydown", (event) => {
    if (event.composedPath().includes(figure) || !/^[?yz]$/i.test(event.key)) return;
    if (!figure.dispatchEvent(new KeyboardEvent(event.type, event))) event.preventDefault();
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    defined.then(() => figure.open(file));
  });
  document.querySelector("script[src^='element.js']")?.addEventListener("error", () => {
    const why = "The playground could not be loaded; check the connection and reload the page.";
    figure.prepend(Object.assign(document.createElement("p"), { role: "note", textContent: why }));
    if (document.documentElement.dataset.opens === "link") figure.querySelector("[data-first-picture]")?.remove();
  });
  // This runs before the element is defined, so that the link's scene is the first that it shows.
  const linked = location.hash.length > 1;
  if (linked) read();
  // An address that came with a fragment is not rewritten, so that the reader can still correct a damaged link.
  defined.then(() => figure.ready).then(linked ? () => makeRoom() : write);
}
