// Presentation mode: one figure fills the screen, magnified so that it can be read from the back of a lecture hall.

/** The figure is laid out on about as many pixels as a screen of 960×540 has, and scaled up from there. */
const LAYOUT_AREA = 960 * 540;

export class Presentation {
  #frame;
  #changed;
  /** @type {AbortController | undefined} Defined while the figure is being presented. */
  #session;

  /**
   * @param {HTMLElement} frame The element that holds the figure.
   * @param {() => void} changed Called when the presentation begins, ends or changes its scale.
   */
  constructor(frame, changed) {
    this.#frame = frame;
    this.#changed = changed;
  }

  get isOn() {
    return this.#session !== undefined;
  }

  async enter() {
    if (this.#session) return;
    const [frame, { signal }] = [this.#frame, (this.#session = new AbortController())];
    // The figure leaves the page's layout, so a spacer of the same size keeps the rest of the page where it is.
    const room = document.createElement("div");
    room.style.cssText = `width: ${frame.offsetWidth}px; max-width: 100%; height: ${frame.offsetHeight}px`;
    frame.after(room);
    signal.addEventListener("abort", () => room.remove());
    // The page's scrollbar, or the gutter reserved for one, would otherwise cover a strip of the screen.
    const { style } = document.documentElement;
    const before = { overflow: style.overflow, scrollbarGutter: style.scrollbarGutter };
    Object.assign(style, { overflow: "hidden", scrollbarGutter: "auto" });
    signal.addEventListener("abort", () => Object.assign(style, before));
    frame.dataset.presenting = "";
    const resizes = new ResizeObserver(() => this.#fit());
    resizes.observe(frame);
    signal.addEventListener("abort", () => resizes.disconnect());
    this.#fit();
    // After a click, a drag or a typed number, the focus returns to the figure, so that Space and the arrow keys drive
    // the timeline again. A control keeps the focus only if the lecturer reached it with Tab.
    frame.addEventListener("click", (event) => this.#takeFocusFrom(event), { signal });
    frame.addEventListener("change", (event) => this.#takeFocusFrom(event), { signal });
    try {
      await frame.requestFullscreen();
      document.addEventListener("fullscreenchange", () => frame.matches(":fullscreen") || this.leave(), { signal });
    } catch {
      // Phones, and frames without `allowfullscreen`, refuse full screen. A popover still covers the whole window, even
      // if the host has applied a CSS transform to an ancestor.
      if (!signal.aborted) Object.assign(frame, { popover: "manual" }).showPopover?.();
    }
    frame.focus({ preventScroll: true });
  }

  leave() {
    if (!this.#session) return;
    const frame = this.#frame;
    this.#session.abort();
    this.#session = undefined;
    if (frame.matches(":fullscreen")) document.exitFullscreen().catch(() => {});
    for (const name of ["popover", "data-presenting"]) frame.removeAttribute(name);
    this.#changed();
    frame.focus({ preventScroll: true });
  }

  #fit() {
    const { clientWidth, clientHeight } = this.#frame;
    this.#frame.style.setProperty("--scale", String(Math.max(1, Math.sqrt((clientWidth * clientHeight) / LAYOUT_AREA))));
    this.#changed();
  }

  /** @param {Event} event */
  #takeFocusFrom(event) {
    const target = /** @type {Element} */ (event.target);
    const isDone = event instanceof MouseEvent ? event.detail > 0 : target.matches(":hover, .number");
    const staysInUse = target.matches(event.type === "click" ? "select, option, .typed, .number" : ".typed");
    if (isDone && !staysInUse) this.#frame.focus({ preventScroll: true });
  }
}
