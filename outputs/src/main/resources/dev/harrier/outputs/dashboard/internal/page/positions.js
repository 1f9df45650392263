// The table of positions: the open ones, and below them those that have ended.
/** @import {Exit, HeldCoin, Position, Run} from "./state.js" */
/** @import {Row} from "./rows.js" */
import { byId, html, write } from "./dom.js";
import { Rows, nameCell } from "./rows.js";
import { clock, dotted, duration, percent, profitTone, signedPercent, signedSol } from "./format.js";

/** An exit that is closer than this move, or this time, stands out. */
const NEAR = 0.05;
const NEAR_MILLIS = 10_000;

/** @type {Record<string, string>} */
const EXIT_NAMES = {
  "stop-loss": "stop",
  "trailing-stop": "trail",
  "trailing-start": "trail starts",
  "take-profit": "target",
  ladder: "rung",
  "creator-sold": "creator's sale",
};

export class PositionTable {
  #rows;

  /** @param {(mint: string) => void} select */
  constructor(select) {
    this.#rows = new Rows(byId("positions"), makeRow, select);
  }

  /**
   * @param {HeldCoin[]} coins
   * @param {Run} run
   * @param {string | undefined} selected
   */
  show(coins, run, selected) {
    this.#rows.show(coins, run, selected);
    write(byId("positions-empty"), coins.length ? "" : "No position yet. Each buy opens one on paper.");
  }
}

/**
 * After all costs, over all costs. A missed buy has none, since it only lost its fee.
 * @param {Position} position
 */
export function returnOf({ profit, cost, ending }) {
  return ending === "missed" ? "" : signedPercent(profit / Math.max(1, cost));
}

/**
 * @param {Position} position
 * @param {number} now
 */
export function exitLine({ exits }, now) {
  return dotted(...exits.map((exit) => exitText(exit, now).replaceAll(" ", "\u00a0")));
}

/**
 * @param {Exit} exit
 * @param {number} now
 */
function exitText({ name, move, due }, now) {
  if (due !== null) return `${duration(due - now)} left`;
  const label = EXIT_NAMES[name] ?? name;
  if (move === null) return label;
  return `${label} ${move > 0 === name.includes("stop") ? "reached" : signedPercent(move, 0)}`;
}

/**
 * @param {Exit} exit
 * @param {number} now
 */
function isNear({ name, move, due }, now) {
  if (due !== null) return due - now < NEAR_MILLIS;
  return move !== null && (name.includes("stop") ? -move : move) < NEAR;
}

/**
 * @param {HeldCoin} first
 * @returns {Row<HeldCoin>}
 */
function makeRow(first) {
  const profit = html("td", "profit number");
  const share = html("td", "return number roomy");
  const state = html("span", "state");
  const exits = html("span", "exits");
  const outcome = html("td", "outcome", state, " ", exits);
  const time = html("td", "vast", html("time", "", clock(first.position.decidedAt)));
  return {
    cells: [time, nameCell(first), profit, share, outcome],
    update({ position }, { now }) {
      const { ending, held, real, onPoolSince } = position;
      write(profit, signedSol(position.profit), profitTone(position.profit));
      write(share, returnOf(position), profitTone(position.profit));
      write(state, ending ?? (held < 1 ? `${percent(held)} open` : "Open"), ending ? "dim" : "accent");
      const past = ending === "missed" ? "the buy would have failed" : `after ${duration(position.time - position.decidedAt)}`;
      const course = ending ? past : exitLine(position, now) || "no exit is set";
      const line = dotted(course, onPoolSince !== null && "PumpSwap", real && "your wallet");
      write(exits, line, position.exits.some((exit) => isNear(exit, now)) ? "warn" : "dim");
    },
  };
}
