import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error", "no-var": "error" } },
  { files: ["www/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["www/package/*.js"], languageOptions: { sourceType: "module" } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  {
    files: ["tests/**/*.js", "benches/**/*.js", "scripts/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, Saddlescope: "readonly" } },
  },
];
