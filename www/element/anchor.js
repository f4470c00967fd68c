// Keeps the menu of views under the reader's finger. On a phone that menu is below the picture, and the picture's
// height changes with the view.

/**
 * The scrollable ancestors of an element, from the innermost outwards, including those beyond slots and shadow roots.
 * @param {Element} element
 * @returns {(Element | Window)[]}
 */
function scrollersOf(element) {
  const parent = element.assignedSlot ?? element.parentElement ?? /** @type {ShadowRoot} */ (element.getRootNode()).host;
  if (!(parent instanceof Element)) return [window];
  return /auto|scroll/.test(getComputedStyle(parent).overflowY) ? [parent, ...scrollersOf(parent)] : scrollersOf(parent);
}

/**
 * After a change of view, scrolls the page so that the menu is where it was. Browsers with scroll anchoring do this
 * themselves.
 * @param {HTMLElement} frame The ancestor of all controls. An event bubbles up to it after the page has been updated.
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
    // If an inner box cannot scroll far enough, the next box outwards scrolls the rest of the way.
    for (const box of scrollersOf(menu)) {
      box.scrollBy({ top: menu.getBoundingClientRect().top - top, behavior: "instant" });
    }
  };
  for (const type of ["click", "change"]) {
    frame.addEventListener(type, note, { signal, capture: true });
    frame.addEventListener(type, restore, { signal });
  }
}
