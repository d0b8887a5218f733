import { AmountAnswers } from "./amount_answers.js";
import { OrderAnswers } from "./order_answers.js";

/** @typedef {AmountAnswers | OrderAnswers} Answers Both give the plans that `solve` gives. */

/** @param {import("./data.js").Front} front @returns {Answers} */
export function answersFor(front) {
  return front.book.holdsAmounts ? new AmountAnswers(front) : new OrderAnswers(front);
}
