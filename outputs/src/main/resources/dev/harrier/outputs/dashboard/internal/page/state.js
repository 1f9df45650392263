// What the sniper sends, as PageUpdate.java describes it, and the state that the updates add up to.

/**
 * @typedef {{time: number, cap: number, peak: number, sol: number, progress: number}} Value
 * @typedef {{time: number, spend: number, tokensOut: number, minTokensOut: number, signed: boolean, micros: number}} Buy
 * @typedef {{time: number, result: "ok" | "failed" | "unanswered", error: string | null, usualCause: string | null,
 *   units: number, logs: string[]}} Simulation
 * @typedef {{time: number, how: "expired" | "graduated" | "skipped" | "followed" | "resumed", reason: string | null,
 *   detail: string | null}} End
 * @typedef {{creatorHolding: number | null, top10Holding: number | null, sniperHolding: number | null,
 *   bundleBought: number | null, holders: number | null, volume: number | null, unknown: string | null}} Signals
 * @typedef {{name: string, move: number | null, due: number | null}} Exit
 * @typedef {{time: number, cap: number, side: "buy" | "sell", venue: string, lamports: number, real: boolean}} Fill
 * @typedef {{decidedAt: number, time: number, ending: string | null, cost: number, profit: number, held: number,
 *   real: boolean, onPoolSince: number | null, exits: Exit[], fills: Fill[], series: number[]}} Position
 * @typedef {{totals: {closed: number, wins: number, missed: number, open: number, profit: number, openProfit: number},
 *   openWins: number, drawdown: number, series: number[]}} Equity
 * @typedef {{rpcCalls: number, credits: number, creditsPerDay: number, rpcLateness: number | null}} Usage
 * @typedef {{mint: string, name: string, symbol: string, creator: string | null, kind: string | null, source: string,
 *   slot: number, launchedAt: number, batch: number | null, windowOpens: number | null, windowEnds: number | null,
 *   value: Value | null, series: number[], eligible: Value | null, buy: Buy | null, simulation: Simulation | null,
 *   end: End | null, signals: Signals | null, eligibleWith: Signals | null, position: Position | null}} Coin
 * @typedef {{state: "live" | "silent" | "connecting" | "reconnecting" | "failed", cause: string | null, slotLag: number,
 *   lateness: number | null, gaps: number,
 *   delivered: {name: string, transactions: number, firsts: number, bytes: number, reconnects: number}}} Feed
 * @typedef {{threshold: number, basis: string, collection: number, monitoring: number, filters: string[]}} Rules
 * @typedef {{launches: number, eligible: number, buys: number, simulationsOk: number, simulationsFailed: number,
 *   skipped: number, expired: number, graduated: number}} Totals
 * @typedef {{version: number, simulated: boolean, now: number, startedAt: number, ready: boolean, stopped: boolean,
 *   problem: string | null, rules: Rules, buyer: string | null, solUsd: number | null, pricedAt: number | null,
 *   blockhashAt: number | null, batchCloses: number | null, watched: number, hidden: number, totals: Totals,
 *   feeds: Feed[], usage: Usage, equity: Equity | null}} Run
 * @typedef {{time: number, warning: boolean, text: string}} Notice
 * @typedef {{snapshot: boolean, run: Run, notices: Notice[] | null,
 *   coins: {removed: string[], full: Coin[], moves: {mint: string, value: Value | null, signals: Signals | null}[]}}} PageUpdate
 * @typedef {{run: Run, coins: Map<string, Coin>, notices: Notice[]}} DashboardState
 * @typedef {Coin & {eligible: Value}} EligibleCoin
 * @typedef {Coin & {position: Position}} HeldCoin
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
  for (const { mint, value, signals } of update.coins.moves) {
    const coin = coins.get(mint);
    if (coin && signals) coin.signals = signals;
    if (coin && value && (value.time !== coin.value?.time || value.cap !== coin.value.cap)) move(coin, value);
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
 * The coins with a position: the open ones, newest first, and then the ended ones, latest first.
 * @param {DashboardState} state
 */
export function heldCoins(state) {
  const since = (/** @type {Position} */ position) => (position.ending ? position.time : position.decidedAt);
  return [...state.coins.values()]
    .filter(/** @returns {coin is HeldCoin} */ (coin) => coin.position !== null)
    .sort(({ position: a }, { position: b }) => Number(!b.ending) - Number(!a.ending) || since(b) - since(a));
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
