// What the positions come to, open ones included, and how that has gone since the start.
/** @import {Run} from "./state.js" */
import { byId, set, write } from "./dom.js";
import { count, dotted, percent, profitTone, signedSol } from "./format.js";

/** The chart's viewBox. */
const WIDTH = 240;
const HEIGHT = 100;
/** In lamports, so that one fee does not look like a crash. */
const LEAST_RANGE = 10_000_000;

/** @param {Run} run */
export function showEquity({ equity, startedAt, now }) {
  byId("equity").hidden = !equity;
  if (!equity) return;
  const { totals, openWins, drawdown, series } = equity;
  const total = totals.profit + totals.openProfit;
  const bought = totals.closed + totals.open;
  const wins = totals.wins + openWins;
  write(byId("equity-total"), `${signedSol(total)} SOL`, profitTone(total));
  write(byId("equity-parts"), `${signedSol(totals.profit)} ended · ${signedSol(totals.openProfit)} open`);
  const rate = bought > 0 && `${count(wins)} of ${count(bought)} in profit (${percent(Math.floor((100 * wins) / bought) / 100)})`;
  write(byId("equity-wins"), dotted(rate, totals.open > 0 && `${count(totals.open)} open`));
  const missed = totals.missed > 0 && `${count(totals.missed)} missed`;
  write(byId("equity-drawdown"), dotted(drawdown > 0 && `deepest fall ${signedSol(-drawdown)}`, missed));

  const values = series.filter((_, i) => i % 2);
  const range = Math.max(LEAST_RANGE, Math.max(...values) - Math.min(...values));
  const low = (Math.max(...values) + Math.min(...values) - range) / 2;
  const x = (/** @type {number} */ time) => Math.min(WIDTH, (WIDTH * Math.max(0, time)) / Math.max(1, now - startedAt)).toFixed(1);
  const y = (/** @type {number} */ value) => (HEIGHT - (HEIGHT * (value - low)) / range).toFixed(1);
  const line = `M0 ${y(0)}${values.map((value, i) => `H${x(series[2 * i])}V${y(value)}`).join("")}H${WIDTH}`;
  set(byId("equity-chart"), "data-tone", profitTone(total));
  set(byId("equity-zero"), "d", `M0 ${y(0)}H${WIDTH}`);
  set(byId("equity-line"), "d", line);
  set(byId("equity-area"), "d", `${line}V${y(0)}z`);
}
