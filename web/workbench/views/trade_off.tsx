import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { drawCosts } from "../../page/cost_chart.js";
import { FrontChart } from "../../page/front_chart.js";
import { connectControls } from "../../page/front_controls.js";
import { clamp } from "../../page/numbers.js";
import type { Desk } from "../desk";
import { withQuestion } from "../study/study";
import { capitalised } from "../study/words";
import { Figures } from "./figures";

// A choice counts once the pointer or the keys have rested this long.
const REST_MS = 250;
const LONGER_SEARCH_SECONDS = 120;

/** What the shared controls of the chart need from a page. */
class Steering {
  private timer = 0;
  private dragged: number | null = null;

  constructor(
    private readonly desk: Desk,
    public frontChart: FrontChart,
  ) {}

  get budget(): number {
    return this.dragged ?? this.desk.planner.plan?.resource ?? 0;
  }

  chooseBudget(budget: number): void {
    const { desk } = this;
    if (desk.planner.isOld) return;
    this.dragged = budget;
    this.frontChart.reveal(budget);
    desk.planner.preview(budget);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.dragged = null;
      desk.change((study) => withQuestion(study, { budget: `${budget}` }));
    }, REST_MS);
  }

  redraw(): void {
    this.desk.onChange();
  }
}

function Charts({ desk }: { desk: Desk }) {
  const [chart, costs] = [useRef<SVGSVGElement>(null), useRef<SVGSVGElement>(null)];
  const steering = useRef<Steering | null>(null);
  const [actions, setActions] = useState<ReturnType<typeof connectControls> | null>(null);
  const { shown, plan } = desk.planner;
  const front = shown?.answers.front;
  const hasCosts = Boolean(front?.labels.prices) && front?.points.size !== 1;
  useLayoutEffect(() => {
    if (!front || !plan || !chart.current || !costs.current) return;
    front.labels.resourceName = capitalised(desk.words.resource);
    front.labels.kneeName = "Good value";
    const old = steering.current?.frontChart;
    const view = old?.front === front ? old : new FrontChart(chart.current, front);
    if (old && old !== view && !old.isWhole) view.showRange(old.from, old.span);
    if (steering.current) steering.current.frontChart = view;
    else setActions(connectControls(chart.current, (steering.current = new Steering(desk, view))));
    const width = Math.max(200, chart.current.getBoundingClientRect().width);
    view.render(plan, width, clamp(0.5 * width, 230, hasCosts ? 250 : 330));
    if (hasCosts) drawCosts(costs.current, view, plan, 120);
  });
  return (
    <>
      <svg
        id="front"
        ref={chart}
        class="chart"
        role="slider"
        tabindex={0}
        aria-label="Budget"
        aria-valuemin={front?.firstResource}
        aria-valuemax={front?.lastResource}
        aria-valuenow={plan?.resource}
      />
      <svg
        ref={costs}
        class={hasCosts ? "chart" : "absent"}
        role="img"
        aria-label="Total cost at each budget"
      />
      <div class="heading">
        <p class="quiet">
          {front?.points.size === 1
            ? desk.words.say("More resource would not help.")
            : "Drag along the curve to choose a plan."}
          {front?.bound && " A better plan may lie in the shade, but none below it."}
        </p>
        <div class="buttons small">
          <button aria-label="Zoom in" onClick={actions?.["zoom-in"]}>
            +
          </button>
          <button aria-label="Zoom out" onClick={actions?.["zoom-out"]}>
            −
          </button>
        </div>
      </div>
    </>
  );
}

function Activity({ desk }: { desk: Desk }) {
  const { planner } = desk;
  const { activity, shown, isOld, link } = planner;
  const isSearching = activity === "searching" && link === "up";
  const isProved = !isOld && shown?.answers.front.optimal;
  const text =
    shown && isOld
      ? "Out of date"
      : isProved
        ? "Proved best"
        : isSearching
          ? "Searching…"
          : shown
            ? "Best found"
            : "No plan yet";
  return (
    <div class="buttons small">
      <strong
        id="status"
        role="status"
        class={`badge ${isOld ? "stale" : isProved ? "" : "bounded"}`}
        aria-busy={activity === "searching"}
      >
        {text}
      </strong>
      {isSearching && !isOld && !isProved && <button onClick={() => planner.stop()}>Stop</button>}
      {(activity === "stopped" || (activity === "resting" && !isProved)) && (
        <button
          title="It may find better plans, or prove that there are none"
          onClick={() => planner.start(LONGER_SEARCH_SECONDS)}
        >
          Search longer
        </button>
      )}
    </div>
  );
}

/** The front. It stands beside every view, so that the planner sees it move. */
export function TradeOff({ desk }: { desk: Desk }) {
  const { planner, words, view } = desk;
  return (
    <section class="card trade-off">
      <div class="heading">
        <h2>What more {words.resource} buys</h2>
        <Activity desk={desk} />
      </div>
      {planner.shown ? (
        <div class={planner.isOld ? "old" : ""}>
          <Charts desk={desk} />
        </div>
      ) : (
        <p class="quiet placeholder">The curve appears here as soon as there is a plan.</p>
      )}
      {view !== "Plan" && <Figures desk={desk} />}
    </section>
  );
}
