// What the sniper sends, as PageUpdate.java describes it, and the state that the updates add up to.

/**
 * @typedef {{time: number, cap: number, peak: number, sol: number, progress: number}} Value
 * @typedef {{time: number, spend: number, tokensOut: number, minTokensOut: number, signed: boolean, micros: number}} Buy
 * @typedef {{time: number, result: "ok" | "failed" | "unanswered", error: string | null, usualCause: string | null,
 *   units: number, logs: string[]}} Simulation
 * @typedef {{time: number, how: "expired" | "graduated" | "skipped" | "followed", reason: string | null}} End
 * @typedef {{mint: string, name: string, symbol: string, creator: string, kind: string | null, source: string,
 *   slot: number, launchedAt: number, batch: number | null, windowOpens: number | null, windowEnds: number | null,
 *   value: Value | null, series: number[], eligible: Value | null, buy: Buy | null, simulation: Simulation | null,
 *   end: End | null}} Coin
 * @typedef {{state: "live" | "silent" | "connecting" | "reconnecting" | "failed", cause: string | null, slotLag: number,
 *   gaps: number, delivered: {name: string, transactions: number, firsts: number, bytes: number, reconnects: number}}} Feed
 * @typedef {{threshold: number, basis: string, collection: number, monitoring: number, filters: string[]}} Rules
 * @typedef {{launches: number, eligible: number, buys: number, simulationsOk: number, simulationsFailed: number,
 *   skipped: number, expired: number, graduated: number}} Totals
 * @typedef {{version: number, simulated: boolean, now: number, startedAt: number, ready: boolean, stopped: boolean,
 *   problem: string | null, rules: Rules, buyer: string | null, solUsd: number | null, pricedAt: number | null,
 *   blockhashAt: number | null, batchCloses: number | null, watched: number, hidden: number, totals: Totals,
 *   feeds: Feed[]}} Run
 * @typedef {{time: number, warning: boolean, text: string}} Notice
 * @typedef {{snapshot: boolean, run: Run, notices: Notice[] | null,
 *   coins: {removed: string[], full: Coin[], moves: {mint: string, value: Value}[]}}} PageUpdate
 * @typedef {{run: Run, coins: Map<string, Coin>, notices: Notice[]}} DashboardState
 * @typedef {Coin & {eligible: Value}} EligibleCoin
 */

const MAX_POINTS = 400;
const MAX_ELIGIBLE = 100;

/**
 * @param {DashboardState | null} before
 * @param {PageUpdate} update
 * @returns {DashboardState}
 */
export function apply(before, update) {
  const coins = before && !update.snapshot ? before.coins : new Map();
  for (const mint of update.coins.removed) coins.delete(mint);
  for (const coin of update.coins.full) coins.set(coin.mint, coin);
  for (const { mint, value } of update.coins.moves) {
    const coin = coins.get(mint);
    if (coin) move(coin, value);
  }
  return { run: update.run, coins, notices: update.notices ?? before?.notices ?? [] };
}

/**
 * The last coins that met the threshold, newest first.
 * @param {DashboardState} state
 */
export function eligibleCoins(state) {
  return [...state.coins.values()]
    .filter(/** @returns {coin is EligibleCoin} */ (coin) => coin.eligible !== null)
    .sort((a, b) => b.eligible.time - a.eligible.time)
    .slice(0, MAX_ELIGIBLE);
}

/**
 * @param {Coin} coin
 * @param {Value} value
 */
function move(coin, value) {
  coin.value = value;
  if (coin.series.length >= 2 * MAX_POINTS) {
    // Keeps the first point in each stretch of time, so that old and new parts are equally coarse.
    const grain = (2 * (value.time - coin.launchedAt - coin.series[0])) / MAX_POINTS + 1;
    const stretch = (/** @type {number} */ i) => Math.floor(coin.series[i - (i % 2)] / grain);
    coin.series = coin.series.filter((_, i) => i < 2 || stretch(i) !== stretch(i - 2));
  }
  coin.series.push(value.time - coin.launchedAt, value.cap);
}
