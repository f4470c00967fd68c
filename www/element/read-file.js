// `Saddlescope.readFile`.
import { readFile as readBytes } from "#crate";
import { engine } from "./engine.js";
import { explained } from "./faults.js";

/**
 * Reads `content` as the `file` of a scene's problem, with the problem's options for a table.
 * @param {object | string} scene The scene, or its JSON.
 * @param {string | Blob | ArrayBuffer | ArrayBufferView<ArrayBuffer>} content
 * @returns {Promise<import("../package/saddlescope.js").Reading>}
 */
export async function readFile(scene, content) {
  // A Blob would turn any other value into text, such as "undefined", and the error would then blame the file.
  const isBytes = ArrayBuffer.isView(content) || content instanceof ArrayBuffer || content instanceof Blob;
  if (!isBytes && typeof content !== "string") throw new Error("content: must be text, a Blob or bytes");
  const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
  await engine();
  try {
    return readBytes(typeof scene === "string" ? scene : JSON.stringify(scene ?? null), bytes);
  } catch (error) {
    throw explained(error);
  }
}
