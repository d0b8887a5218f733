// Turns the pointer, the keys and the buttons into budgets and zooms.
import { byId, onDrag, pointerPixel } from "./drawing.js";
import { clamp, roundStep, roundTo } from "./numbers.js";

const KNEE_PULL_PIXELS = 4;

/**
 * @param {import("./front_chart.js").FrontChart} view
 * @param {{budget: number, chooseBudget: (budget: number) => void, redraw: () => void}} page
 */
export function connectControls(view, page) {
  const { chart, front } = view;
  const { firstResource, lastResource, knee } = front;
  /** @param {number} budget */
  const choose = (budget) => page.chooseBudget(clamp(budget, firstResource, lastResource));
  /** @param {number} steps */
  const move = (steps) => {
    const step = roundStep(view.span / 100);
    choose(roundTo(Math.min(page.budget, lastResource) + steps * step, step));
  };
  /** @param {number} factor @param {number} [fixed] */
  const zoom = (factor, fixed = Math.min(page.budget, lastResource)) => {
    view.zoom(factor, fixed);
    page.redraw();
  };
  const actions = {
    "go-cheapest": () => choose(firstResource),
    "go-knee": () => choose(knee ?? page.budget),
    "go-fastest": () => choose(lastResource),
    "zoom-in": () => zoom(2),
    "zoom-out": () => zoom(0.5),
    "zoom-reset": () => zoom(1e-9),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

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
    const { x } = view;
    if (knee !== null && Math.abs(x.pixel(knee) - pixel) <= KNEE_PULL_PIXELS) return choose(knee);
    // Dragging past an edge pans a zoomed chart, a few pixels at each move.
    const resource = x.value(clamp(pixel, x.from - 8, x.to + 8));
    choose(roundTo(resource, roundStep(view.span / (x.to - x.from) / 2)));
  });

  // A pinch on a touchpad arrives as Ctrl + scroll. Plain scrolling is left to the page.
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** clamp(-event.deltaY / 100, -1, 1), view.x.value(pointerPixel(chart, event)));
  };
  chart.addEventListener("wheel", onWheel, { passive: false });
}
