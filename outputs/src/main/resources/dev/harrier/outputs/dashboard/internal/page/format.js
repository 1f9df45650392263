// Numbers and states, as the page writes them everywhere.
/** @import {Coin, End} from "./state.js" */

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const PRECISE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 9 });
const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });

export const count = (/** @type {number} */ n) => WHOLE.format(n);
export const compact = (/** @type {number} */ n) => COMPACT.format(n);
export const usd = (/** @type {number} */ n) => `$${WHOLE.format(n)}`;
export const sol = (/** @type {number} */ n) => `${PRECISE.format(n)} SOL`;
export const percent = (/** @type {number} */ share) => `${WHOLE.format(100 * share)}%`;
export const clock = (/** @type {number} */ time) => CLOCK.format(time);
export const micros = (/** @type {number} */ n) => (n < 1_000 ? `${n} µs` : `${(n / 1_000).toFixed(1)} ms`);
export const bytes = (/** @type {number} */ n) => (n < 1e9 ? `${(n / 1e6).toFixed(1)} MB` : `${(n / 1e9).toFixed(2)} GB`);

export const lateness = (/** @type {number} */ n) => (n < 100_000 ? `${(Math.max(0, n) / 1_000).toFixed(1)}s` : duration(n));
export const profitTone = (/** @type {number} */ n) => (n > 0 ? "good" : n < 0 ? "bad" : "dim");

/** Without the unit. */
export const signedSol = (/** @type {number} */ lamports) => signed(Math.floor(lamports / 1e5) / 1e4, 4);

/**
 * Rounded down, as SOL is, so that a gain never looks larger nor a loss smaller.
 * @param {number} share
 */
export function signedPercent(share, decimals = 1) {
  return `${signed(Math.floor(share * 10 ** (decimals + 2) + 1e-9) / 10 ** decimals, decimals)}%`;
}

/**
 * @param {number} n
 * @param {number} decimals
 */
function signed(n, decimals) {
  return `${n > 0 ? "+" : n < 0 ? "−" : ""}${Math.abs(n).toFixed(decimals)}`;
}

/** Joins the parts that are there. */
export const dotted = (/** @type {(string | false | null)[]} */ ...parts) => parts.filter(Boolean).join(" · ");

/** @param {number} millis */
export function duration(millis) {
  const seconds = Math.max(0, Math.round(millis / 1_000));
  const minutes = Math.floor(seconds / 60);
  if (seconds < 100) return `${seconds}s`;
  return minutes < 100 ? `${minutes}m` : `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}

/** @param {End} end whose reason is the sniper's own, or the name of a filter */
export function skipReason({ reason, detail }) {
  if (detail) return `${reason}: ${detail}`;
  if (reason === "fork") return "launched on a fork that the chain has left";
  if (reason === "bought") return "bought in an earlier run";
  if (reason === "quote") return "not quoted in SOL";
  if (reason === "stale") return "launched too long ago";
  return reason === "capacity" ? "too many coins are watched" : `filter ${reason}`;
}

/**
 * @param {Coin} coin
 * @returns {{text: string, tone: string, rank: number}} a higher rank is further along
 */
export function status(coin) {
  if (coin.simulation?.result === "failed") return { text: "Sim failed", tone: "bad", rank: 6 };
  if (coin.position?.ending === "missed") return { text: "Missed", tone: "warn", rank: 6 };
  if (coin.position?.ending) return { text: "Sold", tone: "dim", rank: 8 };
  if (coin.position) return { text: "Held", tone: "good", rank: 9 };
  if (coin.buy) return { text: "Buy built", tone: "good", rank: 7 };
  if (coin.eligible) return { text: "Eligible", tone: "good", rank: 5 };
  if (coin.end?.how === "graduated") return { text: "Graduated", tone: "accent", rank: 4 };
  if (coin.end?.how === "skipped") return { text: "Skipped", tone: "dim", rank: 0 };
  if (coin.end) return { text: "Expired", tone: "dim", rank: 1 };
  if (coin.windowOpens === null) return { text: "In batch", tone: "dim", rank: 2 };
  return { text: "Monitored", tone: "accent", rank: 3 };
}
