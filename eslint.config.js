import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["python", "dist", "target"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error", "no-var": "error" } },
  { files: ["www/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["www/element/*.js", "www/package/*.js"], languageOptions: { sourceType: "module" } },
  { files: ["www/element/*.js"], languageOptions: { globals: { bundle: "readonly", PACKED_WASM: "readonly", WASM_FILE: "readonly" } } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  {
    files: ["tests/**/*.js", "benches/**/*.js", "scripts/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, Saddlescope: "readonly" } },
  },
];
