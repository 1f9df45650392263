// A table with a row for each coin, which the pointer and the arrow keys select.
/** @import {Coin, Run} from "./state.js" */
import { html, set } from "./dom.js";

/**
 * @template {Coin} Item
 * @typedef {{cells: HTMLElement[], update: (coin: Item, run: Run) => void}} Row
 */

/** For this long after the user has pointed or stepped, rows keep their places. */
const HOLD_MILLIS = 2_500;
/** Rows further down than this below the panel's edge are not made, since the page shares the machine with the sniper. */
const SPARE_ROWS = 4;
const MIN_ROW_PIXELS = 28;

/** @template {Coin} Item */
export class Rows {
  #table;
  #body;
  #make;
  /** @type {Map<string, {element: HTMLElement, update: Row<Item>["update"]}>} */
  #rows = new Map();
  #touchedAt = -Infinity;
  #runStartedAt = 0;
  #reach = SPARE_ROWS;
  #showAgain = () => {};

  /**
   * @param {HTMLElement} table
   * @param {(coin: Item) => Row<Item>} make
   * @param {(mint: string) => void} select
   */
  constructor(table, make, select) {
    this.#table = table;
    this.#body = /** @type {HTMLTableElement} */ (table).tBodies[0];
    this.#make = make;
    const rowOf = (/** @type {Event} */ event) => /** @type {Element} */ (event.target).closest("tr");
    const choose = (/** @type {Element | null | undefined} */ row) => {
      if (row instanceof HTMLElement && row.dataset.mint) {
        this.#touchedAt = performance.now();
        row.focus();
        select(row.dataset.mint);
      }
    };
    const panel = /** @type {HTMLElement} */ (table.parentElement);
    const measure = () => {
      this.#reach = Math.ceil((panel.scrollTop + panel.clientHeight) / MIN_ROW_PIXELS) + SPARE_ROWS;
      this.#showAgain();
    };
    panel.addEventListener("scroll", measure);
    // Not at once, since new rows may change the size that is being reported.
    new ResizeObserver(() => requestAnimationFrame(measure)).observe(panel);
    this.#body.addEventListener("pointermove", () => (this.#touchedAt = performance.now()));
    this.#body.addEventListener("click", (event) => choose(rowOf(event)));
    this.#body.addEventListener("keydown", (event) => {
      const row = rowOf(event);
      if (event.key === "End") {
        panel.scrollTop = panel.scrollHeight;
        measure();
      }
      /** @type {Record<string, Element | null | undefined>} */
      const steps = {
        ArrowDown: row?.nextElementSibling,
        ArrowUp: row?.previousElementSibling,
        Home: this.#body.firstElementChild,
        End: this.#body.lastElementChild,
        Enter: row,
        " ": row,
      };
      if (event.key in steps) {
        event.preventDefault();
        choose(steps[event.key]);
      }
    });
  }

  /** Whether the user is aiming at a row. */
  get held() {
    return performance.now() - this.#touchedAt < HOLD_MILLIS;
  }

  release() {
    this.#touchedAt = -Infinity;
  }

  /**
   * @param {Item[]} all
   * @param {Run} run
   * @param {string | undefined} selected
   */
  show(all, run, selected) {
    this.#showAgain = () => this.show(all, run, selected);
    const coins = all.slice(0, this.#reach);
    this.#table.style.marginBottom = `calc(${all.length - coins.length} * var(--row))`;
    const focusedAt = [...this.#body.rows].findIndex((row) => row === document.activeElement);
    const focused = this.#body.rows[focusedAt];
    const wanted = new Set(coins.map((coin) => coin.mint));
    // A new run may know the same mint, as a seeded demo does, with another timeline.
    const sameRun = run.startedAt === this.#runStartedAt;
    this.#runStartedAt = run.startedAt;
    for (const [mint, row] of this.#rows) {
      if (!sameRun || !wanted.has(mint)) {
        row.element.remove();
        this.#rows.delete(mint);
      }
    }
    // One row is the table's stop for the Tab key.
    const stop = [focused?.dataset.mint, selected, coins[0]?.mint].find((mint) => mint && wanted.has(mint));
    let next = this.#body.firstElementChild;
    for (const coin of coins) {
      const { element, update } = this.#rows.get(coin.mint) ?? this.#add(coin);
      update(coin, run);
      set(element, "aria-selected", String(coin.mint === selected));
      set(element, "tabindex", coin.mint === stop ? "0" : "-1");
      if (element === next) next = element.nextElementSibling;
      else this.#body.insertBefore(element, next);
    }
    // Moving a row takes its focus away. A row that is gone leaves it to the one in its place.
    if (focused && focused !== document.activeElement) {
      const heir = focused.isConnected ? focused : this.#body.rows[Math.min(focusedAt, coins.length - 1)];
      heir?.focus({ preventScroll: true });
    }
  }

  /** @param {Item} coin */
  #add(coin) {
    const { cells, update } = this.#make(coin);
    const row = { element: html("tr", "", ...cells), update };
    row.element.dataset.mint = coin.mint;
    this.#rows.set(coin.mint, row);
    return row;
  }
}

/**
 * Copycats share a symbol, so the start of the mint stands beside it.
 * @param {Coin} coin
 */
export function nameCell({ symbol, mint, name, kind }) {
  const cell = html("td", "", html("bdi", "symbol", symbol), html("span", "mint", mint.slice(0, 4)));
  // Its double supply doubles its market cap, which would otherwise look out of line with its curve.
  if (kind === "mayhem") cell.append(html("span", "kind", kind));
  cell.append(html("bdi", "name dim", name));
  return cell;
}
