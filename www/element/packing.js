// A reordering of the wasm's bytes after which gzip packs it a twentieth smaller.
//
// Most instructions are an opcode and the index of a local, or a constant. Sequences of opcodes repeat far more often than
// those numbers do, so the numbers are moved to the end, backwards. Any bytes can be reordered so, and put back.

/**
 * Copies each byte between its place in the wasm and its place when sorted.
 * @param {Uint8Array} from
 * @param {boolean} isSorted Whether `from` is.
 */
function reordered(from, isSorted) {
  const to = new Uint8Array(from.length);
  let [front, back, isNumber] = [0, from.length, false];
  for (let place = 0; place < from.length; place++) {
    /** @type {number} */
    const sorted = isNumber ? --back : front++;
    const byte = (to[isSorted ? place : sorted] = from[isSorted ? sorted : place]);
    // These are local.get, local.set, local.tee and i32.const. A number's last byte is under 128.
    isNumber = isNumber ? byte >= 128 : (byte >= 0x20 && byte <= 0x22) || byte === 0x41;
  }
  return to;
}

/** @param {Uint8Array} wasm */
export const sortedForGzip = (wasm) => reordered(wasm, false);

/** @param {Uint8Array} sorted */
export const unsorted = (sorted) => reordered(sorted, true);
