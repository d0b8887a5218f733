import { normalise } from "./jobs.js";
import { OrderPlans } from "./order_plans.js";
import { PlanBook } from "./plan_book.js";

/** @typedef {import("./jobs.js").Plan} Plan */

/** Answers questions from a book of orders or allocations, as solve/answers.cpp does. */
export class OrderAnswers {
  /** @param {import("./data.js").Front} front */
  constructor(front) {
    this.front = front;
    this.tasks = normalise(front);
    this.book = new PlanBook(front, this.tasks);
    /** The plan with no extra resource. */
    this.baseline = this.withinFeasibleBudget(front.firstResource);
  }

  /** Such a front has no jump for rounding to miss. @param {number} budget @returns {number} */
  reach(budget) {
    return budget;
  }

  /** The budget at which the bound is read for a plan. @param {Plan} plan @returns {number} */
  boundBudget(plan) {
    return this.budgetsNear(plan.resource, this.front.tolerances.gapShift)[0];
  }

  /**
   * The budgets that differ from one only by rounding, and by a share of its extra resource.
   * @param {number} budget @param {number} shift @returns {[number, number]}
   */
  budgetsNear(budget, shift) {
    const { tolerances, units } = this.front;
    const move = tolerances.budgetBits * budget + shift * Math.max(0, budget - units.leastResource);
    return [budget - move, budget + move];
  }

  /**
   * By how much a time is above another, beyond rounding.
   * @param {number} time @param {number} promised @returns {number}
   */
  excess(time, promised) {
    const { typedTime, startBits } = this.front.tolerances;
    const { timeOrigin } = this.front.units;
    return time - promised - typedTime * (promised - timeOrigin) - startBits * Math.abs(timeOrigin);
  }

  /**
   * The order for a budget or, if `miss` is above 0 for it, the neighbour that misses least.
   * @param {number} budget @param {(plans: OrderPlans) => number} miss @returns {OrderPlans}
   */
  plansAt(budget, miss) {
    const { front, tasks, book } = this;
    const onFront = Math.min(budget, front.lastResource);
    let best = new OrderPlans(front, tasks, book.orderAt(onFront));
    for (const resource of this.budgetsNear(onFront, front.tolerances.gapShift)) {
      if (miss(best) <= 0) break;
      const other = new OrderPlans(front, tasks, book.orderAt(resource));
      if (miss(other) < miss(best)) best = other;
    }
    return best;
  }

  /** @param {number} budget @returns {Plan | null} Null if the minimums need more. */
  withinBudget(budget) {
    const { units, tolerances } = this.front;
    if (budget < units.leastResource * (1 - tolerances.sameResource)) return null;
    return this.withinFeasibleBudget(budget);
  }

  /** @param {number} budget One that covers the minimums. @returns {Plan} */
  withinFeasibleBudget(budget) {
    const [low] = this.budgetsNear(budget, 0);
    const promised = this.front.points.timeAt(budget);
    const plans = this.plansAt(budget, (each) => {
      const sure = this.excess(each.timeAt(low), promised) <= 0;
      return sure ? 0 : this.excess(each.withinBudget(budget).time, promised);
    });
    return plans.withinBudget(budget);
  }

  /** @param {number} deadline @returns {Plan | null} Null if no plan of the front meets it. */
  withinDeadline(deadline) {
    const { points, tolerances } = this.front;
    if (this.excess(points.time(points.last), deadline) > 0) return null;
    const resource = points.resourceAt(deadline);
    const [, enough] = this.budgetsNear(resource, tolerances.totalShift);
    const plans = this.plansAt(resource, (each) => this.excess(each.timeAt(enough), deadline));
    return plans.withinDeadline(deadline);
  }
}
