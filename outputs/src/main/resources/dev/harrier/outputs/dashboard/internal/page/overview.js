// The run as a whole: its state, its figures, its feeds and its notices.
/** @import {EligibleCoin, Feed, Notice, Run} from "./state.js" */
import { byId, fill, html, set, toned, write } from "./dom.js";
import { bytes, clock, compact, count, dotted, duration, lateness, micros, percent, usd } from "./format.js";

const LATENCY_BARS = 20;
/** As for /health. */
const LATE_MILLIS = 2_000;
/** Before this, the calls of the start would make most of a daily rate. */
const RATE_AFTER_MILLIS = 30_000;
const FEED_TONES = { live: "good", silent: "warn", connecting: "dim", reconnecting: "warn", failed: "bad" };

/**
 * @param {Run | undefined} run as it was last heard of
 * @param {"open" | "lost" | "refused"} connection
 */
export function showState(run, connection) {
  const { word, tone, alarm } = state(run, connection);
  write(byId("state"), word, tone);
  write(byId("alarm"), alarm, tone);
  byId("alarm").hidden = !alarm;
  byId("simulated").hidden = !run?.simulated;
  document.body.classList.toggle("lost", connection !== "open" || Boolean(run?.stopped));
  const title = dotted(tone !== "good" && word, run?.simulated ? "Harrier (simulated)" : "Harrier");
  if (document.title !== title) document.title = title;
}

/**
 * @param {Run | undefined} run
 * @param {"open" | "lost" | "refused"} connection
 */
function state(run, connection) {
  if (connection === "refused") {
    return { word: "Refused", tone: "bad", alarm: "Too many dashboard pages are open. Close one, and this one goes on." };
  }
  if (run?.stopped) {
    const alarm = `The sniper stopped at ${clock(run.now)}. This page goes on when it is started again on this port.`;
    return { word: "Stopped", tone: "warn", alarm };
  }
  if (connection === "lost") {
    const since = run ? ` What you see is from ${clock(run.now)}.` : "";
    return { word: "Lost", tone: "bad", alarm: `The sniper does not answer.${since} Trying again every second.` };
  }
  if (!run?.ready) return { word: run?.problem ? `Starting: ${run.problem}` : "Starting", tone: "dim", alarm: "" };
  if (run.problem) {
    const alarm = `Decisions are paused: ${run.problem}. Prices and profits are the last known, and may be out of date.`;
    return { word: "Paused", tone: "warn", alarm };
  }
  return { word: run.simulated ? "Running" : "Live", tone: "good", alarm: "" };
}

/**
 * @param {Run} run
 * @param {EligibleCoin[]} eligible newest first
 */
export function showFigures(run, eligible) {
  const { rules, totals } = run;
  const windows = rules.collection
    ? `${duration(rules.collection)} batches, monitored for ${duration(rules.monitoring)}`
    : `monitored for ${duration(rules.monitoring)}`;
  const buyer = run.buyer ? `buyer ${run.buyer.slice(0, 4)}…${run.buyer.slice(-4)}` : run.ready && "no buyer";
  write(byId("session"), dotted(windows, buyer, `up ${duration(run.now - run.startedAt)}`));

  const filters = rules.filters.length;
  figure("threshold", usd(rules.threshold), dotted(`market cap by ${rules.basis}`, filters > 0 && plural(filters, "filter")));
  set(byId("threshold-note"), "title", rules.filters.join(", "));
  const byPrice = rules.basis === "price";
  write(byId("coins-cap"), byPrice ? "Mkt cap" : "Reserves");
  write(byId("buys-cap"), byPrice ? "At cap" : "Reserves");
  const age = run.pricedAt === null ? "pinned" : `${duration(run.now - run.pricedAt)} old`;
  figure("sol", run.solUsd === null ? "–" : `$${run.solUsd.toFixed(2)}`, run.solUsd === null ? "no price yet" : age);
  const batch = run.batchCloses === null ? "" : `batch closes in ${duration(run.batchCloses - run.now)}`;
  figure("watched", count(run.watched), rules.collection ? batch : "each from its launch");
  figure("launches", count(totals.launches), `${count(totals.skipped)} skipped · ${count(totals.graduated)} graduated`);
  const failed = totals.simulationsFailed ? `${count(totals.simulationsFailed)} failed` : "none sent";
  const simulated = dotted(totals.simulationsOk > 0 && `${count(totals.simulationsOk)} simulated ok`, failed);
  figure("built", count(totals.buys), run.buyer ? simulated : `${count(totals.eligible)} eligible`);
  showLatency(eligible.flatMap((coin) => coin.buy?.micros ?? []));
}

