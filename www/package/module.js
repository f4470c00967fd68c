// What `import … from "saddlescope"` gives. The build puts it beside saddlescope.js, which sets the global.
import "./saddlescope.js";

export const { solve, minimax, readFile } = globalThis.Saddlescope;
