import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["python/saddlescope/widget.js", "dist", "target"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error", "no-var": "error" } },
  { files: ["www/**/*.js", "python/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["www/element/*.js", "www/package/*.js", "python/**/*.js"], languageOptions: { sourceType: "module" } },
  { files: ["www/element/*.js"], languageOptions: { globals: { SOURCE: "readonly", PACKED_WASM: "readonly", WASM_FILE: "readonly" } } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  {
    files: ["tests/**/*.js", "benches/**/*.js", "scripts/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, Saddlescope: "readonly" } },
  },
];
