// The table of coins: which ones, in what order, and what a row shows.
/** @import {Coin, DashboardState, Run} from "./state.js" */
/** @import {Row} from "./rows.js" */
import { sparkline } from "./chart.js";
import { byId, html, set, write } from "./dom.js";
import { Rows, nameCell } from "./rows.js";
import { COLUMNS, whyUnknown } from "./signals.js";
import { count, dotted, duration, percent, skipReason, status, usd } from "./format.js";

/** Sorting and finding cover all the coins, but only the first are listed. */
const MAX_ROWS = 100;
const REORDER_MILLIS = 1_000;
/** A coin that needs a smaller rise than this stands out. */
const NEAR = 0.1;

/**
 * Coins without a key come last, in either direction.
 * @type {Record<string, {key: (coin: Coin, run: Run) => number | string | undefined, descending: boolean}>}
 */
const SORTS = {
  coin: { key: (coin) => coin.symbol.toLowerCase(), descending: false },
  cap: { key: (coin) => coin.value?.cap, descending: true },
  curve: { key: (coin) => coin.value?.progress, descending: true },
  status: { key: (coin) => status(coin).rank, descending: true },
  age: { key: (coin) => -coin.launchedAt, descending: false },
  left: { key: timeLeft, descending: false },
};
for (const { field } of COLUMNS) SORTS[field] = { key: (coin) => coin.signals?.[field] ?? undefined, descending: true };

export class CoinTable {
  #rows;
  #search = /** @type {HTMLInputElement} */ (byId("search"));
  #headers = [...byId("coins").querySelectorAll("th")].filter((header) => header.dataset.sort);
  #tabs = { watched: { by: "cap", descending: true }, ended: { by: "age", descending: false } };
  /** @type {"watched" | "ended"} */
  #tab = "watched";
  /** @type {string[]} */
  #order = [];
  #orderedAt = -Infinity;
  /** @type {number | null} */
  #batchCloses = null;

  /**
   * @param {(mint: string) => void} select
   * @param {() => void} redraw
   */
  constructor(select, redraw) {
    this.#rows = new Rows(byId("coins"), makeRow, select);
    const rearrange = () => {
      this.#orderedAt = -Infinity;
      this.#rows.release();
      redraw();
    };
    this.#search.addEventListener("input", rearrange);
    byId("show-signals").addEventListener("click", () => {
      set(byId("show-signals"), "aria-pressed", String(byId("coins").classList.toggle("signals")));
    });
    for (const tab of /** @type {const} */ (["watched", "ended"])) {
      byId(`show-${tab}`).addEventListener("click", () => {
        this.#tab = tab;
        rearrange();
      });
    }
    for (const header of this.#headers) {
      header.addEventListener("click", () => {
        const by = header.dataset.sort ?? "";
        const before = this.#tabs[this.#tab];
        this.#tabs[this.#tab] = { by, descending: before.by === by ? !before.descending : SORTS[by].descending };
        rearrange();
      });
    }
  }

