import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "app/static/vendor/", "build/", "data/", "demo-data/"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" } },
  { files: ["app/static/**"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  { ignores: ["app/static/**"], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
];
