import js from "@eslint/js";

export default [
  js.configs.recommended,
  { languageOptions: { globals: { console: "readonly", performance: "readonly" } } },
  {
    files: ["**/widget.js"],
    languageOptions: { globals: { document: "readonly", window: "readonly", HTMLAnchorElement: "readonly" } },
  },
];
