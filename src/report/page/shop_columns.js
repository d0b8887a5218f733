// The columns that a shop adds to the table of jobs.

/** @typedef {import("./jobs.js").Plan} Plan */

/**
 * @typedef {object} ShopColumn
 * @property {string} heading
 * @property {(plan: Plan, place: number, time: (value: number) => string) => string} cell
 *   Empty if there is nothing to say.
 */

/** @param {import("./data.js").Front} front @returns {ShopColumn[]} Those that apply. */
export function shopColumns({ jobs, changeovers, startTime }) {
  /** @type {(heading: string, applies: boolean, cell: ShopColumn["cell"]) => ShopColumn[]} */
  const column = (heading, applies, cell) => (applies ? [{ heading, cell }] : []);
  return [
    ...column("Release", jobs.release.some(Number.isFinite), ({ order }, place, time) =>
      Number.isNaN(jobs.release[order[place]]) ? "" : time(jobs.release[order[place]]),
    ),
    ...column("Deadline", jobs.deadline.some(Number.isFinite), ({ order, binds }, place, time) =>
      Number.isNaN(jobs.deadline[order[place]])
        ? ""
        : (binds[place] ? "binds " : "") + time(jobs.deadline[order[place]]),
    ),
    ...column("Changeover", changeovers.times.some(Boolean), ({ changeover }, place, time) =>
      changeover[place] > 0 ? time(changeover[place]) : "",
    ),
    ...column(
      "Idle",
      jobs.release.some((release) => release > startTime),
      ({ idle }, place, time) => (idle[place] > 0 ? time(idle[place]) : ""),
    ),
    ...column("Cold", jobs.cap.some(Number.isFinite), ({ cold }, place) =>
      cold[place] ? "yes" : "",
    ),
  ];
}
