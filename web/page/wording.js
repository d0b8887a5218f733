import { machineAt } from "./data.js";
import { placeOnMachine } from "./jobs.js";
import { aboutLateJobs, onTimeSentences } from "./lateness.js";
import { costAt, countWhile, formatFixed, formatNumber, roundDown, roundUp } from "./numbers.js";

/** @typedef {import("./jobs.js").Plan} Plan */
/** @typedef {import("./data.js").Front} Front */

/** @param {string} name @param {string} unit @returns {string} */
export function withUnit(name, unit) {
  return unit ? `${name} (${unit})` : name;
}

/** @param {number} value @param {string} unit @param {number} [digits] @returns {string} */
export function amountText(value, unit, digits) {
  return `${formatNumber(value, digits)}\u00a0${unit}`.trim();
}

/** @param {Front} front @param {number} value @returns {string} */
export function moneyText({ labels }, value) {
  return `${formatFixed(value, 2)}\u00a0${labels.currency}`.trim();
}

/** @param {Front} front @param {import("./drawing.js").Scale} scale @returns {string} */
export function timeAxisName(front, scale) {
  return withUnit("Time", scale.clock ? "" : front.labels.timeUnit);
}

/** On the clock, if there is one. @param {Front} front @param {number} time @returns {string} */
export function momentText(front, time) {
  return front.clock?.text(time) ?? formatNumber(time);
}

/** @param {number} count @param {string} one @param {string} many @returns {string} */
function counted(count, one, many) {
  return `${count === 0 ? "no" : formatNumber(count)} ${count <= 1 ? one : many}`;
}

/** A limit, so it is rounded up. @param {number} share @returns {string} */
function percentAtMost(share) {
  return `${formatNumber(roundUp(100 * share, 2), 2)}%`;
}

/** Whether the cheapest plan needs more than the minimums. @param {Front} front */
function startsLate({ book, firstResource, units, tolerances }) {
  return book.holdsAmounts && firstResource > units.leastResource * (1 + tolerances.sameResource);
}

/** What the cheapest plan has, as in "the plan with ...". @param {Front} front @returns {string} */
export function baselineName(front) {
  return `${startsLate(front) ? "the least" : "no extra"} ${front.labels.resourceName.toLowerCase()}`;
}

/** Such as "Machine 2", or the machine's name. @param {Front} front @param {number} machine */
export function machineName(front, machine) {
  return machineAt(front, machine).name || `Machine ${machine + 1}`;
}

/** Such as "A", or "A (high)". @param {Front} front @param {number} row @returns {string} */
export function nameInMode({ jobs }, row) {
  return jobs.modes[row] ? `${jobs.names[row]} (${jobs.modes[row]})` : jobs.names[row];
}

/** The page's sentences about one front. */
export class Wording {
  /** @param {import("./answers.js").Answers} answers */
  constructor(answers) {
    this.answers = answers;
    this.front = answers.front;
    const { points, units, onTime, labels } = this.front;
    /** What resource saves. */
    this.measure = labels.timeIsMoney ? "penalty" : onTime ? "tardiness" : "time";
    this.isFaster = this.measure === "time" ? "is faster" : `has less ${this.measure}`;
    // A late start must not use up the digits that tell two times apart.
    const late = Math.abs(units.timeOrigin) / (points.time(points.last) - units.timeOrigin);
    this.timeDigits = 5 + (late > 1 ? Math.min(10, Math.floor(Math.log10(late))) : 0);
  }

  /** An amount of a plan's time. @param {number} value @param {number} [digits] @returns {string} */
  time(value, digits = this.timeDigits) {
    return amountText(value, this.front.labels.measureUnit, digits);
  }

  /** @param {number} value @param {number} [digits] @returns {string} */
  duration(value, digits = this.timeDigits) {
    return amountText(value, this.front.labels.timeUnit, digits);
  }

  /** With the clock time at which it ends. @param {number} value @param {number} [digits] */
  planTime(value, digits) {
    const { endClock } = this.front;
    return this.time(value, digits) + (endClock ? ` (${endClock.text(value)})` : "");
  }

