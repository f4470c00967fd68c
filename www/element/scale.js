// Watches for changes of the scale at which a figure is shown, since the resolution that its canvases need follows it.

/**
 * Calls `changed` whenever a CSS pixel of `host` may have come to cover another number of device pixels, until `signal`
 * aborts.
 * @param {Element} host
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchScale(host, changed, signal) {
  // A slide is rescaled with the window.
  addEventListener("resize", changed, { signal });

  // A slide may also zoom or turn into place. When it returns from reveal.js's overview, there is no transition.
  /** @param {Event} event */
  const moved = ({ target }) => /** @type {Node} */ (target).contains(host) && changed();
  for (const type of ["transitionend", "animationend", "overviewhidden"]) document.addEventListener(type, moved, { signal });

  // Moving to another screen does not always fire a `resize` event.
  const watchResolution = () =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => (watchResolution(), changed()), { signal, once: true });
  watchResolution();
}
