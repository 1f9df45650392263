// @ts-check
// The peer: a sniper as one would write it on the official SDKs, with care. It looks at a trade's mint before decoding
// it, keeps the blockhash and fees at hand, signs natively, and makes no RPC call before the buy.
const crypto = require('node:crypto');
const { subscribe, CommitmentLevel } = require('helius-laserstream');
const pump = require('@pump-fun/pump-sdk');
const web3 = require('@solana/web3.js');
const BN = require('bn.js');

/** @param {string} name */
const setting = (name) => process.env[name] ?? '';
const keypair = web3.Keypair.fromSecretKey(Uint8Array.from(JSON.parse(setting('BUYER_KEYPAIR'))));
const signingKey = crypto.createPrivateKey({
  key: Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), keypair.secretKey.subarray(0, 32)]),
  format: 'der',
  type: 'pkcs8',
});
const budget = new BN(100_000_000);
const threshold = new BN(Math.ceil((Number(setting('MIN_MARKET_CAP_USD')) / Number(setting('SOL_PRICE_USD'))) * 1e9));
const rpc = new web3.Connection(setting('RPC_URL'), 'confirmed');

const PROGRAM = pump.PUMP_PROGRAM_ID.toBuffer();
const CREATE = Buffer.from('e445a52e51cb9a1d1b72a94ddeeb6376', 'hex');
const TRADE = Buffer.from('e445a52e51cb9a1dbddb7fd34ee661ee', 'hex');

/** @type {Map<string, {mint: web3.PublicKey, tokenProgram: web3.PublicKey, curve: pump.BondingCurve}>} */
const watched = new Map();
/** @type {pump.Global} */ let global;
/** @type {pump.FeeConfig} */ let feeConfig;
let blockhash = '';

/** @param {object} event */
const print = (event) => process.stdout.write(JSON.stringify(event) + '\n');

/** @param {import('helius-laserstream').SubscribeUpdate} update */
function onUpdate(update) {
  const info = update.transaction?.transaction;
  if (!info?.meta || info.meta.err) return;
  const { meta } = info;
  const keys = [...(info.transaction?.message?.accountKeys ?? []), ...(meta.loadedWritableAddresses ?? []), ...(meta.loadedReadonlyAddresses ?? [])];
  for (const group of meta.innerInstructions ?? []) {
    for (const instruction of group.instructions ?? []) {
      const bytes = instruction.data;
      if (!bytes || bytes.length < 48 || !PROGRAM.equals(keys[instruction.programIdIndex ?? 0])) continue;
      const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      if (TRADE.compare(data, 0, 16) === 0) onTrade(data);
      else if (CREATE.compare(data, 0, 16) === 0) onCreate(data);
    }
  }
}

/** @param {Buffer} data */
function onCreate(data) {
  const event = pump.PUMP_SDK.decodeCreateEventBc(data.subarray(16));
  const curve = { ...pump.newBondingCurve(global), creator: event.creator, isMayhemMode: event.isMayhemMode };
  watched.set(event.mint.toBuffer().toString('latin1'), { mint: event.mint, tokenProgram: event.tokenProgram, curve });
  print({ type: 'launch', mint: event.mint.toBase58(), name: event.name, symbol: event.symbol });
}

/** @param {Buffer} data */
function onTrade(data) {
  const key = data.toString('latin1', 16, 48);
  const coin = watched.get(key);
  if (!coin) return;
  const trade = pump.PUMP_SDK.decodeTradeEventBc(data.subarray(16));
  coin.curve.virtualTokenReserves = trade.virtualTokenReserves;
  coin.curve.virtualQuoteReserves = trade.virtualSolReserves;
  coin.curve.realTokenReserves = trade.realTokenReserves;
  if (trade.virtualSolReserves.lt(threshold)) {
    print({ type: 'update', mint: coin.mint.toBase58(), virtualSolReserves: trade.virtualSolReserves.toString() });
  } else {
    watched.delete(key);
    buy(coin.mint, coin.tokenProgram, coin.curve).catch(fail);
  }
}

/**
 * @param {web3.PublicKey} mint
 * @param {web3.PublicKey} tokenProgram
 * @param {pump.BondingCurve} bondingCurve
 */
async function buy(mint, tokenProgram, bondingCurve) {
  const amount = pump.getBuyTokenAmountFromSolAmount({
    global, feeConfig, bondingCurve, mintSupply: bondingCurve.tokenTotalSupply, amount: budget, quoteMint: bondingCurve.quoteMint,
  });
  const instructions = await pump.PUMP_SDK.buyV2Instructions({
    global, bondingCurve, mint, tokenProgram, amount, quoteAmount: budget, slippage: 5, user: keypair.publicKey,
    bondingCurveAccountInfo: { data: Buffer.alloc(206), executable: false, lamports: 0, owner: pump.PUMP_PROGRAM_ID },
    associatedUserAccountInfo: null,
  });
  const message = new web3.TransactionMessage({
    payerKey: keypair.publicKey,
    recentBlockhash: blockhash,
    instructions: [
      web3.ComputeBudgetProgram.setComputeUnitLimit({ units: 200_000 }),
      web3.ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 100_000 }),
      ...instructions,
    ],
  }).compileToLegacyMessage();
  const bytes = message.serialize();
  const transaction = Buffer.concat([Buffer.of(1), crypto.sign(null, bytes, signingKey), bytes]);
  print({ type: 'buy', mint: mint.toBase58(), transaction: transaction.toString('base64') });
  const { value } = await rpc.simulateTransaction(new web3.VersionedTransaction(message));
  print({ type: 'simulation', mint: mint.toBase58(), ok: !value.err });
}

/** @param {unknown} error */
function fail(error) {
  console.error(error);
  process.exit(1);
}

async function main() {
  const chain = new pump.OnlinePumpSdk(rpc);
  const refresh = async () => ({ blockhash } = await rpc.getLatestBlockhash());
  [global, feeConfig] = await Promise.all([chain.fetchGlobal(), chain.fetchFeeConfig(), refresh()]);
  setInterval(() => refresh().catch(fail), 3000);
  const filter = { vote: false, failed: false, accountInclude: [pump.PUMP_PROGRAM_ID.toBase58()], accountExclude: [], accountRequired: [] };
  await subscribe({ endpoint: setting('FEED_STAGE_URL'), apiKey: '' }, { transactions: { pump: filter }, commitment: CommitmentLevel.PROCESSED }, onUpdate, fail);
  print({ type: 'ready' });
}

main().catch(fail);
