// @ts-check
// For the dashboard's scripts, which are modules.
module.exports = [...require("./eslint.config.js"), { languageOptions: { sourceType: "module" } }];
