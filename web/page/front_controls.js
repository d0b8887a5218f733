// Turns the pointer, the keys and the buttons into budgets and zooms.
import { onDrag, pointerPixel } from "./drawing.js";
import { clamp, roundStep, roundTo } from "./numbers.js";

const KNEE_PULL_PIXELS = 4;

/**
 * @param {SVGSVGElement} chart
 * @param {{frontChart: import("./front_chart.js").FrontChart, budget: number,
 *   chooseBudget: (budget: number) => void, redraw: () => void}} page Its `frontChart` may be replaced.
 * @returns What the buttons should do, by their ids on the saved page.
 */
export function connectControls(chart, page) {
  const front = () => page.frontChart.front;
  const chosen = () => Math.min(page.budget, front().lastResource);
  /** @param {number} budget */
  const choose = (budget) =>
    page.chooseBudget(clamp(budget, front().firstResource, front().lastResource));
  /** @param {number} steps */
  const move = (steps) => {
    const step = roundStep(page.frontChart.span / 100);
    choose(roundTo(chosen() + steps * step, step));
  };
  /** @param {number} factor @param {number} [fixed] */
  const zoom = (factor, fixed = chosen()) => {
    page.frontChart.zoom(factor, fixed);
    page.redraw();
  };
  const actions = {
    "go-cheapest": () => choose(front().firstResource),
    "go-knee": () => choose(front().knee ?? page.budget),
    "go-fastest": () => choose(front().lastResource),
    "zoom-in": () => zoom(2),
    "zoom-out": () => zoom(0.5),
    "zoom-reset": () => zoom(1e-9),
  };

  /** @type {Record<string, (steps: number) => void>} */
  const keys = {
    ArrowRight: (steps) => move(steps),
    ArrowUp: (steps) => move(steps),
    ArrowLeft: (steps) => move(-steps),
    ArrowDown: (steps) => move(-steps),
    PageUp: () => move(10),
    PageDown: () => move(-10),
    Home: actions["go-cheapest"],
    End: actions["go-fastest"],
    k: actions["go-knee"],
    "+": actions["zoom-in"],
    "=": actions["zoom-in"],
    "-": actions["zoom-out"],
    0: actions["zoom-reset"],
  };
  chart.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key](event.shiftKey ? 10 : 1);
  });

  onDrag(chart, (pixel) => {
    const { x, span } = page.frontChart;
    const { knee } = front();
    if (knee !== null && Math.abs(x.pixel(knee) - pixel) <= KNEE_PULL_PIXELS) return choose(knee);
    // Dragging past an edge pans a zoomed chart, a few pixels at each move.
    const resource = x.value(clamp(pixel, x.from - 8, x.to + 8));
    choose(roundTo(resource, roundStep(span / (x.to - x.from) / 2)));
  });

  // A pinch on a touchpad arrives as Ctrl + scroll. Plain scrolling is left to the page.
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(
      2 ** clamp(-event.deltaY / 100, -1, 1),
      page.frontChart.x.value(pointerPixel(chart, event)),
    );
  };
  chart.addEventListener("wheel", onWheel, { passive: false });
  return actions;
}