  /** @param {number} value @param {number} [digits] @returns {string} */
  resource(value, digits) {
    return amountText(value, this.front.labels.resourceUnit, digits);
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
    const { labels, jobs, criterion, keepOrder, startTime, optimal, shortfall, onTime } =
      this.front;
    const { machines, clock, endClock } = this.front;
    const subject = [
      counted(jobs.count + this.front.day.past.length, "job", "jobs") +
        (machines > 1 ? ` on ${formatNumber(machines)} machines` : ""),
      criterion.meaning,
      (startTime !== 0 || clock) &&
        `starting at ${clock ? clock.startText() : this.duration(startTime)}`,
      keepOrder && "order kept as given",
    ];
    const limit =
      onTime || labels.timeIsMoney
        ? `${criterion.timeName} at most`
        : criterion.sumsEnds
          ? "Sum at most"
          : "Deadline";
    return {
      title: labels.title || `${onTime ? "Tardiness" : "Time"} against resource`,
      subject: subject.filter(Boolean).join(" · "),
      status: optimal
        ? "Proved optimal"
        : `Best found${shortfall > 0 && shortfall < 1 ? `, within ${percentAtMost(shortfall)}` : ""}`,
      proof:
        this.proof() +
        this.start() +
        (!optimal && this.front.cutShort
          ? " A longer search may find better plans, or prove that there are none."
          : ""),
      compared: `Compared with ${baselineName(this.front)}`,
      thinned: this.thinned(),
      knee: this.knee(),
      "time-name": criterion.timeName,
      "mean-name": criterion.meanName,
      "on-time": onTimeSentences(this),
      "go-fastest": !onTime ? "Fastest" : onTime.found === null ? "Least late" : "On time",
      "budget-label": withUnit("Budget", labels.resourceUnit),
      "deadline-label": withUnit(limit, (endClock ? "hh:mm or " : "") + labels.measureUnit),
      "price-label": `Price: the ${this.measure} that one ${labels.resourceUnit || "unit"} must save`,
    };
  }

  /** @returns {string} */
  proof() {
    const { optimal, shortfall, points, keepOrder, onTime } = this.front;
    const plan = keepOrder ? "plan with this order" : "plan";
    if (onTime && points.time(0) === 0) return "No plan can have less tardiness than 0.";
    if (!optimal && shortfall >= 1)
      return `Every plan shown can be run. At some budgets, no limit is proved yet on how much better a ${plan} could be.`;
    if (!optimal) {
      return (
        `Every plan shown can be run. A ${onTime ? "better" : "faster"} ${plan} may exist, but at no budget ` +
        `${startsLate(this.front) ? "on the curve " : ""}can it save more than ${percentAtMost(shortfall)} ` +
        `of the ${this.measure} shown there${this.aboveOrigin()}.`
      );
    }
    if (points.size === 1) return `No ${plan} ${this.isFaster} than this one, whatever the budget.`;
    return `At every budget, no ${plan} ${this.isFaster} than the one shown here.`;
  }

  /** What a share of a time leaves out. @returns {string} */
  aboveOrigin() {
    const { timeOrigin } = this.front.units;
    return timeOrigin === 0 ? "" : ` above ${this.time(timeOrigin)}`;
  }

