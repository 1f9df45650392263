// What the sniper sends, as Frame.java describes it, and the picture that the frames add up to.

/**
 * @typedef {{time: number, cap: number, peak: number, sol: number, progress: number}} Value
 * @typedef {{time: number, spend: number, tokensOut: number, minTokensOut: number, signed: boolean, micros: number}} Buy
 * @typedef {{time: number, result: "ok" | "failed" | "unanswered", error: string | null, usualCause: string | null,
 *   units: number, logs: string[]}} Simulation
 * @typedef {{time: number, how: "expired" | "graduated" | "skipped" | "followed", reason: string | null}} End
 * @typedef {{mint: string, name: string, symbol: string, creator: string, kind: string | null, source: string,
 *   slot: number, launchedAt: number, batch: number | null, windowOpens: number | null, windowEnds: number | null,
 *   value: Value | null, trail: number[], eligible: Value | null, buy: Buy | null, simulation: Simulation | null,
 *   end: End | null}} Coin
 * @typedef {{state: "live" | "silent" | "connecting" | "reconnecting" | "failed", cause: string | null, slotLag: number,
 *   gaps: number, delivered: {name: string, transactions: number, firsts: number, bytes: number, reconnects: number}}} Feed
 * @typedef {{threshold: number, basis: string, collection: number, monitoring: number, filters: string[]}} Rules
 * @typedef {{launches: number, eligible: number, buys: number, simulationsOk: number, simulationsFailed: number,
 *   skipped: number, expired: number, graduated: number}} Totals
 * @typedef {{edition: number, simulated: boolean, now: number, startedAt: number, ready: boolean, stopped: boolean,
 *   trouble: string | null, rules: Rules, buyer: string | null, solUsd: number | null, pricedAt: number | null,
 *   blockhashAt: number | null, batchCloses: number | null, watched: number, unshown: number, totals: Totals,
 *   feeds: Feed[]}} Run
 * @typedef {{time: number, alarming: boolean, text: string}} Notice
 * @typedef {{snapshot: boolean, run: Run, notices: Notice[] | null,
 *   coins: {gone: string[], whole: Coin[], moves: {mint: string, value: Value}[]}}} Frame
 * @typedef {{run: Run, coins: Map<string, Coin>, notices: Notice[]}} Picture
 * @typedef {Coin & {eligible: Value}} EligibleCoin
 */

const MOST_POINTS = 400;
const MOST_ELIGIBLE = 100;

/**
 * @param {Picture | null} before
 * @param {Frame} frame
 * @returns {Picture}
 */
export function apply(before, frame) {
  const coins = before && !frame.snapshot ? before.coins : new Map();
  for (const mint of frame.coins.gone) coins.delete(mint);
  for (const coin of frame.coins.whole) coins.set(coin.mint, coin);
  for (const { mint, value } of frame.coins.moves) {
    const coin = coins.get(mint);
    if (coin) move(coin, value);
  }
  return { run: frame.run, coins, notices: frame.notices ?? before?.notices ?? [] };
}

/**
 * The last coins that met the threshold, newest first.
 * @param {Picture} picture
 */
export function eligibleCoins(picture) {
  return [...picture.coins.values()]
    .filter(/** @returns {coin is EligibleCoin} */ (coin) => coin.eligible !== null)
    .sort((a, b) => b.eligible.time - a.eligible.time)
    .slice(0, MOST_ELIGIBLE);
}

/**
 * @param {Coin} coin
 * @param {Value} value
 */
function move(coin, value) {
  coin.value = value;
  if (coin.trail.length >= 2 * MOST_POINTS) {
    // Keeps the first point in each stretch of time, so that old and new parts are equally coarse.
    const grain = (2 * (value.time - coin.launchedAt - coin.trail[0])) / MOST_POINTS + 1;
    const stretch = (/** @type {number} */ i) => Math.floor(coin.trail[i - (i % 2)] / grain);
    coin.trail = coin.trail.filter((_, i) => i < 2 || stretch(i) !== stretch(i - 2));
  }
  coin.trail.push(value.time - coin.launchedAt, value.cap);
}
