// Joins the stream to the panels. The page is drawn at most once for each frame, and not while it is out of sight.
/** @import {Coin, Picture} from "./frame.js" */
import { BuyTable } from "./buys.js";
import { CoinTable } from "./coins.js";
import { Detail } from "./detail.js";
import { byId } from "./dom.js";
import { apply, eligibleCoins } from "./frame.js";
import { follow } from "./link.js";
import { showFeeds, showFigures, showState } from "./overview.js";

/** @type {Picture | null} */
let picture = null;
/**
 * It stays on show after the sniper has forgotten it.
 * @type {Coin | undefined}
 */
let selected;
let drawing = false;

const coins = new CoinTable(select, redraw);
const buys = new BuyTable(select);
const detail = new Detail(redraw);

/** @param {string | null} mint */
function select(mint) {
  selected = mint === null ? undefined : picture?.coins.get(mint);
  redraw();
}

function redraw() {
  if (drawing) return;
  drawing = true;
  requestAnimationFrame(() => {
    drawing = false;
    if (!picture) return;
    const { run } = picture;
    const eligible = eligibleCoins(picture);
    showFigures(run, eligible);
    showFeeds(run, picture.notices);
    coins.show(picture, selected?.mint);
    buys.show(eligible, run, selected?.mint);
    detail.show(selected ?? eligible[0], run, selected !== undefined);
  });
}

follow(
  (frame) => {
    if (picture && picture.run.edition !== frame.run.edition) return location.reload();
    if (picture?.run.startedAt !== frame.run.startedAt) selected = undefined;
    picture = apply(picture, frame);
    selected &&= picture.coins.get(selected.mint) ?? selected;
    showState(picture.run, "open");
    redraw();
  },
  (full) => showState(picture?.run, full ? "refused" : "lost"),
);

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
