// The table of buys. Without a buyer it lists the coins that were eligible.
/** @import {EligibleCoin, Run, Simulation} from "./state.js" */
/** @import {Row} from "./rows.js" */
import { byId, html, write } from "./dom.js";
import { Rows, nameCell } from "./rows.js";
import { clock, compact, count, micros, sol, usd } from "./format.js";

export class BuyTable {
  #rows;

  /** @param {(mint: string) => void} select */
  constructor(select) {
    this.#rows = new Rows(byId("buys"), makeRow, select);
  }

  /**
   * @param {EligibleCoin[]} coins
   * @param {Run} run
   * @param {string | undefined} selected
   */
  show(coins, run, selected) {
    this.#rows.show(coins, run, selected);
    write(byId("buys-empty"), coins.length ? "" : `No coin has been eligible at ${usd(run.rules.threshold)} yet.`);
  }
}

/**
 * @param {EligibleCoin} first
 * @returns {Row<EligibleCoin>}
 */
function makeRow(first) {
  const spend = html("td", "number wide");
  const tokens = html("td", "number vast");
  const decision = html("td", "number roomy");
  const verdict = html("span", "state");
  const remark = html("span", "dim roomy");
  const time = html("td", "", html("time", "", clock(first.eligible.time)));
  const cap = html("td", "cap number", usd(first.eligible.cap));
  return {
    cells: [time, nameCell(first), cap, spend, tokens, decision, html("td", "verdict", verdict, " ", remark)],
    update({ buy, simulation }) {
      write(spend, buy ? sol(buy.spend) : "–");
      write(tokens, buy ? compact(buy.tokensOut) : "–");
      write(decision, buy ? micros(buy.micros) : "–");
      const [text, tone, more] = simulation ? describe(simulation) : [buy ? "None" : "No buyer", "dim", ""];
      write(verdict, text, tone);
      write(remark, more);
    },
  };
}

/** @param {Simulation} simulation */
function describe({ result, units, error }) {
  if (result === "ok") return ["OK", "good", `${count(units)} CU`];
  return result === "failed" ? ["Failed", "bad", error ?? ""] : ["No answer", "warn", ""];
}
