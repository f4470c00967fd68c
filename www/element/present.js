// Present: one figure on the whole screen, magnified for the back of a hall.

/** The figure is laid out on about as many pixels as a screen of 960×540 has, and scaled up from there. */
const LAYOUT_AREA = 960 * 540;

export class Presentation {
  #frame;
  #changed;
  /** @type {AbortController | undefined} While it lasts. */
  #session;

  /**
   * @param {HTMLElement} frame What holds the figure.
   * @param {() => void} changed Called when it begins, ends, or changes its scale.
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
    // The figure leaves the page's flow, and the page must not close up behind it.
    const room = document.createElement("div");
    room.style.cssText = `width: ${frame.offsetWidth}px; max-width: 100%; height: ${frame.offsetHeight}px`;
    frame.after(room);
    signal.addEventListener("abort", () => room.remove());
    // Nor may its scrollbar, or the room kept for one, take a strip of the screen.
    const { style } = document.documentElement;
    const before = { overflow: style.overflow, scrollbarGutter: style.scrollbarGutter };
    Object.assign(style, { overflow: "hidden", scrollbarGutter: "auto" });
    signal.addEventListener("abort", () => Object.assign(style, before));
    frame.dataset.presenting = "";
    const resizes = new ResizeObserver(() => this.#fit());
    resizes.observe(frame);
    signal.addEventListener("abort", () => resizes.disconnect());
    this.#fit();
    // After a click, a drag or a typed number, Space and the arrows are the lecturer's again. Only Tab gives them to a control.
    frame.addEventListener("click", (event) => this.#takeFocusFrom(event), { signal });
    frame.addEventListener("change", (event) => this.#takeFocusFrom(event), { signal });
    try {
      await frame.requestFullscreen();
      document.addEventListener("fullscreenchange", () => frame.matches(":fullscreen") || this.leave(), { signal });
    } catch {
      // A phone, or a frame without `allowfullscreen`, refuses. A popover still covers the window, above any host's transforms.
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