  /**
   * @param {DashboardState} state
   * @param {string | undefined} selected
   */
  show(state, selected) {
    const { by, descending } = this.#tabs[this.#tab];
    byId("coins").classList.toggle("ended", this.#tab === "ended");
    set(byId("show-watched"), "aria-pressed", String(this.#tab === "watched"));
    set(byId("show-ended"), "aria-pressed", String(this.#tab === "ended"));
    for (const header of this.#headers) {
      header.ariaSort = header.dataset.sort !== by ? null : descending ? "descending" : "ascending";
    }
    const batchClosed = state.run.batchCloses !== this.#batchCloses;
    this.#batchCloses = state.run.batchCloses;
    if (batchClosed || performance.now() - this.#orderedAt >= REORDER_MILLIS || !this.#order.length) {
      this.#arrange(state);
    }
    this.#rows.show(this.#order.flatMap((mint) => state.coins.get(mint) ?? []), state.run, selected);
  }

  /** @param {DashboardState} state */
  #arrange({ coins, run }) {
    const { by, descending } = this.#tabs[this.#tab];
    const sought = this.#search.value.trim().toLowerCase();
    const listed = [...coins.values()].filter((coin) => (coin.end !== null) === (this.#tab === "ended"));
    const found = listed
      .filter((coin) => !sought || `${coin.symbol} ${coin.name} ${coin.mint}`.toLowerCase().includes(sought))
      .map((coin) => ({ coin, key: SORTS[by].key(coin, run) }))
      .sort((a, b) => compare(a.key, b.key, descending) || a.coin.launchedAt - b.coin.launchedAt)
      .map(({ coin }) => coin.mint);
    const kept = this.#rows.held ? this.#order.filter((mint) => coins.has(mint)) : [];
    this.#order = [...new Set([...kept, ...found.slice(0, MAX_ROWS)])].slice(0, MAX_ROWS);
    this.#orderedAt = performance.now();

    const cut = found.length > MAX_ROWS && `first ${MAX_ROWS} of ${count(found.length)}`;
    const left = this.#tab === "watched" && run.hidden > 0 && `${count(run.hidden)} more are watched but not on this page`;
    write(byId("coins-note"), dotted(cut, left));
    const none = this.#tab === "watched" ? "Waiting for a launch." : "No coin's window has ended yet.";
    write(byId("coins-empty"), this.#order.length ? "" : sought ? "No coin here matches." : none);
  }
}

/**
 * @param {number | string | undefined} a
 * @param {number | string | undefined} b
 * @param {boolean} descending
 */
function compare(a, b, descending) {
  if (a === b) return 0;
  if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
  return a < b === descending ? 1 : -1;
}

/**
 * Until its window ends. A coin in the open batch has the whole window before it.
 * @param {Coin} coin
 * @param {Run} run
 */
function timeLeft(coin, run) {
  const ends = coin.windowEnds ?? (run.batchCloses === null ? null : run.batchCloses + run.rules.monitoring);
  return coin.end || ends === null ? undefined : ends - run.now;
}

/**
 * @param {Coin} coin
 * @param {Run} run
 */
function whyNoValue({ end, windowOpens }, { batchCloses, now }) {
  return !end && windowOpens === null && batchCloses !== null ? `judged in ${duration(batchCloses - now)}` : "";
}

/**
 * @param {Coin} first
 * @returns {Row<Coin>}
 */
function makeRow(first) {
  const trend = sparkline();
  const aside = html("small", "roomy");
  const cap = html("td", "cap number");
  const needs = html("td", "gap number vast");
  const progress = html("td", "curve dim");
  const state = html("span", "state");
  const why = html("span", "why dim");
  const outcome = html("td", "status", state, " ", why);
  const signals = COLUMNS.map(({ field }) => html("td", `signal number ${field}`));
  const age = html("td", "age number dim vast");
  const left = html("td", "left number");
  return {
    cells: [
      nameCell(first),
      html("td", "trend", trend.element, aside),
      cap,
      needs,
      progress,
      ...signals,
      outcome,
      age,
      left,
    ],
    update(coin, run) {
      const { value } = coin;
      const { text, tone } = status(coin);
      const rise = value && value.cap > 0 && !coin.eligible ? run.rules.threshold / value.cap - 1 : 0;
      const remaining = timeLeft(coin, run);
      trend.draw(coin, run, tone);
      write(aside, value ? "" : whyNoValue(coin, run));
      write(cap, value ? usd(value.cap) : "", coin.eligible ? tone : "");
      write(needs, rise > 0 ? `+${percent(Math.max(rise, 0.01))}` : "", rise < NEAR && !coin.end ? "warn" : "dim");
      write(progress, value ? percent(value.progress) : "");
      write(state, text, tone);
      const ending = coin.position?.ending ?? "";
      write(why, coin.end?.how === "skipped" ? skipReason(coin.end) : ending === "missed" ? "" : ending);
      COLUMNS.forEach(({ field, format }, i) => {
        const signal = coin.signals?.[field];
        write(signals[i], signal === undefined ? "" : signal === null ? "?" : format(signal), signal ? "" : "dim");
        set(signals[i], "title", coin.signals ? whyUnknown(coin.signals) : "");
      });
      write(age, duration(run.now - coin.launchedAt));
      write(left, remaining === undefined ? "–" : duration(remaining), coin.windowEnds && !coin.end ? "" : "dim");
    },
  };
}
