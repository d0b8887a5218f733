// The two pictures of a plan: a bar for each of some jobs, and a strip for the whole run.
import {
  Scale,
  clearChart,
  draw,
  drawBottomAxis,
  pathThrough,
  shortened,
  textWidth,
} from "./drawing.js";
import { clamp, formatNumber } from "./numbers.js";
import { withUnit } from "./wording.js";

/** @typedef {import("./jobs.js").Plan} Plan */

const ROW_HEIGHT = 24;

/** When the last job ends. @param {Plan} plan @returns {number} */
function runEnd({ end }) {
  return end[end.length - 1];
}

/**
 * The part of a job's bar that is drawn as lost: none before time 0, and at most all of it.
 * @param {Plan} plan @param {number} place @returns {number}
 */
function lostInBar(plan, place) {
  return clamp(plan.lost[place], 0, plan.duration[place]);
}

/**
 * @param {SVGSVGElement} chart @param {import("./answers.js").Answers} answers @param {Plan} plan
 * @param {number[]} places @param {number} width
 */
export function drawGantt(chart, { front, baseline }, plan, places, width) {
  const names = places.map((place) => front.jobs.names[plan.order[place]]);
  const left = Math.min(0.28 * width, Math.max(...names.map(textWidth))) + 12;
  let end = Math.max(...places.map((place) => plan.end[place] + plan.saved[place]));
  // With every job in view the axis holds still, so that the run is seen to shrink.
  const slowEnd = runEnd(baseline);
  const whole = places.length === plan.order.length;
  if (whole) end = Math.max(end, slowEnd);
  const compared = whole && front.points.size > 1;
  const top = compared ? 22 : 4;
  const bottom = top + ROW_HEIGHT * places.length + 4;
  const x = new Scale(plan.start[places[0]], end, left, width - 8);
  clearChart(chart, width, bottom + 44);
  drawBottomAxis(chart, x, top, bottom, withUnit("Time", front.labels.timeUnit));
  if (compared) {
    draw(chart, "path", { class: "guide", d: `M${x.pixel(slowEnd)} 4V${bottom}` });
    const at = { x: Math.max(170, x.pixel(slowEnd) - 6), y: 14, "text-anchor": "end" };
    draw(chart, "text", at, "End with no extra resource");
  }

  places.forEach((place, row) => {
    const y = top + ROW_HEIGHT * row + 4;
    const group = draw(chart, "g", {});
    const [start, stop, lost, saved] = [plan.start, plan.end, plan.lost, plan.saved].map(
      (each) => each[place],
    );
    /** @param {string} kind @param {number} from @param {number} to @param {number} [least] */
    const bar = (kind, from, to, least = 0) => {
      const length = Math.max(least, x.pixel(to) - x.pixel(from));
      if (length > 0)
        draw(group, "rect", { class: kind, x: x.pixel(from), y, width: length, height: 16 });
    };
    const details =
      `${names[row]}\n${formatNumber(start)} to ${formatNumber(stop)}\n` +
      `Lost to waiting: ${formatNumber(lost)}\nSaved by resource: ${formatNumber(saved)}`;
    draw(group, "title", {}, details);
    draw(group, "text", { class: "name", x: 1, y: y + 12 }, shortened(names[row], left - 11));
    bar("saved", stop, stop + saved);
    const lostFrom = stop - lostInBar(plan, place);
    bar("work", start, lostFrom, 1);
    bar("lost", lostFrom, stop);
  });
}

/**
 * The mean of `parts`, as a share of the duration, over each of some equal slices of the run.
 * @param {Plan} plan @param {Float64Array} parts @param {number} count @returns {Float64Array}
 */
function sharesBySlice(plan, parts, count) {
  const slices = new Scale(plan.start[0], runEnd(plan), 0, count);
  const shares = new Float64Array(count);
  for (let place = 0; place < parts.length; ++place) {
    const from = slices.pixel(plan.start[place]);
    const to = Math.min(count, slices.pixel(plan.end[place]));
    for (let slice = Math.floor(from); slice < to && from < to; ++slice) {
      const overlap = Math.min(to, slice + 1) - Math.max(from, slice);
      shares[slice] += (overlap * parts[place]) / plan.duration[place];
    }
  }
  return shares;
}

/**
 * @param {SVGSVGElement} chart @param {Plan} plan @param {number[]} places The jobs to frame.
 * @param {number} width @returns {Scale} Its time axis.
 */
export function drawOverview(chart, plan, places, width) {
  const [top, middle, bottom] = [4, 44, 78];
  const x = new Scale(plan.start[0], runEnd(plan), 2, width - 2);
  const count = Math.ceil(width / 8);
  /** @param {number} slice */
  const edge = (slice) => x.from + ((x.to - x.from) * slice) / count;
  /**
   * @param {string} kind @param {Float64Array} shares @param {number} base @param {number} height
   */
  const area = (kind, shares, base, height) => {
    /** @type {[number, number][]} */
    const steps = Array.from(shares).flatMap((share, slice) => [
      [edge(slice), base + share * height],
      [edge(slice + 1), base + share * height],
    ]);
    draw(chart, "path", {
      class: kind,
      d: `${pathThrough([[x.from, base], ...steps, [x.to, base]])}z`,
    });
  };
  clearChart(chart, width, bottom + 24);
  drawBottomAxis(chart, x, middle, bottom);
  draw(chart, "rect", {
    class: "work",
    x: x.from,
    y: top,
    width: x.to - x.from,
    height: middle - top,
  });
  const lost = plan.lost.map((_, place) => lostInBar(plan, place));
  area("lost", sharesBySlice(plan, lost, count), top, middle - top);
  const saved = sharesBySlice(plan, plan.saved, count);
  area("saved", saved, middle + 1, (bottom - middle - 4) / Math.max(1, ...saved));
  const [from, to] = [x.pixel(plan.start[places[0]]), x.pixel(plan.end[places[places.length - 1]])];
  draw(chart, "rect", {
    class: "window",
    x: from,
    y: 1,
    width: Math.max(2, to - from),
    height: bottom - 1,
  });
  return x;
}
