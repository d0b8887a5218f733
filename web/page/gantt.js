// A row for each of some jobs of a plan.
import { machineAt } from "./data.js";
import { Scale, clearChart, draw, drawBottomAxis, shortened, textWidth } from "./drawing.js";
import { drawMark } from "./gantt_marks.js";
import { clamp, formatNumber } from "./numbers.js";
import { baselineName, machineName, momentText, nameInMode, timeAxisName } from "./wording.js";

/** @typedef {import("./jobs.js").Plan} Plan */
/** @typedef {import("./data.js").Front} Front */

const ROW_HEIGHT = 24;
const COLD_MARK_WIDTH = 16;
const LATENESS_WIDTH = 48;
const MOST_WIDENING = 0.25;

/** When the last job ends. @param {Plan} plan @returns {number} */
export function runEnd({ end }) {
  return end.reduce((last, each) => Math.max(last, each));
}

/**
 * The part of a job's bar that is drawn as lost: none before time 0, and at most all of it.
 * @param {Plan} plan @param {number} place @returns {number}
 */
export function lostInBar(plan, place) {
  return clamp(plan.lost[place], 0, plan.duration[place]);
}

/**
 * Shades the times in view at which a machine is down, or not yet free.
 * @param {Element} chart @param {Front} front @param {number} machine @param {Scale} x
 * @param {[number, number]} view @param {number} y The middle of the band. @param {number} height
 */
export function drawDowntime(chart, front, machine, x, view, y, height) {
  const { freeFrom, calendar } = machineAt(front, machine);
  // What has passed is no downtime, and neither is a job that is still running.
  const now = Math.max(front.startTime, front.day.now ?? front.startTime);
  const [low, high] = view.map((time) => Math.max(now, time) - front.startTime);
  const closed = calendar.closedBetween(Math.max(low, freeFrom), high);
  const hasPast = front.day.past.some((job) => job.machine === machine);
  if (low < freeFrom && !hasPast) closed.unshift([low, Math.min(freeFrom, high)]);
  for (const span of closed) {
    const [from, to] = span.map((time) => front.startTime + time);
    const box = { x: x.pixel(from), y: y - height / 2, width: x.pixel(to) - x.pixel(from), height };
    const times = `${momentText(front, from)} to ${momentText(front, to)}`;
    const band = draw(chart, "rect", { class: "downtime", ...box });
    draw(band, "title", {}, `${machineName(front, machine)} can run no job from ${times}`);
  }
}

/**
 * What one row shows. Its release, its deadline and its due time may be NaN.
 * @param {Front} front @param {Plan} plan @param {number} place
 */
function rowAt(front, plan, place) {
  const { jobs, startTime, criterion } = front;
  const job = plan.order[place];
  return {
    name: nameInMode(front, job),
    release: jobs.release[job],
    deadline: jobs.deadline[job],
    due: jobs.due[job],
    late: plan.late[place],
    weight: criterion.countsWeights ? jobs.weight[job] : NaN,
    machine: plan.machine[place],
    free:
      plan.machine[place - 1] === plan.machine[place]
        ? plan.end[place - 1]
        : startTime + machineAt(front, plan.machine[place]).freeFrom,
    changeover: plan.changeover[place],
    idle: plan.idle[place],
    waits: plan.waits[place] > 0,
    start: plan.start[place],
    lostFrom: plan.end[place] - lostInBar(plan, place),
    end: plan.end[place],
    lost: plan.lost[place],
    saved: plan.saved[place],
    cold: plan.cold[place] > 0,
    binds: plan.binds[place] > 0,
  };
}

/** @typedef {ReturnType<typeof rowAt>} Row */

/** @param {Front} front @param {Row} row @returns {string} */
function detailsOf(front, row) {
  const lines = [
    `${row.name}\n${momentText(front, row.start)} to ${momentText(front, row.end)}`,
    `Lost to waiting: ${formatNumber(row.lost)}${row.cold ? " (went cold)" : ""}`,
    `Saved by resource: ${formatNumber(row.saved)}`,
    !Number.isNaN(row.release) && `Release: ${momentText(front, row.release)}`,
    !Number.isNaN(row.deadline) && `Deadline: ${momentText(front, row.deadline)}`,
    !Number.isNaN(row.due) && `Due: ${momentText(front, row.due)}`,
    row.late > 0 && `Late by: ${formatNumber(row.late)}`,
    !Number.isNaN(row.weight) && `Weight: ${formatNumber(row.weight)}`,
    row.changeover > 0 && `Changeover: ${formatNumber(row.changeover)}`,
    row.idle > 0 && `Machine idle: ${formatNumber(row.idle)}`,
  ];
  return lines.filter(Boolean).join("\n");
}

/**
 * The times in view: the bars, and whatever else lies near enough not to squash them.
 * @param {Row[]} rows @param {number} end @returns {[number, number]}
 */
function timesInView(rows, end) {
  const start = Math.min(...rows.map((row) => row.start));
  const free = Math.min(...rows.map((row) => row.free));
  const reach = MOST_WIDENING * (end - start);
  const others = [free, ...rows.flatMap(({ release, deadline, due }) => [release, deadline, due])];
  const near = others.filter((time) => time >= start - reach && time <= end + reach);
  return [Math.min(start, ...near), Math.max(end, ...near)];
}

