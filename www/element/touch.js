// Handles touches, so that a finger can scroll past a slider, and a drag in the figure does not turn a slide.

/** A finger that has moved this many pixels sideways is dragging a slider. */
const SIDEWAYS = 6;

/**
 * Stops reveal.js from taking a drag in the figure for a swipe. It cannot see into the shadow root, so its attribute
 * `data-prevent-swipe` is set on the `host` whenever a touch begins on something draggable.
 * @param {HTMLElement} host
 * @param {HTMLElement} frame
 * @param {AbortSignal} signal
 */
export function claimSwipes(host, frame, signal) {
  /** @param {PointerEvent} event */
  const claim = ({ target, pointerType }) => {
    const isDragged = /** @type {Element} */ (target).closest("[data-prevent-swipe], [type=range], [data-presenting], dialog");
    if (pointerType !== "mouse") host.toggleAttribute("data-prevent-swipe", isDragged !== null);
  };
  frame.addEventListener("pointerdown", claim, { signal, capture: true });
}

/**
 * A browser moves a slider's knob to a finger at once, even if the finger is only starting to scroll the page. This
 * delays the change until the finger moves sideways or is lifted.
 * @param {HTMLElement} frame
 * @param {AbortSignal} signal
 */
export function holdBackSliders(frame, signal) {
  /** @type {{ slider: HTMLInputElement, x: number, y: number, before: string, asked?: string } | undefined} */
  let touch;
  const options = { signal, capture: true };

  const release = () => {
    const { slider, asked } = touch ?? {};
    touch = undefined;
    if (slider && asked !== undefined) Object.assign(slider, { value: asked }).dispatchEvent(new Event("input", { bubbles: true }));
  };
  /** @param {PointerEvent} event */
  const press = ({ target: slider, pointerType, clientX: x, clientY: y }) => {
    const isHeldBack = pointerType === "touch" && slider instanceof HTMLInputElement && slider.type === "range";
    touch = isHeldBack ? { slider, x, y, before: slider.value } : undefined;
  };
  /** @param {PointerEvent} event */
  const move = ({ clientX, clientY }) => {
    if (touch && Math.abs(clientX - touch.x) > Math.max(SIDEWAYS, Math.abs(clientY - touch.y))) release();
  };
  /** @param {Event} event */
  const holdBack = (event) => {
    if (event.target !== touch?.slider) return;
    event.stopImmediatePropagation();
    [touch.asked, touch.slider.value] = [touch.slider.value, touch.before];
  };
  frame.addEventListener("pointerdown", press, options);
  frame.addEventListener("pointermove", move, options);
  // A touch that becomes a scroll has no `pointerup`.
  frame.addEventListener("pointerup", release, options);
  frame.addEventListener("input", holdBack, options);
  for (const type of ["touchend", "touchcancel"]) frame.addEventListener(type, () => (touch = undefined), options);
}
