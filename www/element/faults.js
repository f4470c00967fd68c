// Turns what was thrown into words for the reader, a Rust panic included.
import { takePanic } from "#crate";

/**
 * The error to pass on. A panic reaches JavaScript as a bare trap; this gives it back its message and place, and logs it.
 * @param {unknown} thrown
 */
export function explained(thrown) {
  const panic = globalThis.WebAssembly && thrown instanceof WebAssembly.RuntimeError ? takePanic() : undefined;
  if (panic === undefined) return thrown instanceof Error ? thrown : new Error(String(thrown));
  const error = new Error(`Saddlescope ${panic}`, { cause: thrown });
  console.error(error);
  return error;
}

/**
 * A paragraph that says what has gone wrong, and why. It needs no style sheet.
 * @param {string} what
 * @param {unknown} thrown
 */
export function faultNote(what, thrown) {
  const note = Object.assign(document.createElement("p"), { role: "note", textContent: `${what}. (${explained(thrown).message})` });
  note.style.cssText = "font-size: 0.85em; font-style: italic; overflow-wrap: anywhere";
  return note;
}

/**
 * Frees one of the crate's objects. One that panicked in a call is still borrowed, and is left where it is.
 * @param {{ free(): void } | undefined} object
 */
export function release(object) {
  try {
    object?.free();
  } catch {
    // This error would only hide the panic's.
  }
}
