// The columns that a shop adds to the table of jobs.
import { machineAt } from "./data.js";
import { formatNumber } from "./numbers.js";

/** @typedef {import("./jobs.js").Plan} Plan */

/**
 * @typedef {object} ShopColumn
 * @property {string} heading
 * @property {(plan: Plan, place: number, time: (value: number) => string) => string} cell
 *   Empty if there is nothing to say.
 */

/**
 * A job that is late must not seem to be late by 0.
 * @param {number} late @param {(value: number) => string} time @returns {string}
 */
function latenessText(late, time) {
  return /[1-9]/.test(time(late)) ? time(late) : formatNumber(late, 1);
}

/** @param {import("./data.js").Front} front @returns {ShopColumn[]} Those that apply. */
export function shopColumns(front) {
  const { jobs, machineRules, startTime, criterion, machines, clock } = front;
  /** @param {number} value */
  const unlessNone = (value) => (value > 0 ? formatNumber(value) : "");
  /** @type {(heading: string, applies: boolean, cell: ShopColumn["cell"]) => ShopColumn[]} */
  const column = (heading, applies, cell) => (applies ? [{ heading, cell }] : []);
  /** @param {string} heading @param {Float64Array} times By job, with NaN for none. */
  const given = (heading, times) =>
    column(heading, times.some(Number.isFinite), ({ order }, place, time) =>
      Number.isNaN(times[order[place]])
        ? ""
        : (clock?.text(times[order[place]]) ?? time(times[order[place]])),
    );
  return [
    ...given("Due", jobs.due),
    ...column("Late by", criterion.countsDueTimes, ({ late }, place, time) =>
      late[place] > 0 ? latenessText(late[place], time) : "",
    ),
    ...column("Weight", criterion.countsWeights, ({ order }, place) =>
      formatNumber(jobs.weight[order[place]]),
    ),
    ...column(
      "Machine",
      machines > 1,
      ({ machine }, place) =>
        machineAt(front, machine[place]).name || formatNumber(machine[place] + 1),
    ),
    ...column("Mode", jobs.modes.length > 0, ({ order }, place) => jobs.modes[order[place]]),
    ...column("Base resource", jobs.baseResource.some(Boolean), ({ order }, place) =>
      unlessNone(jobs.baseResource[order[place]]),
    ),
    ...given("Release", jobs.release),
    ...column("Deadline", jobs.deadline.some(Number.isFinite), ({ order, binds }, place, time) =>
      Number.isNaN(jobs.deadline[order[place]])
        ? ""
        : (binds[place] ? "binds " : "") +
          (clock?.text(jobs.deadline[order[place]]) ?? time(jobs.deadline[order[place]])),
    ),
    ...column(
      "Changeover",
      machineRules.some(({ times }) => times.some(Boolean)),
      ({ changeover }, place, time) => (changeover[place] > 0 ? time(changeover[place]) : ""),
    ),
    ...column(
      "Changeover resource",
      machineRules.some(({ resources }) => resources.length > 0),
      ({ changeoverResource }, place) => unlessNone(changeoverResource[place]),
    ),
    ...column(
      "Idle",
      jobs.release.some((release) => release > startTime) ||
        machineRules.some(({ calendar }) => !calendar.isAlwaysOpen),
      ({ idle }, place, time) => (idle[place] > 0 ? time(idle[place]) : ""),
    ),
    ...column("Cold", jobs.cap.some(Number.isFinite), ({ cold }, place) =>
      cold[place] ? "yes" : "",
    ),
  ];
}
