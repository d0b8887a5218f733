// Normalising jobs and running them forward. The arithmetic follows src/model/ step by step, so
// that ties fall as they do in the solver.
import { machineAt } from "./data.js";
import { Sum, countWhile } from "./numbers.js";

/** @typedef {import("./data.js").Front} Front */

/** value * 2^exponent. @param {number} value @param {number} exponent @returns {number} */
export function ldexp(value, exponent) {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}

/** The upper half of a number's bits. @param {number} value @returns {number} */
function highBits(value) {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/**
 * Adds a product and its rounding error, found by Dekker's method as JavaScript has no fma.
 * @param {Sum} sum @param {number} a @param {number} b
 */
function addProduct(sum, a, b) {
  const product = a * b;
  if (product === 0) return;
  const aHigh = highBits(a);
  const bHigh = highBits(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  sum.add(product).add(Number.isFinite(error) ? error : 0);
}

/**
 * base_time + rate * waited - compression * amount.
 * @param {Front} front @param {number} job @param {number} rate @param {number} waited
 * @param {number} amount @returns {number}
 */
function durationOf({ jobs }, job, rate, waited, amount) {
  const duration = new Sum().add(jobs.baseTime[job]);
  addProduct(duration, rate, waited);
  addProduct(duration, -jobs.compression[job], amount);
  return Math.max(0, duration.value);
}

/** @param {Front} front @param {number} job @returns {number} */
function earliestStart({ jobs, startTime }, job) {
  return jobs.release[job] > startTime ? jobs.release[job] : startTime;
}

/**
 * A job's duration at its earliest start, if it had no cap.
 * @param {Front} front @param {number} job @param {number} amount @returns {number}
 */
function firstDuration(front, job, amount) {
  const waited = earliestStart(front, job) - (front.jobs.release[job] || 0);
  return durationOf(front, job, front.jobs.deterioration[job], waited, amount);
}

/**
 * How far two computations of one time can differ, if it counts from an origin.
 * @param {Front} front @param {number} time @param {number} origin @returns {number}
 */
export function roundingOfTime({ tolerances }, time, origin) {
  return tolerances.typedTime * Math.abs(time - origin) + tolerances.startBits * Math.abs(time);
}

/**
 * How far an end may lie beyond a deadline or a due time and still keep it.
 * @param {Front} front @param {number} deadline @returns {number}
 */
function deadlineSlack({ tolerances, startTime }, deadline) {
  const { typedTime, lastBit } = tolerances;
  return typedTime * Math.abs(deadline - startTime) + lastBit * Math.abs(deadline);
}

/**
 * The fields of `Task`, and the weight less 1, by job.
 * @typedef {Record<"base" | "least" | "rate" | "gain" | "limit" | "surplus", Float64Array>} Tasks
 */

/** @param {Front} front @returns {Tasks} */
export function normalise(front) {
  const { jobs } = front;
  const { negligibleRate } = front.tolerances;
  const { resourceExponent, weightExponent } = front.units;
  const timeExponent = front.units.timeExponent - weightExponent;
  const column = () => new Float64Array(jobs.size);
  const tasks = {
    base: column(),
    least: column(),
    rate: column(),
    gain: column(),
    limit: column(),
    surplus: jobs.weight.map((weight) => ldexp(weight, -weightExponent) - 1),
  };
  for (let job = 0; job < jobs.size; ++job) {
    const [low, high, cost] = [jobs.minResource[job], jobs.maxResource[job], jobs.unitCost[job]];
    const base = firstDuration(front, job, low);
    const gain = ldexp(jobs.compression[job] / cost, resourceExponent - timeExponent);
    const limit = ldexp((high - low) * cost, -resourceExponent);
    tasks.base[job] = tasks.least[job] = ldexp(base, -timeExponent);
    tasks.rate[job] = jobs.deterioration[job] < negligibleRate ? 0 : jobs.deterioration[job];
    if (gain === 0 || limit === 0 || base === 0) continue;
    tasks.least[job] = ldexp(firstDuration(front, job, high), -timeExponent);
    tasks.gain[job] = gain;
    tasks.limit[job] = limit;
  }
  return tasks;
}

/**
 * @typedef {object} Plan Its arrays are by place in the running order.
 * @property {Uint32Array} order
 * @property {Uint32Array} machine From 0.
 * @property {Float64Array} amount
 * @property {Float64Array} start
 * @property {Float64Array} duration
 * @property {Float64Array} end
 * @property {Float64Array} lost What waiting has added. It may be negative, or pass the duration.
 * @property {Float64Array} saved What the resource takes off the duration.
 * @property {Float64Array} changeover It begins as soon as the machine is free.
 * @property {Float64Array} changeoverResource
 * @property {Float64Array} idle From then until the start, unless that is only rounding.
 * @property {Uint8Array} waits 1 if the job starts after its release, by more than rounding.
 * @property {Uint8Array} cold 1 if the job's cap holds.
 * @property {Uint8Array} binds 1 if it ends at its deadline, but for rounding.
 * @property {Float64Array} late How long after its due time it ends, unless that is only rounding.
 * @property {boolean} missesDeadline
 * @property {number} time
 * @property {number} resource
 */

/**
 * Runs the jobs forward, as model/schedule.cpp does.
 * @param {Front} front @param {Uint32Array} listed The order, with a separator between two machines.
 * @param {Float64Array} amounts By job.
 * @returns {Plan}
 */
export function runPlan(front, listed, amounts) {
  const { jobs, changeovers, startTime, criterion } = front;
  const order = listed.filter((job) => job < jobs.size);
  const machine = new Uint32Array(order.length);
  let lastEnd = 0;
  const columns = Array.from({ length: 10 }, () => new Float64Array(order.length));
  const [amount, start, duration, end, lost, saved, changeover, idle, late, changeoverResource] =
    columns;
  const [waits, cold, binds] = Array.from({ length: 3 }, () => new Uint8Array(order.length));
  const [ends, resource] = [new Sum(), new Sum().add(front.day.resource)];
  let elapsed = new Sum();
  let lastKind = 0;
  let missesDeadline = false;
  /** @param {number} to */
  const latestIn = (to) =>
    to + front.tolerances.typedTime * to + front.tolerances.lastBit * Math.abs(startTime + to);
  for (let place = 0, separators = 0; place < order.length; ++place) {
    while (listed[place + separators] === jobs.size) ++separators;
    machine[place] = separators;
    const { speed, freeFrom, firstKind, times, resources, calendar } = machineAt(front, separators);
    if (machine[place - 1] !== separators) {
      elapsed = new Sum().add(freeFrom);
      lastKind = firstKind;
    }
    const job = order[place];
    const kind = changeovers.kinds.length > 0 ? changeovers.kinds[job] : 0;
    changeover[place] = times[lastKind * changeovers.count + kind];
    changeoverResource[place] = resources[lastKind * changeovers.count + kind] ?? 0;
    lastKind = kind;

    const earliest = earliestStart(front, job);
    const ready = earliest - startTime;
    const rate = jobs.deterioration[job];
    const cap = Number.isNaN(jobs.cap[job]) ? Infinity : jobs.cap[job];
    const atRelease = firstDuration(front, job, amounts[job]);
    const ifCold = cap < Infinity ? durationOf(front, job, 1, cap, amounts[job]) : Infinity;
    let waited = Math.max(ready, elapsed.add(changeover[place]).value);
    if (!calendar.isAlwaysOpen) {
      waited = calendar.firstFit(
        waited,
        (time) => Math.min(atRelease + rate * (time - ready), ifCold) / speed,
        latestIn,
      );
    }
    const early = waited - elapsed.value;
    if (early > 0) elapsed = new Sum().add(waited);
    start[place] = waited === ready ? earliest : startTime + waited;
    // The best plans often free the machine just at a release, but for rounding.
    const rounding = roundingOfTime(front, start[place], startTime);
    const sinceRelease = start[place] - jobs.release[job];
    idle[place] = early > rounding ? early : 0;
    waits[place] = Number(sinceRelease > rounding);

    const ifHot = atRelease + rate * (waited - ready);
    amount[place] = amounts[job];
    duration[place] = Math.min(ifHot, ifCold) / speed;
    cold[place] = Number(rate > 0 && ifCold <= ifHot);
    const age = Number.isNaN(sinceRelease) ? start[place] : waits[place] * sinceRelease;
    lost[place] = Math.min(rate * age, cap) / speed;
    saved[place] = (jobs.compression[job] * amounts[job]) / speed;
    end[place] = startTime + elapsed.add(duration[place]).value;
    lastEnd = Math.max(lastEnd, elapsed.value);
    const overdue = elapsed.value - (jobs.due[job] - startTime);
    if (overdue > deadlineSlack(front, jobs.due[job])) late[place] = overdue;
    ends.add(jobs.weight[job] * (criterion.countsDueTimes ? late[place] : elapsed.value - ready));
    resource.add(jobs.unitCost[job] * amounts[job]);
    if (front.plant) resource.add(jobs.baseResource[job]).add(changeoverResource[place]);

    const beyond = elapsed.value - (jobs.deadline[job] - startTime);
    const slack = deadlineSlack(front, jobs.deadline[job]);
    binds[place] = Number(Math.abs(beyond) <= slack);
    missesDeadline ||= beyond > slack;
  }
  const own = front.units.timeOrigin + (criterion.sumsEnds ? ends.value : lastEnd);
  const time = criterion.sumsEnds ? own : Math.max(own, front.day.end);
  const parts = {
    lost,
    saved,
    changeover,
    changeoverResource,
    idle,
    waits,
    cold,
    binds,
    late,
    missesDeadline,
  };
  return { order, machine, amount, start, duration, end, ...parts, time, resource: resource.value };
}

/** How many jobs run before it on its machine. @param {Plan} plan @param {number} place */
export function placeOnMachine({ machine }, place) {
  return place - countWhile(place, (each) => machine[each] < machine[place]);
}
