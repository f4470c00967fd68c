// Finds the WebAssembly. saddlescope.js has it inside; the site's element.js fetches it.

/** The tag that loaded this script, unless that is a module or a worker. */
const SCRIPT = /** @type {HTMLScriptElement | null | undefined} */ (globalThis.document?.currentScript);

/** The address of the folder that this script came from; empty if it is inline or a module. */
export const BASE = SCRIPT?.src?.replace(/[^/?#]*([?#].*)?$/, "") ?? "";

/** @type {Promise<string> | undefined} */
let borrowed;

/** Leaves the packed wasm on this script's tag, where element.js looks for it if it was the one to add that tag. */
export function lendPackedWasm() {
  if (SCRIPT && PACKED_WASM) Reflect.set(SCRIPT, WASM_FILE, PACKED_WASM);
}

/** The wasm, gzipped, in base64. element.js gets it by running saddlescope.js, which works even where `fetch` does not. */
function packedWasm() {
  return (
    PACKED_WASM ??
    (borrowed ??= new Promise((found, failed) => {
      // The query keeps a cache from answering with an older build.
      const script = Object.assign(document.createElement("script"), { src: `${BASE}saddlescope.js?${WASM_FILE}` });
      /** @param {string} why */
      const fail = (why) => {
        borrowed = undefined;
        failed(new Error(why));
      };
      script.onload = () => (WASM_FILE in script ? found(Reflect.get(script, WASM_FILE)) : fail("the site has changed; reload the page"));
      script.onerror = () => fail("saddlescope.js could not be loaded; check the connection and try again");
      document.head.append(script);
    }))
  );
}

/** The source of saddlescope.js. */
export async function standaloneScript() {
  return `(${bundle})("${await packedWasm()}");`;
}

/** The source of this script without the wasm, for a worker that is handed it by its page. */
export function workerScript() {
  return `(${bundle})();`;
}

/** @param {string} packed */
async function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
}

/** Compiles the file as it arrives. Gives nothing if it cannot be had. */
async function compileFile() {
  // A page opened from disk, or in a sandboxed frame, is a stranger to its own files and may not fetch them.
  if (location.protocol === "file:" || globalThis.origin === "null") return undefined;
  const response = await fetch(BASE + WASM_FILE).catch(() => undefined);
  if (!response?.ok) return undefined;
  const type = "application/wasm";
  // Only a response of exactly this type may be streamed. Wrapping one loses the browser's cache of compiled code.
  const typed = response.headers.get("content-type") === type ? response : new Response(response.body, { headers: { "content-type": type } });
  // This fails if the connection breaks, or the host has answered with a page of its own.
  return WebAssembly.compileStreaming(typed).catch(() => undefined);
}

/**
 * The wasm, compiled if it could be streamed.
 * @returns {Promise<WebAssembly.Module | ArrayBuffer>}
 */
export async function loadWasm() {
  return (PACKED_WASM ? undefined : await compileFile()) ?? unpack(await packedWasm());
}
