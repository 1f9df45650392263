// Quotes sales with Pump.fun's own SDK, and prints what each seller gets, as decimal text.
// Usage: quote-sell.js GLOBAL_BASE64 FEE_CONFIG_BASE64|- VIRTUAL_TOKENS:VIRTUAL_SOL:TOKENS:CREATOR...
// @ts-check
const { PUMP_SDK, getSellSolAmountFromTokenAmount, newBondingCurve } = require("@pump-fun/pump-sdk");
const { PublicKey } = require("@solana/web3.js");

/** @param {string} base64 @returns {any} */
const account = (base64) => ({ data: Buffer.from(base64, "base64") });

const [globalData, feeConfigData, ...sales] = process.argv.slice(2);
const global = PUMP_SDK.decodeGlobal(account(globalData));
const feeConfig = feeConfigData === "-" ? null : PUMP_SDK.decodeFeeConfig(account(feeConfigData));
const BN = /** @type {any} */ (global.tokenTotalSupply).constructor;

const proceeds = sales.map((sale) => {
  const [virtualTokens, virtualSol, tokens, creator] = sale.split(":");
  const bondingCurve = {
    ...newBondingCurve(global),
    virtualTokenReserves: new BN(virtualTokens),
    virtualQuoteReserves: new BN(virtualSol),
    creator: new PublicKey(creator),
  };
  const mintSupply = global.tokenTotalSupply;
  return getSellSolAmountFromTokenAmount({ global, feeConfig, mintSupply, bondingCurve, amount: new BN(tokens) });
});

console.log(JSON.stringify(proceeds.map((lamports) => lamports.toString(10))));