/** @param {number[]} latencies newest first */
function showLatency(latencies) {
  const sorted = [...latencies].sort((a, b) => a - b);
  const note = `median of ${sorted.length} · worst ${micros(sorted.at(-1) ?? 0)}`;
  figure("latency", sorted.length ? micros(sorted[sorted.length >> 1]) : "–", sorted.length ? note : "from trade to built buy");
  const recent = latencies.slice(0, LATENCY_BARS);
  const tallest = Math.max(1, ...recent);
  const bars = recent.map((value, i) => `M${77 - 4 * i} 20h3v-${Math.max(1, Math.round((20 * value) / tallest))}h-3z`);
  set(byId("latency-bars"), "d", bars.join(""));
}

/**
 * @param {Run} run
 * @param {Notice[]} notices
 */
export function showFeeds(run, notices) {
  const total = (/** @type {"firsts" | "bytes"} */ of) => run.feeds.reduce((sum, feed) => sum + feed.delivered[of], 0);
  const blockhash = run.blockhashAt !== null && `blockhash ${duration(run.now - run.blockhashAt)} old`;
  write(byId("feeds-note"), dotted(`${count(total("firsts"))} transactions`, bytes(total("bytes")), blockhash));
  write(byId("usage"), usage(run));
  const rows = run.feeds.map((feed) => describe(feed, total("firsts")));
  fill(/** @type {HTMLTableElement} */ (byId("feeds")).tBodies[0], rows, (feed) => {
    const state = toned(html("span", "state", feed.state), FEED_TONES[feed.state]);
    state.title = feed.cause ?? "";
    return html(
      "tr",
      "",
      html("td", "symbol", feed.name),
      html("td", "", state),
      toned(html("td", "late number", feed.late), feed.isLate ? "warn" : ""),
      html("td", "number", feed.firsts),
      html("td", "number wide", feed.lag),
      html("td", "number", count(feed.reconnects)),
      toned(html("td", "number", count(feed.gaps)), feed.gaps ? "bad" : ""),
    );
  });
  fill(byId("notices"), notices, ({ time, text, warning }) =>
    html("li", "", html("time", "", clock(time)), toned(html("span", "", text), warning ? "warn" : "dim")),
  );
}

/**
 * @param {Feed} feed
 * @param {number} allFirsts
 */
function describe({ state, cause, gaps, slotLag, delivered, lateness: millis }, allFirsts) {
  const firsts = allFirsts ? percent(delivered.firsts / allFirsts) : "–";
  const late = millis === null ? "–" : lateness(millis);
  const isLate = millis !== null && millis > LATE_MILLIS;
  return { name: delivered.name, state, cause, firsts, late, isLate, lag: count(slotLag), reconnects: delivered.reconnects, gaps };
}

/** @param {Run} run */
function usage({ usage: { rpcCalls, credits, creditsPerDay, rpcLateness }, now, startedAt }) {
  const rate = now - startedAt < RATE_AFTER_MILLIS ? "" : `, ${compact(creditsPerDay)} a day`;
  const late = rpcLateness !== null && rpcLateness > LATE_MILLIS && `RPC ${lateness(rpcLateness)} behind`;
  return dotted(`${count(credits)} Helius credits${rate}`, `${count(rpcCalls)} RPC calls`, late);
}

/**
 * @param {string} id
 * @param {string} value
 * @param {string} note
 */
function figure(id, value, note) {
  write(byId(id), value);
  write(byId(`${id}-note`), note);
}

const plural = (/** @type {number} */ n, /** @type {string} */ noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
