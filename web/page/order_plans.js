import { ldexp, runPlan } from "./jobs.js";
import { Line } from "./line.js";
import { Sum, clamp, countWhile, nextUp } from "./numbers.js";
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
    const counts = new Uint8Array(order.length);
    const time = new Sum();
    const { largestPenalty } = front.tolerances;
    let penalty = 1;
    for (let place = order.length - 1; place >= 0; --place) {
      const job = order[place];
      penalty += tasks.surplus[job];
      time.add(penalty * tasks.least[job]);
      counts[place] = Number(penalty > 0);
      keys[place] = -penalty * tasks.gain[job];
      penalty += tasks.rate[job] * penalty + (front.criterion.sumsEnds ? 1 : 0);
      penalty = Math.min(largestPenalty, penalty);
    }
    const places = sortedByKey(keys).filter(
      (place) => tasks.limit[order[place]] > 0 && counts[place],
    );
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

  /**
   * The plan at a vertex, with `amount` for the job that is filled next.
   * @param {number} vertex @param {number | null} amount @returns {Plan}
   */
  beyond(vertex, amount) {
    const { front, fill } = this;
    const { minResource, maxResource } = front.jobs;
    const amounts = minResource.slice();
    for (let k = 0; k < vertex; ++k) amounts[fill[k]] = maxResource[fill[k]];
    const job = fill[vertex];
    if (amount !== null) amounts[job] = clamp(amount, minResource[job], maxResource[job]);
    return runPlan(front, this.order, amounts);
  }

  /** @param {number} resource In the solver's units. @returns {Plan} */
  spending(resource) {
    const { front, vertices } = this;
    const spent = clamp(resource, 0, vertices.resource(vertices.last));
    const vertex = vertices.countUpTo(spent) - 1;
    if (vertex === vertices.last) return this.beyond(vertex, null);
    const job = this.fill[vertex];
    const rest = ldexp(spent - vertices.resource(vertex), front.units.resourceExponent);
    return this.beyond(vertex, front.jobs.minResource[job] + rest / front.jobs.unitCost[job]);
  }

  /** The time of the best plan within a budget. @param {number} budget @returns {number} */
  timeAt(budget) {
    const { timeOrigin, leastResource, resourceExponent, timeExponent } = this.front.units;
    const time = this.vertices.timeAt(ldexp(budget - leastResource, -resourceExponent));
    return timeOrigin + ldexp(time, timeExponent);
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
    const { timeOrigin, timeExponent } = this.front.units;
    const time = ldexp(deadline - timeOrigin, -timeExponent);
    const met = countWhile(vertices.size, (vertex) => vertices.time(vertex) > time);
    if (met === 0 || met === vertices.size) return this.beyond(Math.max(0, met - 1), null);

    const { minResource, maxResource } = this.front.jobs;
    const job = this.fill[met - 1];
    const fall = vertices.time(met - 1) - vertices.time(met);
    const range = maxResource[job] - minResource[job];
    let amount = maxResource[job] - range * ((time - vertices.time(met)) / fall);
    let plan = this.beyond(met - 1, amount);
    for (let nudge = 0; nudge < MOST_NUDGES && plan.time > deadline; ++nudge) {
      const late = ldexp(plan.time - deadline, 2 * nudge - timeExponent);
      amount = nextUp(amount + range * (late / fall));
      plan = this.beyond(met - 1, amount);
    }
    return plan;
  }
}
