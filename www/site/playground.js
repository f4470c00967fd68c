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
  /** Firefox refuses an address with more characters than this. Chromium would take seconds to store one. */
  const LONGEST_ADDRESS = 1 << 20;
  /** A link to the site's own tour. That is no author's scene, so Reset does not return to it once it has been closed. */
  const OWN_TOUR = /^(atStep=\d+&)?steps=tour(&v=\d+)?$/;
  let [timer, written] = [0, -GAP];
  /**
   * The link that the reader came with, to which Reset returns; empty for the default scene. The address follows the
   * reader's changes, so this link is kept beside it in the history, where it survives a reload.
   */
  let opened = "";

  /** During a tour the page's introduction is hidden, to make room for the tour's caption. */
  const makeRoom = (scene = figure.scene) => document.body.toggleAttribute("data-touring", Boolean(scene?.steps));
  /**
   * Returns whether the browser took the address.
   * @param {string} address
   */
  const replaceAddress = (address) => {
    try {
      if (address.length > LONGEST_ADDRESS) return false;
      history.replaceState({ opened }, "", address);
      return true;
    } catch {
      return false;
    }
  };
  const write = () => {
    written = performance.now();
    const [page, link] = [location.href.split("#")[0], figure.link];
    // If the link is too long, the address must name no scene rather than an earlier one. A browser that refuses even
    // that address has had too many changes, and takes them again after a while.
    if (link && !replaceAddress(`${page}#${link}`) && !replaceAddress(page)) timer = setTimeout(write, 1000);
  };
  /** @param {boolean} isRestricted Whether the figure has only the controls that its link names. */
  const restrict = (isRestricted) => {
    restricted.hidden = !isRestricted;
    if (isRestricted) figure.removeAttribute("controls");
    else if (!figure.hasAttribute("controls")) figure.setAttribute("controls", "compact");
  };
  const read = () => {
    clearTimeout(timer);
    const link = location.hash.slice(1);
    const before = opened;
    opened = link && (history.state?.opened ?? (OWN_TOUR.test(link) ? opened : link));
    if (opened === link || opened !== before) figure.link = opened;
    if (opened !== link) defined.then(() => figure.show(link));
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
