// The printed sheet for each machine's operator, with the columns of workbook/operator_sheets.cpp.
import { wholeDay } from "./day.js";
import { formatNumber } from "./numbers.js";
import { machineName, withUnit } from "./wording.js";

/** @typedef {import("./data.js").Front} Front */
/** @typedef {import("./day.js").DayRow} DayRow */
/** @typedef {{heading: string, isText?: boolean, cell: (row: DayRow) => string}} SheetColumn */

const MOST_PRINTED_JOBS = 2000;
/** A cell of more characters may wrap. */
const LONGEST_UNBROKEN = 14;

/** To a tenth, or to three digits if that is finer. @param {number} value @returns {string} */
function rough(value) {
  return Math.abs(value) >= 10
    ? formatNumber(Math.round(value * 10) / 10, 15)
    : formatNumber(value, 3);
}

/** @param {Front} front @param {Set<string>} moved @returns {SheetColumn[]} */
function sheetColumns({ labels, clock, day }, moved) {
  const inMinutes = clock ? clock.unit === 60 : labels.timeUnit === "min";
  /** @param {number} time */
  const length = (time) =>
    time === 0 ? "" : rough(inMinutes ? Math.max(1, Math.round(time)) : time);
  /** @param {number} time */
  const moment = (time) =>
    Number.isNaN(time) ? "" : (clock?.text(time) ?? rough(inMinutes ? Math.round(time) : time));
  /** @param {string} name */
  const timed = (name) => withUnit(name, clock ? "" : labels.timeUnit);
  const own = new Map(day.cells);
  /** @type {SheetColumn[]} */
  const ownColumns = day.headers.map((heading, k) => ({
    heading,
    isText: true,
    cell: ({ name }) => own.get(name)?.[k] ?? "",
  }));
  return [
    { heading: "Job", isText: true, cell: ({ name }) => name },
    ...ownColumns,
    { heading: "Mode", isText: true, cell: ({ mode }) => mode },
    { heading: withUnit("Changeover", labels.timeUnit), cell: (row) => length(row.changeover) },
    { heading: timed("Start"), cell: ({ start }) => moment(start) },
    { heading: timed("End"), cell: ({ end }) => moment(end) },
    {
      heading: withUnit("Give", labels.resourceUnit),
      cell: ({ amount }) => (amount === 0 ? "" : rough(amount)),
    },
    {
      heading: timed("Due"),
      cell: ({ due, deadline }) => moment(Number.isNaN(due) ? deadline : due),
    },
    { heading: withUnit("Late", labels.timeUnit), cell: ({ late }) => length(late) },
    {
      heading: "Note",
      isText: true,
      cell: ({ name, state }) => (state !== "planned" ? state : moved.has(name) ? "moved" : ""),
    },
  ];
}

/** @param {Element} parent @param {string} tag @param {string} className @param {string} [textContent] */
function appendTo(parent, tag, className, textContent = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

/**
 * @param {HTMLElement} holder @param {Front} front @param {import("./jobs.js").Plan} plan
 * @param {string[]} moved The jobs that have moved against the plan in force.
 */
export function fillSheets(holder, front, plan, moved) {
  const { labels, clock, day } = front;
  const all = wholeDay(front, plan);
  const rows = all.slice(0, MOST_PRINTED_JOBS);
  const columns = sheetColumns(front, new Set(moved)).filter(({ cell }) => rows.some(cell));
  const notes = [
    labels.title,
    clock && `from ${clock.startText()}`,
    day.now !== null && `replanned at ${clock?.text(day.now) ?? rough(day.now)}`,
    all.length > rows.length && `only the first ${formatNumber(rows.length)} jobs are printed`,
  ];
  holder.replaceChildren();
  for (const machine of new Set(rows.map((row) => row.machine))) {
    const table = appendTo(holder, "table", "sheet");
    const head = appendTo(table, "thead", "");
    // A title in the head stands on every page of the sheet.
    const title = appendTo(appendTo(head, "tr", ""), "td", "title");
    title.setAttribute("colspan", `${columns.length + 1}`);
    appendTo(title, "h2", "", machineName(front, machine));
    appendTo(title, "p", "quiet", notes.filter(Boolean).join(", "));
    const headings = appendTo(head, "tr", "");
    appendTo(headings, "th", "", "#");
    for (const { heading, isText } of columns)
      appendTo(headings, "th", isText ? "text" : "", heading);
    const body = appendTo(table, "tbody", "");
    rows
      .filter((row) => row.machine === machine)
      .forEach((row, k) => {
        const line = appendTo(body, "tr", row.state);
        appendTo(line, "td", "", `${k + 1}`);
        for (const { cell, isText } of columns) {
          const text = cell(row);
          appendTo(line, "td", isText ? "text" : "", text).classList.toggle(
            "long",
            text.length > LONGEST_UNBROKEN,
          );
        }
      });
  }
}
