// A coin's market cap across its window, against the threshold: small for a row, and large for the selected coin.
/** @import {Coin, Run} from "./state.js" */
import { set, svg } from "./dom.js";
import { clock, compact, duration, usd } from "./format.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

/**
 * Lays a coin's series out in a box. A price holds until the next trade, so the line goes in steps.
 * @param {Coin} coin
 * @param {Run} run
 * @param {Box} box
 * @param {number} margin above and below the values, as a share of their range
 */
function plot(coin, run, box, margin) {
  const points = [];
  for (let i = 0; i < coin.series.length; i += 2) {
    points.push({ time: coin.launchedAt + coin.series[i], cap: coin.series[i + 1] });
  }
  // The series is thinned, but the moment of the buy must be on the line.
  const { eligible } = coin;
  if (eligible) points.splice(points.filter((point) => point.time < eligible.time).length, 0, eligible);

  const from = coin.windowOpens ?? run.now;
  const to = Math.max(coin.windowEnds ?? 0, from + 1);
  const until = Math.min(coin.end?.time ?? run.now, to);
  const caps = [run.rules.threshold, ...points.map((point) => point.cap)];
  const range = Math.max(...caps) - Math.min(...caps) || 1;
  const low = Math.max(0, Math.min(...caps) - margin * range);
  const high = Math.max(...caps) + margin * range;
  const x = (/** @type {number} */ time) => Math.round(box.left + ((box.right - box.left) * (time - from)) / (to - from));
  const y = (/** @type {number} */ cap) => Math.round(box.bottom - ((box.bottom - box.top) * (cap - low)) / (high - low)) + 0.5;

  const steps = points.map(({ time, cap }, i) => (i ? `H${x(time)}V${y(cap)}` : `M${x(time)} ${y(cap)}`));
  const last = points.at(-1);
  const line = last ? `${steps.join("")}H${x(Math.max(until, last.time))}` : "";
  const tip = last ? `M${x(Math.max(until, last.time))} ${y(last.cap)}h0` : "";
  const area = line && `${line}V${box.bottom + 1}H${x(points[0].time)}z`;
  return { points, from, to, until, low, high, x, y, line, area, tip };
}

export function sparkline() {
  const box = { left: 0, top: 1, right: 160, bottom: 20 };
  const threshold = svg("path", { class: "threshold", opacity: 0.45 });
  const area = svg("path", { class: "area" });
  const line = svg("path", { class: "line" });
  const tip = svg("path", { class: "tip" });
  const element = svg("svg", { viewBox: "0 0 160 22", preserveAspectRatio: "none", "aria-hidden": "true" });
  element.append(threshold, area, line, tip);
  return {
    element,
    /**
     * @param {Coin} coin
     * @param {Run} run
     * @param {string} tone
     */
    draw(coin, run, tone) {
      const laid = plot(coin, run, box, 0.04);
      set(element, "data-tone", tone);
      set(threshold, "d", laid.line && `M0 ${laid.y(run.rules.threshold)}H${box.right}`);
      set(area, "d", laid.area);
      set(line, "d", laid.line);
      set(tip, "d", laid.tip);
      element.toggleAttribute("hidden", !laid.line);
    },
  };
}

/**
 * @param {Element} element
 * @param {Coin} coin
 * @param {Run} run
 * @param {number | null} pointer pixels from the left, where the value is to be read out
 */
export function drawChart(element, coin, run, pointer) {
  const { width, height } = element.getBoundingClientRect();
  const box = { left: 0, top: 16, right: Math.round(width) - 48, bottom: Math.round(height) - 18 };
  const { points, from, to, until, low, high, x, y, line, area, tip } = plot(coin, run, box, 0.12);
  if (!line) {
    const why = coin.end ? "It ended before it had a market cap to show." : "Its chart begins when its batch closes.";
    element.replaceChildren(svg("text", { x: "50%", y: "50%", "text-anchor": "middle" }, why));
    return;
  }
  const level = y(run.rules.threshold);
  const parts = [];
  for (const cap of ticks(low, high, Math.max(2, height / 30))) {
    parts.push(svg("path", { class: "grid", d: `M0 ${y(cap)}H${box.right}` }));
    if (Math.abs(y(cap) - level) > 13) parts.push(svg("text", { x: box.right + 8, y: y(cap) + 4 }, `$${compact(cap)}`));
  }
  parts.push(
    svg("text", { x: 0, y: height - 3 }, clock(from)),
    svg("text", { x: box.right / 2, y: height - 3, "text-anchor": "middle" }, `${duration(to - from)} window`),
    svg("text", { x: box.right, y: height - 3, "text-anchor": "end" }, clock(to)),
    svg("path", { class: "area", d: area }),
    svg("path", { class: "threshold", d: `M0 ${level}H${box.right}` }),
    svg("text", { class: "label", x: box.right + 8, y: level + 4 }, `$${compact(run.rules.threshold)}`),
    svg("path", { class: "line", d: line }),
    svg("path", { class: "tip", d: tip }),
  );
  if (coin.eligible) parts.push(svg("circle", { class: "mark", cx: x(coin.eligible.time), cy: y(coin.eligible.cap), r: 5 }));

  const read = pointer === null || pointer > x(until) ? undefined : points.findLast((point) => x(point.time) <= pointer);
  if (read) {
    parts.push(
      svg("path", { class: "cursor", d: `M${pointer} ${box.top}V${box.bottom}` }),
      svg("text", { class: "reading", x: 0, y: 10 }, `${usd(read.cap)} at ${clock(read.time)}`),
    );
  }
  element.replaceChildren(...parts);
}

/**
 * Round values within a range.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
function ticks(low, high, most) {
  const least = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
