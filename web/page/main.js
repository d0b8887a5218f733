import { budgetInAddress, keepInAddress } from "./address.js";
import { answersFor } from "./answers.js";
import { drawCosts, leastCostBudget } from "./cost_chart.js";
import { downloadPlan } from "./csv.js";
import { readFront } from "./data.js";
import { PAPER_WIDTH, byId, byIdAs, parentOf, showTexts } from "./drawing.js";
import { FrontChart } from "./front_chart.js";
import { connectControls } from "./front_controls.js";
import { runPlan } from "./jobs.js";
import { Refusal, clamp, formatNumber, parseNumber, roundUp } from "./numbers.js";
import { PlanView } from "./plan_view.js";
import { fillSheets } from "./sheets.js";
import { readDeadline } from "./typed_time.js";
import { Wording } from "./wording.js";

/** @typedef {import("./jobs.js").Plan} Plan */

const TYPING_PAUSE_MS = 400;

/** Holds the chosen plan, and keeps every part of the page in step with it. */
class Page {
  /**
   * The plan for `budget`, or null until it is needed: a drag asks for many in one frame.
   * @type {Plan | null}
   */
  chosen = null;
  /**
   * The field that the plan was typed into. It keeps its text.
   * @type {HTMLInputElement | null}
   */
  typedIn = null;
  onPaper = false;
  frame = 0;
  typingTimer = 0;

  /** @param {import("./data.js").Front} front */
  constructor(front) {
    this.front = front;
    this.budget = front.budget;
    this.answers = answersFor(front);
    if (front.opening) this.chosen = runPlan(front, front.opening.order, front.opening.amounts);
    /** The plan that a question has found, until the reader chooses another. */
    this.asked = this.chosen;
    this.wording = new Wording(this.answers);
    this.frontChart = new FrontChart(byIdAs("front", SVGSVGElement), front);
    this.planView = new PlanView(() => this.redraw());
    this.planView.show(this.answers);
    this.fields = ["budget", "deadline", "price"].map((id) => byIdAs(id, HTMLInputElement));
    this.introduce();
    this.connect();
    this.followAddress();
    this.render();
  }

  /** @returns {Plan} */
  get plan() {
    return (this.chosen ??= this.answers.withinFeasibleBudget(this.budget));
  }

  introduce() {
    const { optimal, points, bound, book, knee, firstResource, lastResource } = this.front;
    const { criterion, onTime } = this.front;
    const texts = this.wording.aboutFront();
    showTexts(texts);
    document.title = texts.title;
    byId("status").classList.toggle("bounded", !optimal);
    byId("legend-plans").hidden = byId("legend-bound").hidden = !bound;
    parentOf("plan-mean").hidden = criterion.totalWeight === 0;
    parentOf("plan-late").hidden = parentOf("on-time").hidden = !onTime;
    byId("limits").hidden = !book.holdsAmounts;
    parentOf("price").hidden = !book.holdsAmounts || points.size === 1;
    parentOf("room").hidden = optimal || !bound;
    // A phone's keys for numbers have no colon.
    if (this.front.endClock) byId("deadline").inputMode = "text";
    const hasPrices = this.front.labels.prices !== null;
    parentOf("plan-cost").hidden = byId("go-least-cost").hidden = !hasPrices;
    byIdAs("costs", SVGSVGElement).toggleAttribute("hidden", !hasPrices || points.size === 1);
    byId("go-knee").hidden = knee === null;
    const choices = ["zoom", "hint", "landmarks"].map(byId);
    const comparisons = ["knee", "difference"].map(parentOf);
    for (const each of [...choices, ...comparisons]) each.hidden = points.size === 1;
    this.frontChart.chart.setAttribute("aria-valuemin", `${firstResource}`);
    this.frontChart.chart.setAttribute("aria-valuemax", `${lastResource}`);
  }

  connect() {
    for (const [id, action] of Object.entries(connectControls(this.frontChart.chart, this)))
      byId(id).addEventListener("click", action);
    addEventListener("hashchange", () => this.followAddress());
    for (const field of this.fields) {
      field.addEventListener("input", () => {
        clearTimeout(this.typingTimer);
        this.typedIn = field;
        this.typingTimer = setTimeout(() => this.readField(field), TYPING_PAUSE_MS);
      });
      field.addEventListener("keydown", ({ key }) => key === "Enter" && this.readField(field));
      field.addEventListener("blur", () => this.finishTyping());
    }
    byId("download").addEventListener("click", () => {
      this.finishTyping();
      // The plan on the page is not the one that a refused question asked for.
      if (byId("message").textContent === "") downloadPlan(this.front, this.plan);
      else this.typedIn?.focus();
    });
    byId("go-least-cost").addEventListener("click", () =>
      this.chooseBudget(leastCostBudget(this.front)),
    );
    byId("print").addEventListener("click", () => print());
    addEventListener("resize", () => this.redraw());
    for (const name of ["beforeprint", "afterprint"]) {
      addEventListener(name, () => {
        this.finishTyping();
        this.onPaper = name === "beforeprint";
        this.render();
      });
    }
  }

