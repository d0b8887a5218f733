import { ldexp } from "./jobs.js";
import { Sum, countWhile } from "./numbers.js";

/**
 * The indices 0, 1, ... by rising key, and by index among equal keys.
 * @param {Float64Array} keys @returns {Uint32Array}
 */
export function sortedByKey(keys) {
  // A typed array sorts several times faster with no comparator, so sort the keys alone.
  const sorted = keys.slice().sort();
  const taken = new Uint32Array(keys.length);
  const order = new Uint32Array(keys.length);
  for (let index = 0; index < keys.length; ++index) {
    const key = keys[index];
    const first = countWhile(sorted.length, (place) => sorted[place] < key);
    order[first + taken[first]++] = index;
  }
  return order;
}

/**
 * Finds the running order for a budget, as `order_at` does in solve/plan_book.cpp. Checkpoints keep
 * each replay to a few steps per job, however many stages there are.
 */
export class PlanBook {
  /** @param {import("./data.js").Front} front @param {import("./jobs.js").Tasks} tasks */
  constructor(front, tasks) {
    this.front = front;
    this.tasks = tasks;
    const { holdsOrders, starts } = front.book;
    const { size } = front.jobs;
    // The state is an order, or a flag for each job that is at its maximum.
    const state = holdsOrders ? new Uint32Array(size).map((_, job) => job) : new Uint8Array(size);
    /** @type {{stage: number, cursor: number, state: Uint32Array | Uint8Array}[]} */
    this.checkpoints = [];
    let cursor = 0;
    let due = 0;
    for (let stage = 0; stage < starts.length; ++stage) {
      if (cursor + stage >= due) {
        this.checkpoints.push({ stage, cursor, state: state.slice() });
        due = cursor + stage + 4 * size + 1000;
      }
      cursor = this.replay(state, stage, cursor, true);
    }
  }

  /**
   * Applies one stage, whose jobs begin at `cursor`, and returns where they end.
   * @param {Uint32Array | Uint8Array} state @param {number} stage @param {number} cursor
   * @param {boolean} withFill @returns {number}
   */
  replay(state, stage, cursor, withFill) {
    const { holdsOrders, sizes, jobs } = this.front.book;
    const fill = cursor + sizes[3 * stage + 1];
    const end = fill + sizes[3 * stage + 2];
    if (holdsOrders) {
      state.set(jobs.subarray(cursor, fill), sizes[3 * stage]);
      return end;
    }
    for (let k = cursor; k < fill; ++k) state[jobs[k]] ^= 1;
    for (let k = fill; withFill && k < end; ++k) state[jobs[k]] = 1;
    return end;
  }

  /** @param {number} budget @returns {Uint32Array} */
  orderAt(budget) {
    const { starts, sizes, jobs } = this.front.book;
    const last = countWhile(starts.length - 1, (stage) => starts[stage + 1] <= budget);
    const passed = countWhile(this.checkpoints.length, (k) => this.checkpoints[k].stage <= last);
    let { stage, cursor, state } = this.checkpoints[passed - 1];
    state = state.slice();
    for (; stage <= last; ++stage) cursor = this.replay(state, stage, cursor, stage < last);
    if (state instanceof Uint32Array) return state;
    return this.ratioOrder(state, jobs.subarray(cursor - sizes[3 * last + 2], cursor), budget);
  }

  /**
   * @param {Uint8Array} full @param {Uint32Array} fill @param {number} budget
   * @returns {Uint32Array}
   */
  ratioOrder(full, fill, budget) {
    const { base, least, rate, gain, limit } = this.tasks;
    const { criterion, units } = this.front;
    const left = new Sum().add(ldexp(budget - units.leastResource, -units.resourceExponent));
    const keys = base.slice();
    for (let job = 0; job < keys.length; ++job) {
      if (!full[job]) continue;
      left.add(-limit[job]);
      keys[job] = least[job];
    }
    for (const job of fill) {
      if (left.value <= 0) break;
      keys[job] = least[job] + gain[job] * (limit[job] - Math.min(limit[job], left.value));
      left.add(-limit[job]);
    }
    for (let job = 0; criterion.sortsByRatio && job < keys.length; ++job) {
      keys[job] = rate[job] > 0 ? keys[job] / rate[job] : Infinity;
    }
    return sortedByKey(keys);
  }
}
