import { clamp } from "./numbers.js";

/** Goes through a book of amounts, as `AmountReader` does in solve/shop/amount_book.cpp. */
export class AmountBook {
  // The stages that have been applied, and where the next one's jobs and amounts begin.
  entered = 0;
  jobCursor = 0;
  amountCursor = 0;
  order = new Uint32Array();
  amounts = new Float64Array();

  /** @param {import("./data.js").Front} front */
  constructor(front) {
    this.front = front;
    this.rewind();
  }

  rewind() {
    const { size, count, first, minResource } = this.front.jobs;
    this.entered = this.jobCursor = this.amountCursor = 0;
    this.order = new Uint32Array(count + this.front.lanes - 1).fill(size);
    this.order.set(first.filter((own, row) => own === row));
    this.amounts = minResource.slice();
  }

  /** What the first stage that has not been applied holds. */
  nextStage() {
    const { sizes, jobs, amounts } = this.front.book;
    const [offset, moved, filled] = sizes.subarray(3 * this.entered, 3 * this.entered + 3);
    const fillCursor = this.jobCursor + moved;
    return {
      offset,
      jobs: jobs.subarray(this.jobCursor, fillCursor),
      fill: jobs.subarray(fillCursor, fillCursor + filled),
      amounts: amounts.subarray(this.amountCursor, this.amountCursor + filled),
    };
  }

  /**
   * @param {number} stage @param {number} budget
   * @returns {{order: Uint32Array, amounts: Float64Array}} The order has its separators, and the amounts are by job.
   */
  planAt(stage, budget) {
    if (this.entered > stage + 1) this.rewind();
    for (; this.entered <= stage; ++this.entered) {
      const { offset, jobs, fill, amounts } = this.nextStage();
      this.order.set(jobs, offset);
      fill.forEach((job, k) => (this.amounts[job] = amounts[k]));
      this.jobCursor += jobs.length + fill.length;
      this.amountCursor += fill.length;
    }
    const plan = { order: this.order.slice(), amounts: this.amounts.slice() };
    const { starts, joined } = this.front.book;
    if (!joined[stage + 1] || budget <= starts[stage]) return plan;
    const share = (budget - starts[stage]) / (starts[stage + 1] - starts[stage]);
    const { fill, amounts } = this.nextStage();
    fill.forEach((job, k) => {
      const [from, to] = [plan.amounts[job], amounts[k]];
      const between = clamp(from + share * (to - from), Math.min(from, to), Math.max(from, to));
      plan.amounts[job] = share >= 1 ? to : between;
    });
    return plan;
  }
}
