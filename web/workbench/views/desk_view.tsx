import { useEffect, useLayoutEffect, useReducer } from "preact/hooks";

import { byId } from "../../page/drawing.js";
import { fillSheets } from "../../page/sheets.js";
import { type Desk, VIEWS } from "../desk";
import { Chosen } from "./chosen";
import { Compare } from "./compare";
import { JobPanel } from "./job_panel";
import { Notices } from "./notices";
import { Replan } from "./replan";
import { Schedule } from "./schedule";
import { Settings } from "./settings";
import { Tables } from "./tables";
import { TradeOff } from "./trade_off";

function fillPaper({ planner, study }: Desk): void {
  const { settled } = planner;
  byId("sheets").textContent = "There is no current plan to print.";
  if (!settled) return;
  // A new name needs no new search.
  settled.front.labels.title = study.name;
  fillSheets(byId("sheets"), settled.front, settled.plan, settled.found.opening.moved);
}

function TopBar({ desk }: { desk: Desk }) {
  const { history, planner, words } = desk;
  const { studies, current } = history.scenarios;
  const lacksPlan = planner.settled === null;
  return (
    <header class="top">
      <a class="brand" href="#start" title="Open other work">
        Ingot
      </a>
      {studies.length === 1 ? (
        <h1>{desk.study.name}</h1>
      ) : (
        <select
          aria-label="Scenario"
          value={current}
          onChange={({ currentTarget }) => history.turnTo(Number(currentTarget.value))}
        >
          {studies.map(({ name }, k) => (
            <option key={k} value={k}>
              {name}
            </option>
          ))}
        </select>
      )}
      <nav aria-label="Views">
        {VIEWS.map((view) => (
          <button
            key={view}
            aria-current={view === desk.view ? "page" : undefined}
            onClick={() => desk.show({ view })}
          >
            {view}
          </button>
        ))}
      </nav>
      <div class="buttons">
        <button disabled={!history.canUndo} title="Ctrl+Z" onClick={() => history.undo()}>
          Undo
        </button>
        <button disabled={!history.canRedo} title="Ctrl+Y" onClick={() => history.redo()}>
          Redo
        </button>
        <button
          title="Download a workbook with all tables and settings"
          onClick={() => void desk.saveStudy()}
        >
          Save study
        </button>
        <button class="primary" popovertarget="hand-out">
          Hand out
        </button>
        <div
          id="hand-out"
          popover="auto"
          onClick={({ currentTarget }) => currentTarget.hidePopover()}
        >
          <button disabled={lacksPlan} onClick={() => print()}>
            Print a sheet for each {words.machine}
          </button>
          <button disabled={lacksPlan} onClick={() => void desk.handOut("workbook")}>
            Download the plan as a workbook
          </button>
          <button disabled={lacksPlan} onClick={() => void desk.handOut("page")}>
            Download the plan as a page
          </button>
          {lacksPlan && <p class="quiet">There is no current plan yet.</p>}
        </div>
      </div>
    </header>
  );
}

export function DeskView({ desk }: { desk: Desk }) {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => {
    desk.onChange = redraw;
    redraw();
    const listening = new AbortController();
    const { signal } = listening;
    const undo = (event: KeyboardEvent) => {
      const key = event.key.toLowerCase();
      // A text field has an undo of its own.
      if (
        !(event.ctrlKey || event.metaKey) ||
        !["z", "y"].includes(key) ||
        event.target instanceof HTMLInputElement
      )
        return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) desk.history.redo();
      else desk.history.undo();
    };
    addEventListener("keydown", undo, { signal });
    addEventListener("resize", () => redraw(), { signal });
    addEventListener("beforeprint", () => fillPaper(desk), { signal });
    return () => listening.abort();
  }, []);
  useEffect(() => void (document.title = `${desk.study.name} · Ingot`), [desk.study.name]);

  const { view, planner } = desk;
  const Own = { Plan: Chosen, Tables, Settings, Replan, Compare }[view];
  return (
    <>
      <TopBar desk={desk} />
      <main class={`desk ${view.toLowerCase()}`}>
        <Notices desk={desk} />
        <div class="upper">
          <Own desk={desk} />
          <TradeOff desk={desk} />
        </div>
        {planner.shown && (view === "Plan" || view === "Replan") && (
          <div class="lower">
            <Schedule desk={desk} />
            <JobPanel desk={desk} />
          </div>
        )}
      </main>
    </>
  );
}
