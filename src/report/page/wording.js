import { formatNumber, roundUp } from "./numbers.js";

/** @typedef {import("./jobs.js").Plan} Plan */

/** @param {string} name @param {string} unit @returns {string} */
export function withUnit(name, unit) {
  return unit ? `${name} (${unit})` : name;
}

/** @param {number} count @param {string} one @param {string} many @returns {string} */
function counted(count, one, many) {
  return `${count === 0 ? "no" : formatNumber(count)} ${count <= 1 ? one : many}`;
}

/** A limit, so it is rounded up. @param {number} share @returns {string} */
function percentAtMost(share) {
  return `${formatNumber(roundUp(100 * share, 2), 2)}%`;
}

/** The page's sentences about one front. */
export class Wording {
  /** @param {import("./answers.js").Answers} answers */
  constructor(answers) {
    this.answers = answers;
    this.front = answers.front;
    const { points, units } = this.front;
    // A late start must not use up the digits that tell two times apart.
    const late = Math.abs(units.timeOrigin) / (points.time(points.last) - units.timeOrigin);
    this.timeDigits = 5 + (late > 1 ? Math.min(10, Math.floor(Math.log10(late))) : 0);
  }

  /** @param {number} value @param {number} [digits] @returns {string} */
  time(value, digits = this.timeDigits) {
    return `${formatNumber(value, digits)}\u00a0${this.front.labels.timeUnit}`.trim();
  }

  /** @param {number} value @param {number} [digits] @returns {string} */
  resource(value, digits) {
    return `${formatNumber(value, digits)}\u00a0${this.front.labels.resourceUnit}`.trim();
  }

  /**
   * An amount inside a sentence, where a bare number would be unclear.
   * @param {number} value @returns {string}
   */
  amount(value) {
    const unit = this.front.labels.resourceUnit || (value === 1 ? "unit" : "units");
    return `${formatNumber(value)}\u00a0${unit}`;
  }

  /** @returns {Record<string, string>} The texts that hold for every plan, by element. */
  aboutFront() {
    const { labels, jobs, criterion, keepOrder, startTime, optimal, gap } = this.front;
    const subject = [
      counted(jobs.size, "job", "jobs"),
      criterion.meaning,
      startTime !== 0 && `starting at ${this.time(startTime)}`,
      keepOrder && "order kept as given",
    ];
    return {
      title: labels.title || "Time against resource",
      subject: subject.filter(Boolean).join(" · "),
      status: optimal ? "Proved optimal" : `Proved within ${percentAtMost(gap)}`,
      proof: this.proof(),
      thinned: this.thinned(),
      knee: this.knee(),
      "time-name": criterion.timeName,
      "budget-label": withUnit("Budget", labels.resourceUnit),
      "deadline-label": withUnit("Deadline", labels.timeUnit),
    };
  }

  /** @returns {string} */
  proof() {
    const { optimal, gap, points, keepOrder } = this.front;
    const plan = keepOrder ? "plan with this order" : "plan";
    if (!optimal) {
      return (
        `Every plan shown can be run. A faster ${plan} may exist, but at no budget can it ` +
        `save more than ${percentAtMost(gap)} of the time.`
      );
    }
    if (points.size === 1) return `No ${plan} is faster than this one, whatever the budget.`;
    return `At every budget, no ${plan} is faster than the one shown here.`;
  }

  /** @returns {string} */
  thinned() {
    const { thinnedBy, pieces } = this.front;
    if (thinnedBy === 0) return "";
    return (
      `This front has ${formatNumber(pieces)} pieces. Its lines are thinned, to the safe ` +
      `side, by at most ${formatNumber(100 * thinnedBy, 2)}% of the time. Every plan shown is real.`
    );
  }

  /** @returns {string} */
  knee() {
    const { knee, kneeSaving, points, firstResource, lastResource } = this.front;
    if (points.size === 1) return "";
    if (knee === null) return "There is none: resource does not pay off better early than late.";
    const spent = (knee - firstResource) / (lastResource - firstResource);
    return (
      `At ${this.amount(knee)}, ${formatNumber(100 * spent, 2)}% of the extra resource ` +
      `buys ${kneeSaving} of the whole saving.`
    );
  }

  /** @param {Plan} plan @returns {Record<string, string>} By element. */
  aboutPlan(plan) {
    return {
      "plan-resource": this.resource(plan.resource),
      "plan-time": this.time(plan.time),
      margin: this.margin(plan),
      difference: this.difference(plan),
      room: this.room(plan),
    };
  }

  /**
   * Taken over a whole step, since the slope at a point may be that of a cliff.
   * @param {Plan} plan @returns {string}
   */
  margin({ resource }) {
    const { points, firstResource, lastResource, optimal } = this.front;
    const range = lastResource - firstResource;
    const left = lastResource - resource;
    if (left <= 1e-12 * lastResource) {
      return optimal ? "More resource saves no time." : "No plan found gains from more resource.";
    }
    const step = range >= 2 && range <= 1e9 ? 1 : Number(`1e${Math.floor(Math.log10(range)) - 1}`);
    const saving = this.time(points.timeAt(resource) - points.timeAt(resource + step), 3);
    if (left < step * (1 - 1e-9)) return `The last ${this.amount(left)} would save ${saving}.`;
    return `Another ${this.amount(step)} would save ${saving}.`;
  }

  /** @param {Plan} plan @returns {string} */
  difference(plan) {
    const { baseline } = this.answers;
    const { jobs, units } = this.front;
    let given = 0;
    let moved = 0;
    plan.order.forEach((job, place) => {
      if (plan.amount[place] > jobs.minResource[job]) ++given;
      if (baseline.order[place] !== job) ++moved;
    });
    if (given === 0) return "This is the plan with no extra resource.";
    const saving = baseline.time - plan.time;
    const percent = formatNumber((100 * saving) / (baseline.time - units.timeOrigin), 3);
    return (
      `Saves ${this.time(saving)} (${percent}%) of ${this.time(baseline.time)}. ` +
      `Extra resource goes to ${counted(given, "job", "jobs")}, and ` +
      `${counted(moved, "job changes", "jobs change")} place.`
    );
  }

  /** @param {Plan} plan @returns {string} */
  room(plan) {
    const { bound, units, optimal, tolerances } = this.front;
    if (optimal || !bound) return "";
    const [budget] = this.answers.budgetsNear(plan.resource, tolerances.gapShift);
    const room = plan.time - bound.timeAt(budget);
    const share = room / (plan.time - units.timeOrigin);
    if (!(share > tolerances.optimalGap)) return "None: no plan is faster with this much resource.";
    return `At most ${this.time(roundUp(room, 3), 3)} (${percentAtMost(share)}) with this much resource.`;
  }

  /** @returns {string} */
  budgetRefusal() {
    const least = this.resource(roundUp(this.front.firstResource, 7), 7);
    return `No plan meets this budget. The least that any plan uses is ${least}.`;
  }

  /** @param {number} deadline @returns {string} */
  deadlineRefusal(deadline) {
    const { points, bound, optimal } = this.front;
    const digits = this.timeDigits + 2;
    const fastest = this.time(roundUp(points.time(points.last), digits), digits);
    if (bound && deadline >= bound.time(bound.last)) {
      return (
        "No plan was found for this deadline, but a longer search may find one. " +
        `The fastest plan found takes ${fastest}.`
      );
    }
    return `No plan meets this deadline. The fastest plan${optimal ? "" : " found"} takes ${fastest}.`;
  }
}
