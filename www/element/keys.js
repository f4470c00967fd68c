// Which keys belong to a control and which to the host. Seen from outside a shadow root, a key typed into a
// field looks like one typed on the page, and slide decks and notebooks would act on it.

const ARROWS = /^(Arrow\w+|Home|End)$/;

/** @type {Element | undefined} The field whose text has changed, but has not gone to the scene. Undo is then the field's own. */
let unsent;

/** @param {KeyboardEvent} event */
function belongsToControl({ target, key, ctrlKey, metaKey, altKey }) {
  if (!(target instanceof Element) || /^(Page\w+|Tab|F\d+)$/.test(key)) return false;
  if (target.closest("dialog")) return true;
  if ((ctrlKey || metaKey) && /^[yz]$/i.test(key)) return target === unsent;
  if (key === "Escape" || ctrlKey || metaKey || altKey) return false;
  if (target.matches("[type=range]")) return ARROWS.test(key);
  if (target.matches("button, summary, [type=checkbox]")) return key === " " || key === "Enter" || (ARROWS.test(key) && !target.closest("[data-presenting]"));
  return target.matches("input, textarea, select");
}

/**
 * Keeps a control's keys inside `root`, and lets a presenter's PageUp and PageDown through untouched.
 * @param {Element} root
 * @param {AbortSignal} signal
 */
export function routeKeys(root, signal) {
  /** @type {string | undefined} While a page key is being handled: the value of the control that has the focus. */
  let held;

  /** @param {Event} event */
  const sort = (event) => {
    if (!(event instanceof KeyboardEvent)) return;
    if (belongsToControl(event)) event.stopPropagation();
    const control = /** @type {HTMLInputElement} */ (event.target);
    held = undefined;
    if (event.type === "keydown" && event.key.startsWith("Page") && control.matches("[type=range], select")) {
      held = control.value;
      setTimeout(() => (held = undefined));
    }
  };
  for (const type of ["keydown", "keypress", "keyup"]) root.addEventListener(type, sort, { signal });

  /** @param {Event} event */
  const noteTyping = ({ type, target }) => {
    unsent = type === "input" && target instanceof Element && target.matches(".typed:not([data-live])") ? target : undefined;
  };
  for (const type of ["input", "change", "focusout"]) root.addEventListener(type, noteTyping, { signal });

  // A slider or a menu takes a page key too. Cancelling the key would hide it from some hosts, so this undoes it.
  /** @param {Event} event */
  const undo = (event) => {
    if (held === undefined) return;
    event.stopImmediatePropagation();
    /** @type {HTMLInputElement} */ (event.target).value = held;
  };
  for (const type of ["input", "change"]) root.addEventListener(type, undo, { signal, capture: true });
}

/**
 * Offers the figure the keys that none of its controls has kept. While it is presented, the host gets none.
 * @param {HTMLElement} host
 * @param {{ isPresenting(): boolean, take(event: KeyboardEvent): boolean }} figure `take` says whether a key meant something.
 * @param {AbortSignal} signal
 */
export function offerKeys(host, { isPresenting, take }, signal) {
  /** @param {Event} event */
  const offer = (event) => {
    const isTaken = event.type === "keydown" && take(/** @type {KeyboardEvent} */ (event));
    if (isTaken) event.preventDefault();
    if (isTaken || isPresenting()) event.stopPropagation();
  };
  /** @param {Event} event The focus falls to the page when the control that had it goes. */
  const offerStray = (event) => isPresenting() && !event.composedPath().includes(host) && offer(event);
  for (const type of ["keydown", "keypress", "keyup"]) {
    host.addEventListener(type, offer, { signal });
    addEventListener(type, offerStray, { signal, capture: true });
  }
}
