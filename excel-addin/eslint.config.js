import js from "@eslint/js";
import globals from "globals";

const page = {
  ...globals.browser,
  CATALOGUE: "readonly",
  CustomFunctions: "readonly",
  Excel: "readonly",
  Office: "readonly",
};

export default [
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "max-lines": ["error", 400],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["src/**/*.js"], languageOptions: { globals: page } },
  { files: ["src/functions.js"], languageOptions: { sourceType: "script" } },
  // Tests run in Node, and send some of their functions to run in the page.
  { files: ["test/**/*.js"], languageOptions: { globals: { ...globals.node, ...page } } },
];
