import { ldexp, runPlan } from "./jobs.js";
import { Line } from "./line.js";
import { Sum, clamp } from "./numbers.js";
import { sortedByKey } from "./plan_book.js";

/** @typedef {import("./jobs.js").Plan} Plan */

// Rounding can put a plan a few last bits beyond its limit. It is then asked for more strictly.
const MOST_NUDGES = 4;

/** The best plans of one running order, as OrderFront and OrderPlans find them in the solver. */
export class OrderPlans {
  /**
   * @param {import("./data.js").Front} front @param {import("./jobs.js").Tasks} tasks
   * @param {Uint32Array} order
   */
  constructor(front, tasks, order) {
    this.front = front;
    this.tasks = tasks;
    this.order = order;

    // The keys are the negated time that a unit saves, so the best use of resource comes first.
    const keys = new Float64Array(order.length);
    const time = new Sum();
    let weight = 1;
    for (let place = order.length - 1; place >= 0; --place) {
      const job = order[place];
      time.add(weight * tasks.least[job]);
      keys[place] = -weight * tasks.gain[job];
      weight = Math.min(1e306, weight + (tasks.rate[job] * weight + (front.makespan ? 0 : 1)));
    }
    const places = sortedByKey(keys).filter((place) => tasks.limit[order[place]] > 0);
    this.fill = places.map((place) => order[place]);

    const pairs = new Float64Array(2 * places.length + 2);
    const resource = new Sum();
    this.fill.forEach((job, k) => (pairs[2 * k + 2] = resource.add(tasks.limit[job]).value));
    pairs[pairs.length - 1] = time.value;
    for (let k = places.length - 1; k >= 0; --k) {
      pairs[2 * k + 1] = time.add(-keys[places[k]] * tasks.limit[this.fill[k]]).value;
    }
    this.vertices = new Line(pairs);
  }

  /** @param {number} resource In the solver's units. @returns {Plan} */
  spending(resource) {
    const { front, vertices, fill } = this;
    const { minResource, maxResource, unitCost } = front.jobs;
    const spent = clamp(resource, 0, vertices.resource(vertices.last));
    const filled = vertices.countUpTo(spent) - 1;
    const amounts = minResource.slice();
    for (let k = 0; k < filled; ++k) amounts[fill[k]] = maxResource[fill[k]];
    if (filled < fill.length) {
      const job = fill[filled];
      const rest = Math.min(spent - vertices.resource(filled), this.tasks.limit[job]);
      const extra = ldexp(rest, front.units.resourceExponent) / unitCost[job];
      amounts[job] = Math.min(maxResource[job], minResource[job] + extra);
    }
    return runPlan(front, this.order, amounts);
  }

  /** @param {number} budget @returns {Plan} */
  withinBudget(budget) {
    const { leastResource, resourceExponent } = this.front.units;
    let resource = ldexp(budget - leastResource, -resourceExponent);
    let plan = this.spending(resource);
    for (let nudge = 0; nudge < MOST_NUDGES && plan.resource > budget && resource > 0; ++nudge) {
      resource -= ldexp(plan.resource - budget, nudge - resourceExponent);
      plan = this.spending(resource);
    }
    return plan;
  }

  /** @param {number} deadline @returns {Plan} */
  withinDeadline(deadline) {
    const { vertices } = this;
    const { idleTime, timeExponent } = this.front.units;
    let time = ldexp(deadline - idleTime, -timeExponent);
    let plan = this.spending(vertices.resourceAt(time));
    for (let nudge = 0; nudge < MOST_NUDGES && plan.time > deadline; ++nudge) {
      if (time < vertices.time(vertices.last)) break;
      time -= ldexp(plan.time - deadline, 2 * nudge - timeExponent);
      plan = this.spending(vertices.resourceAt(time));
    }
    return plan;
  }
}
