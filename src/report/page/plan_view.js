import { machineAt } from "./data.js";
import { Scale, byId, byIdAs, onDrag, parentOf, showTexts } from "./drawing.js";
import { drawGantt } from "./gantt.js";
import { addMarksToLegend, trimLegend } from "./gantt_marks.js";
import { drawLanes } from "./lanes.js";
import { clamp, countWhile, decimalsFor, formatFixed, formatNumber } from "./numbers.js";
import { drawOverview } from "./overview.js";
import { placeOnMachine } from "./jobs.js";
import { shopColumns } from "./shop_columns.js";
import { baselineName } from "./wording.js";

/** @typedef {import("./jobs.js").Plan} Plan */

const JOBS_IN_VIEW = 25;

/** Shows a plan as a Gantt chart and a table; a long one, some jobs at a time. */
export class PlanView {
  /** @type {string[] | null} The names in lower case, from the first search on. */
  lowerNames = null;

  /** @param {import("./answers.js").Answers} answers @param {() => void} redraw */
  constructor(answers, redraw) {
    this.answers = answers;
    this.jobs = answers.front.jobs;
    this.priced = this.jobs.unitCost.some((cost) => cost !== 1);
    /** Each job's place in the cheapest plan. */
    this.baselinePlace = new Uint32Array(this.jobs.size);
    answers.baseline.order.forEach(
      (job, place) => (this.baselinePlace[this.jobs.first[job]] = place),
    );
    this.shopColumns = shopColumns(answers.front);
    for (const { heading } of this.shopColumns) {
      byId("changes").before(Object.assign(document.createElement("th"), { textContent: heading }));
    }
    if (answers.front.shop) addMarksToLegend();
    this.first = 0;
    /** The job that was searched for. The view follows it from plan to plan. */
    this.found = -1;
    // The plan and the overview's time axis, as last drawn.
    this.plan = answers.baseline;
    this.overviewScale = new Scale(0, 1, 0, 1);
    this.overview = byIdAs("overview", SVGSVGElement);
    this.findField = byIdAs("find", HTMLInputElement);
    parentOf("rows").classList.toggle("only-plan", answers.front.points.size === 1);
    byId("paging").hidden = this.jobs.count <= JOBS_IN_VIEW;
    this.lanes = byIdAs("lanes", SVGSVGElement);
    byId("machines").hidden = !answers.front.hasLanes;
    byId("schedule").classList.toggle("has-lanes", answers.front.hasLanes);
    byId("lanes-past").hidden = answers.front.day.past.length === 0;
    byId("whole-run").hidden = answers.front.hasLanes;
    byId("lanes-note").hidden = this.jobs.count <= JOBS_IN_VIEW;

    /** @param {number} place */
    const turnTo = (place) => {
      this.first = place;
      this.found = -1;
      this.findField.value = "";
      redraw();
    };
    byId("earlier").addEventListener("click", () => turnTo(this.first - JOBS_IN_VIEW));
    byId("later").addEventListener("click", () => turnTo(this.first + JOBS_IN_VIEW));
    onDrag(this.overview, (pixel) => {
      const time = this.overviewScale.value(pixel);
      const place = countWhile(this.jobs.count, (each) => this.plan.end[each] < time);
      turnTo(place - (JOBS_IN_VIEW >> 1));
    });
    this.lanes.addEventListener("click", ({ target }) => {
      const bar = target instanceof Element ? target.closest(".bar") : null;
      if (bar) turnTo(Number(bar.getAttribute("data-place")) - (JOBS_IN_VIEW >> 1));
    });
    this.findField.addEventListener("input", () => {
      this.found = this.search(this.findField.value.trim().toLowerCase());
      redraw();
    });
  }

  /** @param {string} text @returns {number} The job of that name, or else with it in its name. */
  search(text) {
    if (text === "") return -1;
    this.lowerNames ??= this.jobs.names.map((name) => name.toLowerCase());
    const exact = this.lowerNames.indexOf(text);
    return exact >= 0 ? exact : this.lowerNames.findIndex((name) => name.includes(text));
  }

  /** Consecutive places, around `first`. @param {number} most @returns {number[]} */
  places(most) {
    const length = Math.min(most, this.jobs.count);
    const first = clamp(this.first, 0, this.jobs.count - length);
    return Array.from({ length }, (_, k) => first + k);
  }

