// Loads the WebAssembly. saddlescope.js contains it, while the site's element.js fetches it as a separate file.
import { wholeScript } from "./script.js";

/** The tag that loaded this script. A module or a worker has none. */
const SCRIPT = /** @type {HTMLScriptElement | null | undefined} */ (globalThis.document?.currentScript);

/** The address of the folder that this script came from; empty if it is inline or a module. */
export const BASE = SCRIPT?.src?.replace(/[^/?#]*([?#].*)?$/, "") ?? "";

/**
 * Whether the site's pages are in the folder `BASE`. element.js always comes with them, but an author may have copied
 * saddlescope.js alone.
 */
export async function hasPages() {
  if (!PACKED_WASM || !BASE.startsWith("http")) return !PACKED_WASM;
  const page = await fetch(`${BASE}embed.html`).then((response) => response.text()).catch(() => "");
  return page.includes("<saddle-scope fill");
}

/** The gzipped wasm, in base64. element.js has this only if fetching the wasm's file failed. */
let packed = PACKED_WASM;
/** @type {Promise<Blob> | undefined} The fetched wasm, kept so that saving an HTML page needs no second download. */
let fetched;

/** Stores the packed wasm on this script's tag. `loadPacked` reads it from there, in the element.js that added the tag. */
export function offerPackedWasm() {
  if (SCRIPT && PACKED_WASM) Reflect.set(SCRIPT, WASM_FILE, PACKED_WASM);
}

/**
 * Gets the packed wasm by running saddlescope.js, which works even where `fetch` does not.
 * @returns {Promise<string>}
 */
function loadPacked() {
  return new Promise((found, failed) => {
    // The query keeps a cache from answering with an older build.
    const script = Object.assign(document.createElement("script"), { src: `${BASE}saddlescope.js?${WASM_FILE}` });
    script.onload = () => (WASM_FILE in script ? found(Reflect.get(script, WASM_FILE)) : failed(new Error("the site has changed; reload the page")));
    script.onerror = () => failed(new Error("saddlescope.js could not be loaded; check the connection and reload the page"));
    document.head.append(script);
  });
}

/** The source of saddlescope.js, once the wasm has been loaded. */
export async function standaloneScript() {
  return wholeScript(SOURCE, packed ?? (await fetched?.then(pack)));
}

/** The source of this script without the wasm. A worker gets the wasm from its page. */
export function workerScript() {
  return wholeScript(SOURCE);
}

/** @param {Blob} wasm */
async function pack(wasm) {
  const gzipped = await new Response(wasm.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return btoa(Array.from(new Uint8Array(gzipped), (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {string} base64 */
async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
}

/** Compiles the wasm's file while it downloads. Resolves to `undefined` if the file cannot be fetched. */
async function compileFile() {
  // A page opened from disk, or in a sandboxed frame, has no origin, and may not fetch even the files beside it.
  if (location.protocol === "file:" || globalThis.origin === "null") return undefined;
  const response = await fetch(BASE + WASM_FILE).catch(() => undefined);
  if (!response?.ok) return undefined;
  const [copy, type] = [response.clone(), "application/wasm"];
  // Streaming needs exactly this content type. The response is wrapped only if the host sent another type, because a
  // wrapped response bypasses the browser's cache of compiled code.
  const typed = response.headers.get("content-type") === type ? response : new Response(response.body, { headers: { "content-type": type } });
  // This fails if the connection breaks, or the host has answered with a page of its own.
  const module = await WebAssembly.compileStreaming(typed).catch(() => undefined);
  if (module) fetched = copy.blob();
  return module;
}

/**
 * The wasm, compiled if it could be streamed.
 * @returns {Promise<WebAssembly.Module | ArrayBuffer>}
 */
export async function loadWasm() {
  if (packed) return unpack(packed);
  return (await compileFile()) ?? unpack((packed = await loadPacked()));
}
