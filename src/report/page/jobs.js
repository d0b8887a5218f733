// Normalising jobs and running them forward. The arithmetic follows src/model/ step by step, so
// that ties fall as they do in the solver.
import { Sum } from "./numbers.js";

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
 * A job's duration if it runs first.
 * @param {Front} front @param {number} job @param {number} amount @returns {number}
 */
function firstDuration({ jobs, startTime }, job, amount) {
  const duration = new Sum().add(jobs.baseTime[job]);
  addProduct(duration, jobs.deterioration[job], startTime);
  addProduct(duration, -jobs.compression[job], amount);
  return Math.max(0, duration.value);
}

/**
 * The fields of `Task`, by job.
 * @typedef {Record<"base" | "least" | "rate" | "gain" | "limit", Float64Array>} Tasks
 */

/** @param {Front} front @returns {Tasks} */
export function normalise(front) {
  const { jobs } = front;
  const { negligibleRate } = front.tolerances;
  const { timeExponent, resourceExponent } = front.units;
  const column = () => new Float64Array(jobs.size);
  const tasks = {
    base: column(),
    least: column(),
    rate: column(),
    gain: column(),
    limit: column(),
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
 * @property {Float64Array} amount
 * @property {Float64Array} start
 * @property {Float64Array} duration
 * @property {Float64Array} end
 * @property {Float64Array} lost The rate times the start. It may be negative, or pass the duration.
 * @property {Float64Array} saved What the resource takes off the duration.
 * @property {number} time
 * @property {number} resource
 */

/**
 * Runs the jobs forward, as model/schedule.cpp does.
 * @param {Front} front @param {Uint32Array} order @param {Float64Array} amounts By job.
 * @returns {Plan}
 */
export function runPlan(front, order, amounts) {
  const { jobs, startTime } = front;
  const columns = Array.from({ length: 6 }, () => new Float64Array(order.length));
  const [amount, start, duration, end, lost, saved] = columns;
  const [elapsed, ends, resource] = [new Sum(), new Sum(), new Sum()];
  for (let place = 0; place < order.length; ++place) {
    const job = order[place];
    amount[place] = amounts[job];
    start[place] = startTime + elapsed.value;
    lost[place] = jobs.deterioration[job] * start[place];
    saved[place] = jobs.compression[job] * amounts[job];
    duration[place] =
      firstDuration(front, job, amounts[job]) + jobs.deterioration[job] * elapsed.value;
    end[place] = startTime + elapsed.add(duration[place]).value;
    ends.add(elapsed.value);
    resource.add(jobs.unitCost[job] * amounts[job]);
  }
  const time = front.units.timeOrigin + (front.criterion.sumsEnds ? ends : elapsed).value;
  return { order, amount, start, duration, end, lost, saved, time, resource: resource.value };
}
