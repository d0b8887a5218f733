import { normalise } from "./jobs.js";
import { OrderPlans } from "./order_plans.js";
import { PlanBook } from "./plan_book.js";

/** @typedef {import("./jobs.js").Plan} Plan */

/** Answers budgets and deadlines from a front, as solve/answer.cpp does. */
export class Answers {
  /** @param {import("./data.js").Front} front */
  constructor(front) {
    this.front = front;
    this.tasks = normalise(front);
    this.book = new PlanBook(front, this.tasks);
    /** The plan with no extra resource, and each job's place in it. */
    this.baseline = this.withinBudget(front.firstResource);
    this.baselinePlace = new Uint32Array(front.jobs.size);
    this.baseline.order.forEach((job, place) => (this.baselinePlace[job] = place));
  }

  /** @param {number} resource @returns {OrderPlans} */
  plansAt(resource) {
    const order = this.book.orderAt(Math.min(resource, this.front.lastResource));
    return new OrderPlans(this.front, this.tasks, order);
  }

  /** @param {number} budget @returns {Plan | null} Null if the minimums need more. */
  withinBudget(budget) {
    if (budget < this.front.units.leastResource * (1 - 1e-14)) return null;
    return this.plansAt(budget).withinBudget(budget);
  }

  /** @param {number} deadline @returns {Plan | null} Null if no plan of the front meets it. */
  withinDeadline(deadline) {
    const {
      points,
      units: { idleTime },
    } = this.front;
    const fastest = points.time(points.last);
    const rounding =
      1e-12 * (fastest - idleTime) +
      1e-14 * (points.time(0) - idleTime) +
      1e-15 * Math.abs(idleTime);
    if (deadline < fastest - rounding) return null;
    return this.plansAt(points.resourceAt(deadline)).withinDeadline(deadline);
  }
}
