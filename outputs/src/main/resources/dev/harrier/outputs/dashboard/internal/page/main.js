// Joins the stream to the panels. The page is drawn at most once for each animation frame, and not while it is out of sight.
/** @import {Coin, DashboardState} from "./state.js" */
import { BuyTable } from "./buys.js";
import { CoinTable } from "./coins.js";
import { Detail } from "./detail.js";
import { byId, set } from "./dom.js";
import { showEquity } from "./equity.js";
import { PositionTable } from "./positions.js";
import { apply, eligibleCoins, heldCoins } from "./state.js";
import { follow } from "./stream.js";
import { showFeeds, showFigures, showState } from "./overview.js";

/** @type {DashboardState | null} */
let state = null;
/**
 * It stays on show after the sniper has forgotten it.
 * @type {Coin | undefined}
 */
let selected;
let drawing = false;
let buysChosen = false;

const coins = new CoinTable(select, redraw);
const buys = new BuyTable(select);
const positions = new PositionTable(select);
const detail = new Detail(redraw);

/** @param {string | null} mint */
function select(mint) {
  selected = mint === null ? undefined : state?.coins.get(mint);
  redraw();
}

function redraw() {
  if (drawing) return;
  drawing = true;
  requestAnimationFrame(() => {
    drawing = false;
    if (!state) return;
    const { run } = state;
    const eligible = eligibleCoins(state);
    showFigures(run, eligible);
    showFeeds(run, state.notices);
    coins.show(state, selected?.mint);
    buys.show(eligible, run, selected?.mint);
    const held = heldCoins(state);
    positions.show(held, run, selected?.mint);
    showEquity(run);
    showTradeTabs(run.equity !== null);
    detail.show(selected ?? eligible[0] ?? held[0], run, selected !== undefined);
  });
}

/** @param {boolean} paper without it there are only buys to show */
function showTradeTabs(paper) {
  const showBuys = buysChosen || !paper;
  byId("show-positions").hidden = !paper;
  set(byId("show-positions"), "aria-pressed", String(!showBuys));
  set(byId("show-buys"), "aria-pressed", String(showBuys));
  byId("positions-list").hidden = byId("positions-note").hidden = showBuys;
  byId("buys-list").hidden = byId("buys-note").hidden = !showBuys;
  byId("trades-panel").classList.toggle("paper", paper);
}

follow(
  (update) => {
    if (state && state.run.version !== update.run.version) return location.reload();
    if (state?.run.startedAt !== update.run.startedAt) selected = undefined;
    state = apply(state, update);
    selected &&= state.coins.get(selected.mint) ?? selected;
    showState(state.run, "open");
    redraw();
  },
  (full) => showState(state?.run, full ? "refused" : "lost"),
);

for (const tab of ["positions", "buys"]) {
  byId(`show-${tab}`).addEventListener("click", () => {
    buysChosen = tab === "buys";
    redraw();
  });
}
addEventListener("resize", redraw);
byId("deselect").addEventListener("click", () => select(null));
addEventListener("keydown", (event) => {
  if (event.target === byId("search") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") select(null);
  if (event.key === "/") {
    event.preventDefault();
    byId("search").focus();
  }
});
