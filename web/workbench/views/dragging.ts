// Dragging a job's bar to a lane pins it to that machine. Before the lane's first job, it runs next.
import { draw } from "../../page/drawing.js";
import type { PlanView } from "../../page/plan_view.js";
import type { Desk } from "../desk";
import type { Pin } from "../study/steering";

// A press that moves less is a click.
const LEAST_DRAG_PIXELS = 6;
const LEAST_HEAD_PIXELS = 14;

interface Target {
  pin: Pin;
  lane: number;
  /** The part of the lane that stands for this pin. */
  from: number;
  to: number;
}

function targetAt(view: PlanView, desk: Desk, job: string, event: PointerEvent): Target | null {
  const { lanes, layout, plan, answers } = view;
  const box = lanes.getBoundingClientRect();
  const [x, lane] = [event.clientX - box.left, view.laneAt(event)];
  const machine = desk.machines[lane];
  if (!layout || !plan || machine === undefined || x < 0 || x > box.width) return null;
  const first = plan.machine.indexOf(lane);
  const { startTime, day } = answers.front;
  const middle = first < 0 ? (day.now ?? startTime) : (plan.start[first] + plan.end[first]) / 2;
  const head = Math.max(layout.x.pixel(middle), layout.x.from + LEAST_HEAD_PIXELS);
  const isHead = x < head;
  return {
    pin: { job, machine, place: isHead ? 1 : 0 },
    lane,
    from: isHead ? 0 : head,
    to: isHead ? head : box.width,
  };
}

export function connectDragging(view: PlanView, desk: Desk): void {
  const { lanes } = view;
  lanes.addEventListener("pointerdown", (down) => {
    const job =
      down.target instanceof Element ? down.target.closest(".bar")?.getAttribute("data-job") : null;
    if (!job || down.button !== 0 || desk.planner.isOld) return;
    const dragging = new AbortController();
    const ghost = Object.assign(document.createElement("div"), { className: "ghost" });
    let zone: SVGElement | undefined;
    let target: Target | null = null;
    const end = () => {
      dragging.abort();
      ghost.remove();
      zone?.remove();
    };
    const move = (event: PointerEvent) => {
      if (!ghost.isConnected) {
        if (
          Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < LEAST_DRAG_PIXELS
        )
          return;
        lanes.setPointerCapture(event.pointerId);
        document.body.append(ghost);
      }
      target = targetAt(view, desk, job, event);
      zone?.remove();
      ghost.style.translate = `${Math.min(event.clientX + 14, innerWidth - ghost.offsetWidth - 20)}px ${event.clientY - 44}px`;
      ghost.textContent = job;
      if (!target || !view.layout) return;
      const { pin, lane, from, to } = target;
      const mayRun = desk.mayRun(job, pin.machine);
      ghost.textContent = !mayRun
        ? `${job} may not run on ${pin.machine}`
        : pin.place
          ? `Run ${job} next on ${pin.machine}`
          : `Keep ${job} on ${pin.machine}`;
      const { top, height } = view.layout;
      zone = draw(lanes, "rect", {
        class: mayRun ? "zone" : "zone barred",
        x: from,
        y: top + lane * height,
        width: to - from,
        height,
      });
    };
    const { signal } = dragging;
    addEventListener("pointermove", move, { signal });
    addEventListener("pointercancel", end, { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && end(), { signal });
    addEventListener(
      "pointerup",
      () => {
        end();
        if (!target) return;
        desk.job = job;
        desk.pin(target.pin);
      },
      { signal },
    );
  });
}