  followAddress() {
    const budget = budgetInAddress();
    const plan = budget === null ? null : this.answers.withinBudget(budget);
    if (budget !== null && plan) this.choose(budget, plan, null);
  }

  /** Acts at once on what has been typed, before the next field or a button is used. */
  finishTyping() {
    if (!this.typingTimer || !this.typedIn) return;
    this.readField(this.typedIn);
    this.render();
  }

  /** @param {number} budget One that can be met. */
  chooseBudget(budget) {
    this.choose(budget, null, null);
  }

  /**
   * @param {number} budget @param {Plan | null} plan
   * @param {HTMLInputElement | null} field
   */
  choose(budget, plan, field) {
    this.budget = budget;
    this.chosen = plan;
    keepInAddress(budget);
    this.showRefusal(field, "");
    this.frontChart.reveal(Math.min(budget, this.front.lastResource));
    this.redraw();
  }

  /** @param {string} question @param {number} value @returns {Plan} @throws {Refusal} */
  answer(question, value) {
    const { answers, wording } = this;
    if (question === "price") {
      if (value < 0) throw new Refusal("A price must be 0 or more.");
      return answers.withinFeasibleBudget(this.front.points.cheapestAt(value));
    }
    const isBudget = question === "budget";
    const plan = isBudget ? answers.withinBudget(value) : answers.withinDeadline(value);
    if (plan) return plan;
    throw new Refusal(isBudget ? wording.budgetRefusal(value) : wording.deadlineRefusal(value));
  }

  /**
   * The fastest plan's time is shown rounded, perhaps down. If that is typed, it means that plan.
   * @param {string} typed @returns {{time: number, remark: string}} @throws {Refusal}
   */
  deadlineIn(typed) {
    const { points, endClock } = this.front;
    const deadline = readDeadline(typed, this.front);
    const fastest = points.time(points.last);
    const isAsShown =
      this.wording.time(deadline.time) === this.wording.time(fastest) ||
      (/[:ap]/i.test(typed) &&
        endClock !== null &&
        endClock.text(deadline.time) === endClock.text(fastest));
    if (!isAsShown || this.answers.withinDeadline(deadline.time)) return deadline;
    const miss = this.wording.time(roundUp(fastest - deadline.time, 2), 2);
    return {
      time: fastest,
      remark: `This is the fastest plan. Its time is shown rounded, and is ${miss} more than you typed.`,
    };
  }

  /** @param {HTMLInputElement} field */
  readField(field) {
    if (field.value.trim() === "") return this.showRefusal(field, "");
    try {
      const { time: value, remark } =
        field.id === "deadline"
          ? this.deadlineIn(field.value)
          : { time: parseNumber(field.value), remark: "" };
      const plan = this.answer(field.id, value);
      this.choose(field.id === "budget" ? value : plan.resource, plan, field);
      showTexts({ remark });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.showRefusal(field, error.message);
    }
  }

  /** @param {HTMLInputElement | null} field @param {string} message Empty if all is well. */
  showRefusal(field, message) {
    clearTimeout(this.typingTimer);
    this.typingTimer = 0;
    this.typedIn = field;
    showTexts({ message, remark: "" });
    for (const each of this.fields)
      each.setAttribute("aria-invalid", `${each === field && message !== ""}`);
  }

  /** Renders once, at the next frame. */
  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.render();
    });
  }

  render() {
    const { plan, frontChart, wording, onPaper } = this;
    const [frontWidth, planWidth] = ["front", "gantt"].map((id) =>
      onPaper
        ? PAPER_WIDTH
        : Math.max(200, byIdAs(id, SVGSVGElement).getBoundingClientRect().width),
    );
    const moved = (plan === this.asked && this.front.opening?.moved) || [];
    const texts = wording.aboutPlan(plan, moved);
    showTexts(texts);
    /** @param {number} value @param {number} digits */
    const limit = (value, digits) => formatNumber(roundUp(value, digits), digits);
    const values = [limit(this.budget, 7), limit(plan.time, wording.timeDigits + 2), ""];
    this.fields.forEach((field, k) => {
      if (field !== this.typedIn && field.value !== values[k]) field.value = values[k];
    });
    const tallest = onPaper || this.front.points.size === 1 ? 270 : 430;
    frontChart.render(plan, frontWidth, clamp(0.62 * frontWidth, 270, tallest));
    drawCosts(byIdAs("costs", SVGSVGElement), frontChart, plan);
    const jumps = frontChart.chart.querySelector(".jump") !== null;
    byId("legend-jump").hidden = !jumps;
    byId("front-legend").hidden = !this.front.bound && !jumps;
    frontChart.chart.setAttribute("aria-valuenow", `${plan.resource}`);
    frontChart.chart.setAttribute(
      "aria-valuetext",
      `Resource ${texts["plan-resource"]}, time ${texts["plan-time"]}`,
    );
    for (const id of ["zoom-out", "zoom-reset"]) {
      byIdAs(id, HTMLButtonElement).disabled = frontChart.isWhole;
    }
    this.planView.render(plan, planWidth, onPaper);
    if (onPaper) fillSheets(byId("sheets"), this.front, plan, moved);
  }
}

new Page(readFront(byId("data").textContent));
