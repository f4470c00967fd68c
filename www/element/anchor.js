// On a phone the menu of views is under the picture, whose height changes with the view.

/**
 * @param {EventTarget} target
 * @returns {target is Element}
 */
function scrolls(target) {
  return target instanceof Element && /auto|scroll/.test(getComputedStyle(target).overflowY);
}

/**
 * Scrolls what holds the figure so that the menu stays under the finger, in a browser that does not anchor its scrolling itself.
 * @param {HTMLElement} frame Round the controls, which have been patched by the time that an event comes back up to it.
 * @param {AbortSignal} signal
 */
export function anchorViewMenu(frame, signal) {
  if (CSS.supports("overflow-anchor: auto")) return;
  /** @type {Element | null} */
  let menu = null;
  let top = 0;
  /** @param {Event} event */
  const note = ({ target }) => {
    menu = /** @type {Element} */ (target).closest(".tabs");
    top = menu?.getBoundingClientRect().top ?? 0;
  };
  /** @param {Event} event */
  const restore = (event) => {
    if (!menu?.isConnected) return;
    // What an inner box cannot make up for is left to the next.
    for (const box of [...event.composedPath().filter(scrolls), window]) {
      box.scrollBy({ top: menu.getBoundingClientRect().top - top, behavior: "instant" });
    }
  };
  for (const type of ["click", "change"]) {
    frame.addEventListener(type, note, { signal, capture: true });
    frame.addEventListener(type, restore, { signal });
  }
}
