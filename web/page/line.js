import { countWhile } from "./numbers.js";

/**
 * A polyline that never rises and is flat beyond both ends, as in curve/polyline.hpp. Two vertices
 * with one resource are a jump, where the second holds.
 */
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

  /** The vertex at the foot of each jump. @returns {number[]} */
  jumps() {
    const feet = [];
    for (let vertex = 1; vertex < this.size; ++vertex) {
      if (this.resource(vertex) === this.resource(vertex - 1)) feet.push(vertex);
    }
    return feet;
  }

  /**
   * The resource of the first vertex with the least time + price * resource.
   * @param {number} price @returns {number}
   */
  cheapestAt(price) {
    /** @param {number} vertex */
    const value = (vertex) =>
      this.time(vertex) + price * (this.resource(vertex) - this.resource(0));
    let best = 0;
    for (let vertex = 1; vertex < this.size; ++vertex) {
      if (value(vertex) < value(best)) best = vertex;
    }
    return this.resource(best);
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
