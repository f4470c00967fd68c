// What the home page does round its figure: loads the typefaces, begins and ends the tour, and skips to the sliders.
{
  const figure = /** @type {import("../package/saddlescope.js").SaddleScopeElement} */ (document.querySelector("saddle-scope"));
  const lead = /** @type {HTMLElement} */ (document.querySelector(".lead"));
  /** The second click of a double click comes within this many milliseconds. */
  const DOUBLE_CLICK = 500;

  /** @param {string} selector */
  const focusInFigure = async (selector) => {
    await customElements.whenDefined("saddle-scope");
    await figure.ready;
    /** @type {HTMLElement | null | undefined} */ (figure.shadowRoot?.querySelector(selector))?.focus();
  };

  // The typefaces wait until the first picture and the figure's script have arrived, so that they delay neither.
  addEventListener("load", async () => {
    await customElements.whenDefined("saddle-scope");
    document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href: "fonts.css" }));
  });

  document.getElementById("skip")?.addEventListener("click", () => focusInFigure(".sliders input"));

  // The tour's bar takes the place of the invitation, so the second click of a double click must neither reach the
  // figure nor take the focus from it.
  lead.querySelector(".invitation")?.addEventListener("click", () => {
    figure.style.pointerEvents = "none";
    setTimeout(() => (figure.style.pointerEvents = ""), DOUBLE_CLICK);
    addEventListener("mousedown", (event) => event.preventDefault(), { signal: AbortSignal.timeout(DOUBLE_CLICK) });
    addEventListener("hashchange", () => setTimeout(() => focusInFigure(".steps .button")), { once: true });
  });

  // The address still names the site's own tour when the figure reports that the tour has ended.
  figure.addEventListener("change", (event) => {
    if (location.hash.includes("steps=tour") && !(/** @type {CustomEvent} */ (event).detail?.steps)) lead.dataset.toured = "";
  });
}
