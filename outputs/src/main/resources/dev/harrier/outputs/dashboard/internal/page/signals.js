// The signals that have a column, and how they are written.
/** @import {Signals} from "./state.js" */
import { compact, count, dotted } from "./format.js";

/** @typedef {"creatorHolding" | "top10Holding" | "sniperHolding" | "bundleBought" | "holders" | "volume"} Field */

/** A share that rounds to nothing is still not none. */
const share = (/** @type {number} */ n) => (n > 0 && n < 0.001 ? "<0.1%" : `${Number((100 * n).toFixed(n < 0.1 ? 1 : 0))}%`);

/** @type {{field: Field, label: string, format: (value: number) => string, unit?: string}[]} */
export const COLUMNS = [
  { field: "creatorHolding", label: "creator", format: share },
  { field: "top10Holding", label: "top 10", format: share },
  { field: "sniperHolding", label: "snipers", format: share },
  { field: "bundleBought", label: "bundle", format: share },
  { field: "holders", label: "holders", format: count },
  { field: "volume", label: "volume", format: (n) => (n < 1e11 ? (n / 1e9).toFixed(1) : compact(n / 1e9)), unit: " SOL" },
];

/** @type {Record<string, string>} */
const CAUSES = {
  gap: "the feed had a gap since its launch",
  "cut-log": "a transaction's log was cut",
  lean: "a lean feed has no trades",
  "too-many": "it has too many wallets or trades",
};

/** @param {Signals} signals */
export function whyUnknown({ unknown }) {
  return unknown === null ? "" : `unknown: ${CAUSES[unknown] ?? "some of its trades are missing"}`;
}

/** @param {Signals} signals */
export function signalLine(signals) {
  const known = COLUMNS.map(({ field, label, format, unit = "" }) => {
    const value = signals[field];
    return value !== null && `${label} ${format(value)}${unit}`;
  });
  return dotted(...known, whyUnknown(signals));
}
