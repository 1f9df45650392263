// Decodes events and accounts with Pump.fun's own SDK, and prints their fields, integers as decimal text.
// Usage: read-pump-sdk.js DECODER:BASE64...   such as TradeEventBc:vdt/… or Global:p+jo…
// @ts-check
const { PUMP_SDK } = require("@pump-fun/pump-sdk");

const DISCRIMINATOR_LENGTH = 8;

const decoded = process.argv.slice(2).map((argument) => {
  const [decoder, base64] = argument.split(":");
  const data = Buffer.from(base64, "base64");
  const input = decoder.includes("Event") ? data.subarray(DISCRIMINATOR_LENGTH) : { data };
  return /** @type {any} */ (PUMP_SDK)["decode" + decoder](input);
});

/** @this {any} @param {string} key @param {unknown} value */
function decimal(key, value) {
  return this[key]?.words ? this[key].toString(10) : value;
}

console.log(JSON.stringify(decoded, decimal));
