// The page's sentences about due times.
import { formatNumber, roundDown, roundUp } from "./numbers.js";

/** @typedef {import("./data.js").Front} Front */
/** @typedef {import("./wording.js").Wording} Wording */

const MOST_NAMED = 3;

/** The label of the point at which the front reaches 0. @param {Front} front @returns {string} */
export function onTimeName({ onTime }) {
  return onTime?.someUncounted ? "No job that counts is late" : "No job is late";
}

/**
 * The least resource at which no job is late, and how much of that is proved.
 * @param {Wording} wording @returns {string}
 */
export function onTimeSentences(wording) {
  const { onTime, units } = wording.front;
  if (!onTime) return "";
  const { found, possible, proved, someUncounted } = onTime;
  const job = someUncounted ? "job of weight above 0" : "job";
  if (possible === null) return `Some ${job} is late in every plan, whatever the budget.`;
  const limit =
    possible > units.leastResource
      ? `, but not with less than ${wording.amount(roundDown(possible, 5))}`
      : "";
  if (found === null) {
    return `No plan found has every ${job} on time. One may exist${limit}.`;
  }
  const amount = wording.amount(roundUp(found, 5));
  if (proved) return `The least resource at which no ${job} is late is ${amount}.`;
  return `No ${job} is late with ${amount}. A cheaper such plan may exist${limit}.`;
}

/**
 * Who is late in a plan, the latest first.
 * @param {Wording} wording @param {import("./jobs.js").Plan} plan @returns {Record<string, string>}
 */
export function aboutLateJobs(wording, { order, late }) {
  const { jobs, onTime, day } = wording.front;
  if (!onTime) return {};
  const planned = Array.from(late.keys())
    .filter((place) => late[place] > 0)
    .map((place) => ({
      name: jobs.names[order[place]],
      weight: jobs.weight[order[place]],
      late: late[place],
    }));
  const all = [...day.past.filter((job) => job.late > 0), ...planned].sort(
    (a, b) => b.late - a.late,
  );
  if (all.length === 0) return { "plan-late": "none", lateness: "No job is late." };
  const named = all
    .slice(0, MOST_NAMED)
    .map(
      (job) =>
        `${job.name}${job.weight === 0 ? " (weight 0)" : ""} by ${wording.duration(job.late, 3)}`,
    );
  const count = formatNumber(all.length);
  const more = all.length > MOST_NAMED ? `, and ${formatNumber(all.length - MOST_NAMED)} more` : "";
  return {
    "plan-late": `${count} of ${formatNumber(jobs.count + day.past.length)}`,
    lateness: `${count} ${all.length > 1 ? "jobs are" : "job is"} late: ${named.join(", ")}${more}.`,
  };
}
