// On a phone the menu of views is under the picture, whose height changes with the view.

/**
 * The boxes round an element that can scroll, from the inside out, through slots and shadow roots.
 * @param {Element} element
 * @returns {(Element | Window)[]}
 */
function scrollersOf(element) {
  const parent = element.assignedSlot ?? element.parentElement ?? /** @type {ShadowRoot} */ (element.getRootNode()).host;
  if (!(parent instanceof Element)) return [window];
  return /auto|scroll/.test(getComputedStyle(parent).overflowY) ? [parent, ...scrollersOf(parent)] : scrollersOf(parent);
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
  const restore = () => {
    if (!menu?.isConnected) return;
    // What an inner box cannot make up for is left to the next.
    for (const box of scrollersOf(menu)) {
      box.scrollBy({ top: menu.getBoundingClientRect().top - top, behavior: "instant" });
    }
  };
  for (const type of ["click", "change"]) {
    frame.addEventListener(type, note, { signal, capture: true });
    frame.addEventListener(type, restore, { signal });
  }
}