  /** @param {number[]} places @returns {string} */
  range(places) {
    const [from, to] = [places[0], places[places.length - 1]].map((each) => formatNumber(each + 1));
    return `Jobs ${from} to ${to} of ${formatNumber(this.jobs.count)}`;
  }

  /** @param {Plan} plan @param {number} width @param {boolean} onPaper */
  render(plan, width, onPaper) {
    this.plan = plan;
    if (this.found >= 0)
      this.first =
        plan.order.findIndex((row) => this.jobs.first[row] === this.found) - (JOBS_IN_VIEW >> 1);
    const places = this.places(JOBS_IN_VIEW);
    this.first = places[0];
    drawGantt(byIdAs("gantt", SVGSVGElement), this.answers, plan, places, width);
    const { hasLanes } = this.answers.front;
    if (hasLanes)
      drawLanes(this.lanes, this.answers, plan, onPaper ? [0, this.jobs.count] : places, width);
    byId("lanes-late").hidden = !plan.late.some(Boolean);
    if (this.jobs.count > JOBS_IN_VIEW) {
      if (!hasLanes)
        this.overviewScale = drawOverview(
          this.overview,
          plan,
          places,
          width,
          this.answers.front.clock,
        );
      byId("overview-late").hidden = !plan.late.some(Boolean);
      const missing = this.found < 0 && this.findField.value.trim() !== "";
      showTexts({ "page-range": missing ? "No job has that name" : this.range(places) });
      byIdAs("earlier", HTMLButtonElement).disabled = places[0] === 0;
      byIdAs("later", HTMLButtonElement).disabled =
        places[places.length - 1] === this.jobs.count - 1;
    }
    if (this.answers.front.shop) trimLegend();
    this.fillTable(places);
  }

  /** @param {number[]} places */
  fillTable(places) {
    const { plan, jobs, priced, baselinePlace } = this;
    const { front, baseline } = this.answers;
    /** @param {Float64Array} column */
    const largest = (column) => Math.max(...places.map((place) => column[place]));
    const timeDecimals = decimalsFor(largest(plan.duration), 3);
    const amountDecimals = decimalsFor(largest(plan.amount), 3);
    /** @param {number} value */
    const time = (value) => formatFixed(value, timeDecimals);
    /** @param {number} value */
    const moment = (value) => front.clock?.text(value) ?? time(value);
    /** @param {number} value @param {string} text */
    const unlessZero = (value, text) => (value === 0 ? "–" : text);

    const rows = places.map((place) => {
      const job = plan.order[place];
      const before = baselinePlace[jobs.first[job]];
      const from = baseline.machine[before];
      const moved = placeOnMachine(plan, place) - placeOnMachine(baseline, before);
      const delay = plan.end[place] - baseline.end[before];
      const cells = [
        formatNumber(place + 1),
        jobs.names[job],
        unlessZero(plan.amount[place], formatFixed(plan.amount[place], amountDecimals)),
        moment(plan.start[place]),
        time(plan.duration[place]),
        moment(plan.end[place]),
        ...[plan.lost, plan.saved].map((column) => unlessZero(column[place], time(column[place]))),
        ...this.shopColumns.map(({ cell }) => cell(plan, place, time) || "–"),
        from !== plan.machine[place]
          ? `from ${machineAt(front, from).name || `machine ${from + 1}`}`
          : unlessZero(
              moved,
              `${formatNumber(Math.abs(moved))} ${moved < 0 ? "earlier" : "later"}`,
            ),
        unlessZero(delay, (delay > 0 ? "+" : "") + time(delay)),
      ];
      const row = document.createElement("tr");
      row.classList.toggle("given", plan.amount[place] > jobs.minResource[job]);
      row.classList.toggle("tardy", plan.late[place] > 0);
      row.classList.toggle("found", jobs.first[job] === this.found);
      for (const text of cells) row.insertCell().textContent = text;
      return row;
    });
    byId("rows").replaceChildren(...rows);

    const { timeUnit, resourceUnit } = front.labels;
    const notes = [
      places.length < jobs.count && `${this.range(places)}; the CSV has them all.`,
      timeUnit && `${front.clock ? "Durations" : "Times"} are in ${timeUnit}.`,
      priced && "Resource is the amount given, before its unit cost.",
      !priced && resourceUnit && `Resource is in ${resourceUnit}.`,
      front.points.size > 1 && `Changes are from the plan with ${baselineName(front)}.`,
    ];
    showTexts({ "table-note": notes.filter(Boolean).join(" ") });
  }
}
