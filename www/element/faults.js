// Turns a thrown value, including a Rust panic, into a message for the reader.
import { takePanic } from "#crate";

/**
 * Converts a thrown value into an `Error`. A Rust panic reaches JavaScript as a wasm trap with no message, so this
 * fetches the panic's message and source location from the crate, and logs them.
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
 * Frees one of the crate's objects. An object whose method panicked is still borrowed and cannot be freed, so it leaks.
 * @param {{ free(): void } | undefined} object
 */
export function release(object) {
  try {
    object?.free();
  } catch {
    // Throwing this error would hide the panic that caused it.
  }
}
