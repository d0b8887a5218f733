import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { byId } from "../../page/drawing.js";
import jobsMarkup from "../../page/jobs.html";
import { PlanView } from "../../page/plan_view.js";
import scheduleMarkup from "../../page/schedule.html";
import type { Desk } from "../desk";
import type { Words } from "../study/words";
import { connectDragging } from "./dragging";

const LANE_HEIGHT = 44;
// Narrower lanes would have no room for the jobs' names, so they scroll.
const LEAST_LANES_WIDTH = 700;
const MOST_ZOOM = 16;

const originals = new WeakMap<Node, string>();

/** Puts the plant's words into the headings that the saved page shares. */
function reword(holder: Element, words: Words): void {
  for (const element of holder.querySelectorAll("th, .legend li, #machines p")) {
    for (const node of element.childNodes) {
      if (!(node instanceof Text)) continue;
      if (!originals.has(node)) originals.set(node, node.data);
      const text = words.say(originals.get(node) ?? "");
      if (text !== node.data) node.data = text;
    }
  }
}

/** The lanes, the Gantt chart and the table of the saved page, in which jobs can be picked and dragged. */
export function Schedule({ desk }: { desk: Desk }) {
  const holder = useRef<HTMLElement>(null);
  const view = useRef<PlanView | null>(null);
  const drawn = useRef<unknown[]>([]);
  const [zoom, setZoom] = useState(1);
  const { shown, plan, found, isOld, isCurrent } = desk.planner;

  useLayoutEffect(() => {
    const own = new PlanView(() => {
      drawn.current = [];
      desk.show(own.found ? { job: own.found } : {});
    });
    view.current = own;
    connectDragging(own, desk);
    const frame = byId("lanes-frame");
    frame.addEventListener("scroll", () =>
      frame.style.setProperty("--scrolled", `${frame.scrollLeft}px`),
    );
  }, []);

  useLayoutEffect(() => {
    if (!view.current || !holder.current || !shown || !plan) return;
    const width = Math.max(200, byId("schedule-parts").clientWidth);
    const state = [shown, plan, found, desk.job, desk.study, width, zoom];
    if (state.every((each, k) => each === drawn.current[k])) return;
    if (view.current.shown !== shown.answers) view.current.show(shown.answers);
    if (drawn.current.length > 0 || !view.current.findField.value) view.current.found = desk.job;
    drawn.current = state;
    const lanesWidth = zoom * Math.max(width, LEAST_LANES_WIDTH);
    view.current.lanes.style.width = `${lanesWidth}px`;
    view.current.render(plan, width, false, {
      width: lanesWidth,
      tallest: LANE_HEIGHT,
      moved: new Set(found?.opening.moved),
      pinned: new Set(desk.jobs.pins(desk.started).map(({ job }) => job)),
    });
    reword(holder.current, desk.words);
  });

  const widen = (factor: number) => {
    const frame = byId("lanes-frame");
    const left = factor * frame.scrollLeft;
    setZoom(factor * zoom);
    requestAnimationFrame(() => (frame.scrollLeft = left));
  };
  const pick = ({ target }: MouseEvent) => {
    const job =
      target instanceof Element ? target.closest("[data-job]")?.getAttribute("data-job") : null;
    if (job) desk.show({ job });
  };
  return (
    <section class="card" id="schedule" ref={holder} onClick={pick}>
      <div class="heading">
        <h2>Schedule {isOld && <span class="badge stale">Out of date</span>}</h2>
        <p class="quiet">
          Click a job to see why it waits.
          {shown?.answers.front.hasLanes &&
            desk.words.say(" Drag it to a machine, or to its head, to pin it.")}
        </p>
        <div class="buttons small" hidden={!shown?.answers.front.hasLanes}>
          <button aria-label="Wider lanes" disabled={zoom === MOST_ZOOM} onClick={() => widen(2)}>
            +
          </button>
          <button aria-label="Narrower lanes" disabled={zoom === 1} onClick={() => widen(0.5)}>
            −
          </button>
        </div>
      </div>
      <div class={isCurrent ? "" : "old"}>
        {/* Both are our own files, and hold nothing of the user's. */}
        <div id="schedule-parts" dangerouslySetInnerHTML={{ __html: scheduleMarkup }} />
        <details>
          <summary>The same jobs as a table</summary>
          <div dangerouslySetInnerHTML={{ __html: jobsMarkup }} />
        </details>
      </div>
    </section>
  );
}
