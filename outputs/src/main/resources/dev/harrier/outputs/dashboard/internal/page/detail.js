// One coin: its chart and its timeline.
/** @import {Coin, End, Position, Run, Simulation} from "./state.js" */
import { drawChart, positionCourse } from "./chart.js";
import { byId, fill, html, set, toned, write } from "./dom.js";
import { clock, compact, count, dotted, micros, percent, profitTone, signedSol, skipReason, sol, status, usd } from "./format.js";
import { exitLine, returnOf } from "./positions.js";
import { signalLine } from "./signals.js";

/** @typedef {{time: number, title: string, tone: string, text: string, logs?: string[]}} Step */

export class Detail {
  /** @type {number | null} */
  #pointer = null;

  /** @param {() => void} redraw */
  constructor(redraw) {
    const chart = byId("chart");
    const point = (/** @type {number | null} */ x) => {
      this.#pointer = x;
      redraw();
    };
    chart.addEventListener("pointermove", (event) => point(event.clientX - chart.getBoundingClientRect().left));
    chart.addEventListener("pointerleave", () => point(null));
    for (const what of ["mint", "creator"]) {
      byId(`copy-${what}`).addEventListener("click", () => copy(byId(`detail-${what}`), byId(`copy-${what}`)));
    }
  }

  /**
   * @param {Coin | undefined} coin
   * @param {Run} run
   * @param {boolean} chosen by the user; otherwise it is the latest buy
   */
  show(coin, run, chosen) {
    byId("detail").classList.toggle("chosen", chosen);
    byId("deselect").hidden = !chosen;
    write(byId("following"), chosen || !coin ? "" : coin.buy || coin.position ? "latest buy" : "latest eligible");
    byId("detail-empty").hidden = Boolean(coin);
    byId("detail-body").hidden = byId("links").hidden = !coin;
    write(byId("detail-symbol"), coin?.symbol ?? "Coin");
    write(byId("detail-name"), coin?.name ?? "");
    if (!coin) return;

    const { position } = coin;
    const { text, tone } = status(coin);
    showHeadline(coin, run);
    write(byId("detail-exits"), position?.exits.length ? `Exits: ${exitLine(position, run.now)}` : "");
    set(byId("link-pump"), "href", `https://pump.fun/coin/${coin.mint}`);
    set(byId("link-explorer"), "href", `https://solscan.io/token/${coin.mint}`);
    write(byId("detail-signals"), coin.signals && !coin.eligible ? `Signals: ${signalLine(coin.signals)}` : "");
    write(byId("detail-status"), text, tone);
    write(byId("detail-mint"), coin.mint);
    write(byId("detail-creator"), coin.creator ?? "unknown");
    byId("copy-creator").toggleAttribute("disabled", coin.creator === null);
    fill(byId("timeline"), timeline(coin, run), ({ time, title, tone, text, logs }) => {
      const line = html("li", "", html("time", "", clock(time)), toned(html("b", "", title), tone), html("span", "", text));
      if (logs?.length) line.append(html("pre", "", logs.join("\n")));
      return line;
    });
    set(byId("chart"), "data-tone", position ? profitTone(position.profit) : coin.eligible ? tone : "accent");
    drawChart(byId("chart"), coin, run, this.#pointer);
  }
}

/**
 * @param {Coin} coin
 * @param {Run} run
 */
function showHeadline(coin, run) {
  const { value, position } = coin;
  const cap = position ? positionCourse(coin, position, run).points.at(-1)?.cap : value?.cap;
  write(byId("detail-cap"), cap === undefined ? "–" : usd(cap));
  write(byId("detail-basis"), cap === undefined ? "" : `by ${position ? "price" : run.rules.basis}`);
  if (position) write(byId("detail-note"), result(position), profitTone(position.profit));
  else write(byId("detail-note"), value ? `peak ${usd(value.peak)} · curve ${percent(value.progress)}` : "", "dim");
}

const result = (/** @type {Position} */ position) => dotted(`${signedSol(position.profit)} SOL`, returnOf(position));

/**
 * @param {Coin} coin
 * @param {Run} run
 * @returns {Step[]}
 */
function timeline(coin, run) {
  const { launchedAt, slot, source, kind, batch, windowOpens, eligible, eligibleWith, buy, simulation, end, position } = coin;
  const steps = [
    coin.creator === null
      ? step(launchedAt, "Decided", "to buy it")
      : step(launchedAt, "Launched", dotted(`slot ${slot}`, `first on ${source}`, kind)),
  ];
  if (batch !== null && windowOpens !== null) steps.push(step(windowOpens, "Monitored", `batch ${batch} closed`));
  if (eligible) {
    const reserves = `${eligible.sol.toFixed(1)} SOL in virtual reserves`;
    steps.push(step(eligible.time, "Eligible", dotted(`at ${usd(eligible.cap)} by ${run.rules.basis}`, reserves, eligibleWith && signalLine(eligibleWith))));
  }
  if (buy) {
    const terms = `${sol(buy.spend)} for ${compact(buy.tokensOut)} tokens, at least ${compact(buy.minTokensOut)}`;
    const built = `${buy.signed ? "signed" : "built unsigned"} in ${micros(buy.micros)}`;
    steps.push(step(buy.time, "Buy", dotted(terms, built, "not sent"), "good"));
  }
  if (simulation) steps.push(simulationStep(simulation));
  if (position) steps.push(...positionSteps(position));
  if (end && !(position && end.how === "followed")) steps.push(endStep(end));
  return steps.sort((a, b) => a.time - b.time);
}

/** @param {Position} position */
function positionSteps(position) {
  const steps = position.fills.map(({ time, side, cap, venue, lamports, real }) => {
    const terms = `for ${sol(Math.floor(lamports / 1e5) / 1e4)} at ${usd(cap)} by price`;
    return step(time, side === "buy" ? "Bought" : "Sold", dotted(terms, venue === "pumpswap" && "PumpSwap", real ? "your wallet" : "on paper"));
  });
  if (position.ending) steps.push(step(position.time, "Closed", dotted(position.ending, result(position)), profitTone(position.profit)));
  return steps;
}

/** @param {Simulation} simulation */
function simulationStep({ time, result, error, usualCause, units, logs }) {
  if (result === "ok") return step(time, "Simulated", `ok · ${count(units)} compute units`, "good");
  if (result === "unanswered") return step(time, "No answer", error ?? "", "warn");
  return { ...step(time, "Failed", `${error}.${usualCause ? ` Usual cause: ${usualCause}.` : ""}`, "bad"), logs };
}

/** @param {End} end */
function endStep(end) {
  const { time, how } = end;
  if (how === "resumed") return step(time, "Resumed", "taken over from an earlier run");
  if (how === "skipped") return step(time, "Skipped", skipReason(end));
  if (how === "graduated") return step(time, "Graduated", "the curve sold out", "accent");
  return step(time, how === "expired" ? "Expired" : "Ended", "its window ran out");
}

/**
 * @param {number} time
 * @param {string} title
 * @param {string} text
 * @returns {Step}
 */
function step(time, title, text, tone = "") {
  return { time, title, text, tone };
}

/**
 * @param {HTMLElement} address
 * @param {HTMLElement} button
 */
async function copy(address, button) {
  try {
    await navigator.clipboard.writeText(address.textContent ?? "");
    write(button, "Copied");
    setTimeout(() => write(button, "Copy"), 1_500);
  } catch {
    getSelection()?.selectAllChildren(address); // the browser said no, so the user copies it
  }
}
