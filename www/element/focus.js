// Keeps the keyboard's focus inside a figure when the control that has it is removed.

/**
 * Runs `update`, which may change the controls in `root`. If it removes the focused control, the focus moves to the
 * nearest ancestor that remains, so that Tab goes on from the same part of the figure.
 * @template T
 * @param {HTMLElement} root
 * @param {() => T} update
 */
export function keepingFocus(root, update) {
  const focused = /** @type {ShadowRoot} */ (root.getRootNode()).activeElement;
  /** @type {HTMLElement[]} */
  const ancestors = [];
  for (let one = focused?.parentElement; one && root.contains(one); one = one.parentElement) ancestors.push(one);
  const result = update();
  if (focused && !focused.isConnected) {
    // An element with `display: contents` has no box, and cannot take the focus.
    const heir = ancestors.find((one) => one.isConnected && one.getClientRects().length > 0);
    if (heir) Object.assign(heir, { tabIndex: -1 }).focus({ preventScroll: true });
  }
  return result;
}