/**
 * Times out of view are drawn at its edge, except due times.
 * @param {Element} group @param {Row} row @param {Scale} x @param {[number, number]} view
 * @param {number} y The row's middle.
 */
function drawRow(group, row, x, [low, high], y) {
  const { release, deadline, due, free, start, lostFrom, end } = row;
  /** @param {number} time */
  const pixel = (time) => x.pixel(clamp(time, low, high));
  /** @param {string} kind @param {number} from @param {number} to */
  const bar = (kind, from, to, least = 0, height = 16) => {
    const width = Math.max(least, pixel(to) - pixel(from));
    if (width > 0)
      draw(group, "rect", { class: kind, x: pixel(from), y: y - height / 2, width, height });
  };
  if (row.idle > 0) bar("idle", free + row.changeover, start);
  bar("changeover", free, free + row.changeover, 0, 9);
  if (row.waits)
    draw(group, "path", { class: "wait", d: `M${pixel(release)} ${y}H${pixel(start)}` });
  bar("saved", end, end + row.saved);
  bar("work", start, lostFrom, 1);
  bar("lost", lostFrom, end);
  if (row.cold) drawMark(group, "cold", x.from - COLD_MARK_WIDTH, y);
  if (!Number.isNaN(release))
    drawMark(group, release < low ? "early" : "release", pixel(release), y);
  if (!Number.isNaN(deadline))
    drawMark(group, row.binds ? "binds" : deadline > high ? "far" : "deadline", pixel(deadline), y);
  if (row.late > 0)
    draw(group, "path", { class: "late", d: `M${pixel(due)} ${y + 9}H${pixel(end)}` });
  if (due >= low && due <= high) drawMark(group, "due", pixel(due), y + 9);
}

/**
 * @param {SVGSVGElement} chart @param {import("./answers.js").Answers} answers @param {Plan} plan
 * @param {number[]} places @param {number} width @param {number} foundAt The place to mark, or -1.
 */
export function drawGantt(chart, { front, baseline }, plan, places, width, foundAt) {
  const rows = places.map((place) => rowAt(front, plan, place));
  const names = Math.min(0.28 * width, Math.max(...rows.map(({ name }) => textWidth(name)))) + 12;
  const left = names + (front.jobs.cap.some(Number.isFinite) ? COLD_MARK_WIDTH : 0);
  let end = Math.max(...rows.map((row) => row.end + row.saved));
  // With every job in view the axis holds still, so that the run is seen to shrink.
  const slowEnd = runEnd(baseline);
  const whole = places.length === plan.order.length;
  if (whole) end = Math.max(end, slowEnd);
  const compared = whole && front.points.size > 1;
  const { countsDueTimes } = front.criterion;
  const top = compared || countsDueTimes ? 22 : 4;
  /** With several machines, a line with its name stands above each one's jobs. @param {number} k */
  const isHeaded = (k) => front.machines > 1 && rows[k].machine !== rows[k - 1]?.machine;
  const bottom = top + ROW_HEIGHT * (rows.length + rows.filter((_, k) => isHeaded(k)).length) + 4;
  const view = timesInView(rows, end);
  const x = new Scale(
    ...view,
    left,
    width - 8 - (countsDueTimes ? LATENESS_WIDTH : 0),
    front.clock,
  );
  clearChart(chart, width, bottom + 44);
  drawBottomAxis(chart, x, top, bottom, timeAxisName(front, x));
  if (compared) {
    draw(chart, "path", { class: "guide", d: `M${x.pixel(slowEnd)} 4V${bottom}` });
    const at = { x: Math.max(170, x.pixel(slowEnd) - 6), y: 14, "text-anchor": "end" };
    draw(chart, "text", at, `End with ${baselineName(front)}`);
  }
  const figure = { x: width - 1, "text-anchor": "end" };
  if (countsDueTimes) draw(chart, "text", { ...figure, y: 14 }, "Late by");

  let y = top + 12 - ROW_HEIGHT;
  rows.forEach((row, k) => {
    if (isHeaded(k)) {
      y += ROW_HEIGHT;
      draw(chart, "path", { class: "divide", d: `M0 ${y - 9}H${width}` });
      draw(
        chart,
        "text",
        { class: "name machine", x: 1, y: y + 7 },
        machineName(front, row.machine),
      );
    }
    y += ROW_HEIGHT;
    if (front.plant) drawDowntime(chart, front, row.machine, x, view, y, ROW_HEIGHT);
    const group = draw(chart, "g", { "data-job": front.jobs.names[plan.order[places[k]]] });
    group.classList.toggle("found", places[k] === foundAt);
    draw(group, "rect", { class: "row", x: 0, y: y - ROW_HEIGHT / 2, width, height: ROW_HEIGHT });
    draw(group, "title", {}, detailsOf(front, row));
    draw(group, "text", { class: "name", x: 1, y: y + 4 }, shortened(row.name, names - 11));
    drawRow(group, row, x, view, y);
    if (row.late === 0) return;
    group.classList.add("tardy");
    // The table has the figure for a job that is late by next to nothing.
    const late = row.late < 0.001 ? "<0.001" : formatNumber(row.late, row.late < 1 ? 1 : 3);
    draw(group, "text", { ...figure, y: y + 4 }, late);
  });
}
