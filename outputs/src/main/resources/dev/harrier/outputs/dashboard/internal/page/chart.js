// A coin's market cap across its window, against the threshold: small for a row, and large for the selected coin.
// The large one follows a position to its end, with its fills marked.
/** @import {Coin, Position, Run} from "./state.js" */
import { set, svg } from "./dom.js";
import { clock, compact, duration, usd } from "./format.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{time: number, cap: number}} Point */
/** @typedef {{points: Point[], from: number, to: number, until: number, threshold: number | null}} Course */

/**
 * A series is thinned, but the moments that are marked must be on its line.
 * @param {number[]} series
 * @param {number} start
 * @param {Point[]} marked
 */
function pointsOf(series, start, marked) {
  const points = [...marked];
  for (let i = 0; i < series.length; i += 2) points.push({ time: start + series[i], cap: series[i + 1] });
  return points.sort((a, b) => a.time - b.time);
}

/**
 * @param {Coin} coin
 * @param {Run} run
 * @returns {Course}
 */
function windowCourse(coin, run) {
  const points = pointsOf(coin.series, coin.launchedAt, coin.eligible ? [coin.eligible] : []);
  const from = coin.windowOpens ?? run.now;
  const to = Math.max(coin.windowEnds ?? 0, from + 1);
  return { points, from, to, until: Math.min(coin.end?.time ?? run.now, to), threshold: run.rules.threshold };
}

/**
 * It is by price, so a threshold on reserves has no place in it.
 * @param {Coin} coin
 * @param {Position} position
 * @param {Run} run
 * @returns {Course}
 */
export function positionCourse(coin, position, run) {
  const points = pointsOf(position.series, coin.launchedAt, position.fills);
  const from = points[0]?.time ?? run.now;
  const until = Math.max(position.ending ? position.time : run.now, points.at(-1)?.time ?? 0);
  const threshold = run.rules.basis === "price" && coin.eligible ? run.rules.threshold : null;
  return { points, from, to: Math.max(until, from + 1_000), until, threshold };
}

/**
 * Lays a course out in a box. A price holds until the next trade, so the line goes in steps.
 * @param {Course} course
 * @param {Box} box
 * @param {number} margin above and below the values, as a share of their range
 */
function plot({ points, from, to, until, threshold }, box, margin) {
  const caps = [...(threshold === null ? [] : [threshold]), ...points.map((point) => point.cap)];
  const range = Math.max(...caps) - Math.min(...caps) || Math.max(1, caps[0] / 10);
  const low = Math.max(0, Math.min(...caps) - margin * range);
  const high = Math.max(...caps) + margin * range;
  const x = (/** @type {number} */ time) => Math.round(box.left + ((box.right - box.left) * (time - from)) / (to - from));
  const y = (/** @type {number} */ cap) => Math.round(box.bottom - ((box.bottom - box.top) * (cap - low)) / (high - low)) + 0.5;

  const steps = points.map(({ time, cap }, i) => (i ? `H${x(time)}V${y(cap)}` : `M${x(time)} ${y(cap)}`));
  const last = points.at(-1);
  const line = last ? `${steps.join("")}H${x(Math.max(until, last.time))}` : "";
  const tip = last ? `M${x(Math.max(until, last.time))} ${y(last.cap)}h0` : "";
  const area = line && `${line}V${box.bottom + 1}H${x(points[0].time)}z`;
  return { low, high, x, y, line, area, tip };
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
      const laid = plot(windowCourse(coin, run), box, 0.04);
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
  const box = { left: 6, top: 16, right: Math.round(width) - 48, bottom: Math.round(height) - 18 };
  const { position } = coin;
  const course = position ? positionCourse(coin, position, run) : windowCourse(coin, run);
  const { points, from, to, until, threshold } = course;
  const { low, high, x, y, line, area, tip } = plot(course, box, 0.14);
  if (!line) {
    const why = coin.end ? "It ended before it had a market cap to show." : "Its chart begins when its batch closes.";
    element.replaceChildren(svg("text", { x: "50%", y: "50%", "text-anchor": "middle" }, why));
    return;
  }
  const level = threshold === null ? -Infinity : y(threshold);
  const parts = [];
  for (const cap of ticks(low, high, Math.max(2, height / 30))) {
    parts.push(svg("path", { class: "grid", d: `M0 ${y(cap)}H${box.right}` }));
    if (Math.abs(y(cap) - level) > 13) parts.push(svg("text", { x: box.right + 8, y: y(cap) + 4 }, `$${compact(cap)}`));
  }
  parts.push(
    svg("text", { x: 0, y: height - 3 }, clock(from)),
    svg("text", { x: box.right / 2, y: height - 3, "text-anchor": "middle" }, `${duration(to - from)}${position ? ", by price" : " window"}`),
    svg("text", { x: box.right, y: height - 3, "text-anchor": "end" }, clock(to)),
    svg("path", { class: "area", d: area }),
    svg("path", { class: "line", d: line }),
    svg("path", { class: "tip", d: tip }),
  );
  if (threshold !== null) {
    parts.push(
      svg("path", { class: "threshold", d: `M0 ${level}H${box.right}` }),
      svg("text", { class: "label", x: box.right + 8, y: level + 4 }, `$${compact(threshold)}`),
    );
  }
  if (position) parts.push(...positionMarks(position, x, y, box));
  else if (coin.eligible) parts.push(svg("circle", { class: "mark", cx: x(coin.eligible.time), cy: y(coin.eligible.cap), r: 5 }));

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
 * A triangle for each fill, up for a buy and down for a sale, and a line where the coin came onto PumpSwap.
 * @param {Position} position
 * @param {(time: number) => number} x
 * @param {(cap: number) => number} y
 * @param {Box} box
 */
function positionMarks({ fills, onPoolSince }, x, y, box) {
  const marks = [];
  if (onPoolSince !== null) {
    const at = Math.max(box.left, x(onPoolSince));
    marks.push(
      svg("path", { class: "cursor", "stroke-dasharray": "2 3", d: `M${at} ${box.top}V${box.bottom}` }),
      svg("text", { class: "venue", x: at > box.right - 70 ? at - 66 : at + 4, y: box.bottom - 4 }, "PumpSwap"),
    );
  }
  for (const { time, cap, side } of fills) {
    const shape = side === "buy" ? "m0 -7l7 12h-14z" : "m0 7l7 -12h-14z";
    const title = svg("title", {}, `${side === "buy" ? "Bought" : "Sold"} at ${usd(cap)}`);
    marks.push(svg("path", { class: `mark ${side}`, d: `M${x(time)} ${y(cap)}${shape}` }, title));
  }
  return marks;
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
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step).filter(
    (value) => Number(value.toPrecision(3)) === value, // a label has three digits
  );
}
