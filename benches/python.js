// Runs the benchmarks' Python halves.
import { execFileSync } from "node:child_process";

/** What a script in this folder prints as JSON. */
export function python(script, ...words) {
  // These variables can pin OpenBLAS to an old, slow kernel, which would flatter us.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return JSON.parse(execFileSync("python", [new URL(script, import.meta.url).pathname, ...words], { env }));
}