  /** Why the front begins above the minimums, if it does. @returns {string} */
  start() {
    const { firstResource, firstPossible } = this.front;
    if (!startsLate(this.front)) return "";
    if (this.answers.reach(firstPossible) >= firstResource) {
      return ` The least that ${this.front.plant ? "runs every job within all limits" : "keeps every deadline"} is ${this.amount(roundUp(firstResource, 5))}.`;
    }
    if (firstPossible <= this.front.units.leastResource) return " A cheaper plan may exist.";
    return ` A cheaper plan may exist, but none uses less than ${this.amount(roundDown(firstPossible, 5))}.`;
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

  /** @param {string[]} moved @returns {string} */
  day(moved) {
    const { now, past } = this.front.day;
    const started = counted(past.length, "job has", "jobs have");
    const sentences = [
      now !== null &&
        `At ${momentText(this.front, now)}, ${started} started. The figures cover the whole day.`,
      moved.length > 0 &&
        `Against the plan in force, ${counted(moved.length, "job moves", "jobs move")}: ${moved.join(", ")}.`,
    ];
    return sentences.filter(Boolean).join(" ");
  }

  /** @param {Plan} plan @param {string[]} moved @returns {Record<string, string>} By element. */
  aboutPlan(plan, moved) {
    const { prices } = this.front.labels;
    return {
      day: this.day(moved),
      "plan-cost": moneyText(this.front, prices ? costAt(prices, plan) : 0),
      "plan-resource": this.resource(plan.resource),
      "plan-time": this.planTime(plan.time),
      "plan-mean": this.mean(plan),
      ...aboutLateJobs(this, plan),
      margin: this.margin(plan),
      difference: this.difference(plan),
      room: this.room(plan),
      limits: this.front.shop ? this.limits(plan) : "",
    };
  }

  /** @param {Plan} plan @returns {string} */
  mean(plan) {
    const { totalWeight } = this.front.criterion;
    return totalWeight > 0 ? this.duration(plan.time / totalWeight, this.timeDigits - 1) : "";
  }

  /** @param {Plan} plan @returns {string} */
  limits(plan) {
    const [binds, cold, changeover, idle] = [plan.binds, plan.cold, plan.changeover, plan.idle].map(
      (column) => Array.from(column).reduce((sum, value) => sum + value),
    );
    const toChange = plan.changeoverResource.reduce((sum, value) => sum + value);
    const awaited = this.front.plant ? "releases and open spans" : "releases";
    const waits =
      this.front.machines > 1 ? `The machines wait for ${awaited} for` : "The machine is idle for";
    const sentences = [
      binds > 0 && `${counted(binds, "deadline binds", "deadlines bind")}.`,
      cold > 0 && `${counted(cold, "job goes", "jobs go")} cold.`,
      changeover > 0 && `Changeovers take ${this.duration(changeover, 4)}.`,
      toChange > 0 && `Changeovers use ${this.amount(toChange)}.`,
      idle > 0 && `${waits} ${this.duration(idle, 4)}.`,
    ];
    return sentences.filter(Boolean).join(" ");
  }

  /**
   * Taken over a whole step, since the slope at a point may be that of a cliff.
   * @param {Plan} plan @returns {string}
   */
  margin({ resource }) {
    const { points, firstResource, lastResource, optimal, onTime } = this.front;
    const range = lastResource - firstResource;
    const left = lastResource - resource;
    if (left <= 1e-12 * lastResource) {
      if (onTime && onTime.found !== null) return "There is no tardiness left to save.";
      return optimal
        ? `More resource saves no ${this.measure}.`
        : "No plan found gains from more resource.";
    }
    const step = range >= 2 && range <= 1e9 ? 1 : Number(`1e${Math.floor(Math.log10(range)) - 1}`);
    const [from, to] = [resource, resource + step].map((each) => this.answers.reach(each));
    const isFlat = points.timeAt(from) === points.timeAt(from + 0.999 * step);
    if (isFlat && this.front.book.holdsAmounts) return this.flatPart(from);
    const saving = this.time(points.timeAt(from) - points.timeAt(to), 3);
    if (left < step * (1 - 1e-9)) return `The last ${this.amount(left)} would save ${saving}.`;
    return `Another ${this.amount(step)} would save ${saving}.`;
  }

  /** @param {number} resource One on a flat part, or at its start. @returns {string} */
  flatPart(resource) {
    const { points, optimal } = this.front;
    const time = points.timeAt(resource);
    const next = countWhile(points.last, (vertex) => points.time(vertex) >= time);
    const end = points.resource(next - 1);
    const claim = optimal
      ? `More resource saves no ${this.measure}`
      : `No plan found ${this.isFaster}`;
    const flat = `${claim} until ${this.amount(end)}`;
    if (points.resource(next) > end) return `${flat}.`;
    return `${flat}, where the ${this.measure} drops by ${this.time(time - points.time(next), 3)}.`;
  }

  /** @param {Plan} plan @returns {string} */
  difference(plan) {
    const { baseline } = this.answers;
    const { jobs, units } = this.front;
    let given = 0;
    let moved = 0;
    const before = new Uint32Array(jobs.size);
    baseline.order.forEach((job, place) => (before[jobs.first[job]] = place));
    plan.order.forEach((row, place) => {
      const job = jobs.first[row];
      const isDearer = jobs.baseResource[row] > jobs.baseResource[baseline.order[before[job]]];
      if (plan.amount[place] > jobs.minResource[row] || isDearer) ++given;
      const stays =
        baseline.machine[before[job]] === plan.machine[place] &&
        placeOnMachine(baseline, before[job]) === placeOnMachine(plan, place);
      if (!stays) ++moved;
    });
    if (
      (this.front.plant ? plan.resource <= baseline.resource : given === 0) ||
      this.front.points.size === 1 ||
      (startsLate(this.front) && plan.resource <= baseline.resource)
    ) {
      return `This is the plan with ${baselineName(this.front)}.`;
    }
    const saving = baseline.time - plan.time;
    const share = (100 * saving) / (baseline.time - units.timeOrigin);
    // 100% would say that nothing is left.
    const percent = formatNumber(plan.time > units.timeOrigin ? Math.min(share, 99.9) : share, 3);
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
    const room = plan.time - bound.timeAt(this.answers.boundBudget(plan));
    const share = room / (plan.time - units.timeOrigin);
    if (!(share > tolerances.optimalGap))
      return `None: no plan ${this.isFaster} with this much resource.`;
    const percent = percentAtMost(share);
    return `At most ${this.time(roundUp(room, 3), 3)} (${percent}) with this much resource.`;
  }

  /** @param {number} budget @returns {string} */
  budgetRefusal(budget) {
    const { firstResource, firstPossible } = this.front;
    const least = this.resource(roundUp(firstResource, 7), 7);
    if (budget >= firstPossible) {
      return (
        "No plan was found for this budget, but a longer search may find one. " +
        `The cheapest plan found uses ${least}.`
      );
    }
    const plan = this.answers.reach(firstPossible) >= firstResource ? "any plan" : "a plan found";
    return `No plan meets this budget. The least that ${plan} uses is ${least}.`;
  }

  /** @param {number} deadline @returns {string} */
  deadlineRefusal(deadline) {
    const { points, bound, optimal, criterion, onTime } = this.front;
    const digits = this.timeDigits + 2;
    const fastest = this.planTime(roundUp(points.time(points.last), digits), digits);
    const limit = criterion.sumsEnds ? "limit" : "deadline";
    const found = optimal ? "" : " found";
    const best = onTime
      ? `The least tardiness${found} is ${fastest}.`
      : `The fastest plan${found} takes ${fastest}.`;
    if (bound && deadline >= bound.time(bound.last)) {
      return `No plan was found for this ${limit}, but a longer search may find one. ${best}`;
    }
    return `No plan meets this ${limit}. ${best}`;
  }
}
