import { countWhile } from "./numbers.js";

/** A falling polyline that is flat beyond both ends, as in curve/polyline.hpp. */
export class Line {
  /** @param {Float64Array} pairs The resource and the time of each vertex in turn. */
  constructor(pairs) {
    this.pairs = pairs;
    this.size = pairs.length / 2;
    this.last = this.size - 1;
  }

  /** @param {number} vertex @returns {number} */
  resource(vertex) {
    return this.pairs[2 * vertex];
  }

  /** @param {number} vertex @returns {number} */
  time(vertex) {
    return this.pairs[2 * vertex + 1];
  }

  /** The number of vertices at or before a resource. @param {number} resource @returns {number} */
  countUpTo(resource) {
    return countWhile(this.size, (vertex) => this.resource(vertex) <= resource);
  }

  /** @param {number} resource @returns {number} */
  timeAt(resource) {
    const next = this.countUpTo(resource);
    if (next === 0) return this.time(0);
    if (next === this.size || this.resource(next - 1) === resource) return this.time(next - 1);
    const share =
      (this.resource(next) - resource) / (this.resource(next) - this.resource(next - 1));
    return this.time(next) + (this.time(next - 1) - this.time(next)) * share;
  }

  /**
   * The least resource at which the line is at most `time`; its last resource if there is none.
   * @param {number} time @returns {number}
   */
  resourceAt(time) {
    const next = countWhile(this.size, (vertex) => this.time(vertex) > time);
    if (next === 0) return this.resource(0);
    if (next === this.size) return this.resource(this.last);
    if (this.time(next) === time) return this.resource(next);
    const [from, to] = [this.resource(next - 1), this.resource(next)];
    const share = (this.time(next - 1) - time) / (this.time(next - 1) - this.time(next));
    return Math.min(to, from + share * (to - from));
  }
}
