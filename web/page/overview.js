// A strip for the whole run of a long plan.
import { Scale, clearChart, draw, drawBottomAxis, pathThrough } from "./drawing.js";
import { lostInBar, runEnd } from "./gantt.js";
import { drawMark } from "./gantt_marks.js";

/** @typedef {import("./jobs.js").Plan} Plan */

/**
 * The share of each slice of the run that `parts` take. Each is spread over a span of its job's.
 * @param {Scale} slices Maps a time to its slice. @param {Float64Array} parts
 * @param {Float64Array} starts @param {Float64Array} lengths @returns {Float64Array}
 */
function sharesBySlice(slices, parts, starts, lengths) {
  const shares = new Float64Array(slices.to);
  for (let place = 0; place < parts.length; ++place) {
    if (parts[place] === 0) continue;
    const from = Math.max(0, slices.pixel(starts[place]));
    const to = Math.min(slices.to, slices.pixel(starts[place] + lengths[place]));
    for (let slice = Math.floor(from); slice < to && from < to; ++slice) {
      const overlap = Math.min(to, slice + 1) - Math.max(from, slice);
      shares[slice] += (overlap * parts[place]) / lengths[place];
    }
  }
  return shares;
}

/**
 * @param {SVGSVGElement} chart @param {Plan} plan @param {number[]} places The jobs to frame.
 * @param {number} width @param {import("./clock.js").Clock | null} clock
 * @returns {Scale} Its time axis.
 */
export function drawOverview(chart, plan, places, width, clock) {
  const [top, middle, bottom] = [4, 44, 78];
  const x = new Scale(plan.start[0], runEnd(plan), 2, width - 2, clock);
  const count = Math.ceil(width / 8);
  const slices = new Scale(plan.start[0], runEnd(plan), 0, count);
  /** @param {number} slice */
  const edge = (slice) => x.from + ((x.to - x.from) * slice) / count;
  /**
   * @param {string} kind @param {Float64Array} shares @param {number} base @param {number} height
   */
  const area = (kind, shares, base, height) => {
    if (kind !== "saved" && !shares.some(Boolean)) return;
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
  area("lost", sharesBySlice(slices, lost, plan.start, plan.duration), top, middle - top);
  const pauses = plan.idle.map((idle, place) => idle + plan.changeover[place]);
  const free = plan.start.map((start, place) => start - pauses[place]);
  // The changeovers cover their share of the pauses.
  if (plan.idle.some(Boolean))
    area("idle", sharesBySlice(slices, pauses, free, pauses), middle, top - middle);
  const changing = sharesBySlice(slices, plan.changeover, free, plan.changeover);
  area("changeover", changing, middle, top - middle);
  const saved = sharesBySlice(slices, plan.saved, plan.start, plan.duration);
  area("saved", saved, middle + 1, (bottom - middle - 4) / Math.max(1, ...saved));
  const tardy = plan.duration.map((duration, place) => (plan.late[place] > 0 ? duration : 0));
  const lines = Array.from(
    sharesBySlice(slices, tardy, plan.start, plan.duration),
    (share, slice) => (share > 0 ? `M${edge(slice)} ${middle + 2}H${edge(slice + 1)}` : ""),
  );
  if (lines.some(Boolean)) draw(chart, "path", { class: "late", d: lines.join("") });
  const binding = plan.end.filter((_, place) => plan.binds[place]);
  for (const pixel of new Set(binding.map((end) => Math.round(x.pixel(end))))) {
    drawMark(chart, "binds", pixel, (top + middle) / 2);
  }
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
