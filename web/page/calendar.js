import { countWhile } from "./numbers.js";

/** When one machine can run jobs, as in model/calendar.hpp. Times count from the start time. */
export class Calendar {
  /**
   * @param {Float64Array} spans The beginning and the end of each open span that is listed.
   * @param {number} cycle The listed spans from this one on repeat.
   * @param {number} period After how long they do; 0 if nothing repeats.
   */
  constructor(spans, cycle, period) {
    this.spans = spans;
    this.listed = spans.length / 2;
    this.cycle = cycle;
    this.period = period;
    this.isAlwaysOpen = spans[0] === 0 && spans[1] === Infinity;
  }

  /** @param {number} span @returns {[number, number]} Both are infinite if there is no such span. */
  open(span) {
    const { spans, listed, cycle, period } = this;
    if (span < listed) return [spans[2 * span], spans[2 * span + 1]];
    if (period === 0) return [Infinity, Infinity];
    const cycles = Math.floor((span - cycle) / (listed - cycle));
    const like = span - cycles * (listed - cycle);
    return [spans[2 * like] + cycles * period, spans[2 * like + 1] + cycles * period];
  }

  /** The first span that has not closed before a time. @param {number} time @returns {number} */
  spanAt(time) {
    let beyond = 1;
    while (beyond < 2 ** 30 && this.open(beyond)[1] < time) beyond *= 2;
    return countWhile(beyond, (span) => this.open(span)[1] < time);
  }

  /**
   * The earliest start from `ready` on at which a whole job meets no downtime; NaN if there is none.
   * @param {number} ready @param {(start: number) => number} durationAt
   * @param {(to: number) => number} latest The last end that counts as within a span.
   */
  firstFit(ready, durationAt, latest) {
    const first = this.spanAt(ready);
    // The span before may have closed only by rounding, and then holds a job that takes no time.
    for (let span = Math.max(0, first - 1); span <= first + 2 * this.listed; ++span) {
      const [from, to] = this.open(span);
      if (from === Infinity) break;
      const start = Math.max(ready, from);
      if (to === Infinity || start + durationAt(start) <= latest(to)) return start;
    }
    return NaN;
  }

  /**
   * The downtime between two times, but no more spans of it than could be told apart.
   * @param {number} low @param {number} high @returns {[number, number][]}
   */
  closedBetween(low, high) {
    /** @type {[number, number][]} */
    const closed = [];
    for (let span = this.spanAt(low), from = low; from < high && closed.length < 2000; ++span) {
      const [opens, closes] = this.open(span);
      if (opens > from) closed.push([from, Math.min(opens, high)]);
      from = closes;
    }
    return closed;
  }
}
