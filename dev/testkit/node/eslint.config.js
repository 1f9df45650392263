// @ts-check
const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { sourceType: "commonjs" },
    // The type checker knows the globals, and finds undefined names.
    rules: { "no-undef": "off" },
  },
];
