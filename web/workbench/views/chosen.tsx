import { roundDown, roundUp } from "../../page/numbers.js";
import { withUnit } from "../../page/wording.js";
import type { Desk } from "../desk";
import { columnOf } from "../study/columns";
import { inGridWords } from "../study/faults";
import { questionOf, withQuestion } from "../study/study";
import { capitalised } from "../study/words";
import { Figures, measureName, measureText } from "./figures";
import { Facts, SettingField } from "./parts";

/** What is proved of the plan on the screen. */
function claimOf({ planner, words }: Desk): string {
  const { settled, isOld, refusal, activity } = planner;
  if (isOld) return "These figures are from before your last change.";
  if (refusal) return "The nearest plan is shown instead.";
  if (!settled)
    return activity === "searching"
      ? "Working out this plan…"
      : "This plan is not ready to hand out.";
  const { front, found } = settled;
  if (found.optimal) return "Proved: no plan does better for this choice.";
  const bound = found.bound ?? front.units.timeOrigin;
  if (bound <= front.units.timeOrigin || bound >= found.time) return "A better plan may exist.";
  const limit = front.endClock
    ? `ends before ${front.endClock.text(bound - 30 / front.endClock.unit)}`
    : `gets below ${measureText(front, roundDown(bound, 3))}`;
  return `A better plan may exist, but with this much ${words.resource} none ${limit}.`;
}

/** The question, and the plan that answers it. */
export function Chosen({ desk }: { desk: Desk }) {
  const { planner, study, words } = desk;
  const front = planner.shown?.answers.front;
  const question = questionOf(study);
  const ask = (asked: Record<string, string>) => desk.change((each) => withQuestion(each, asked));
  const budget = (value: number) => ({ budget: `${roundUp(value, 7)}` });
  const picks: [string, Record<string, string>][] = [];
  if (front) {
    picks.push([`Least ${words.resource}`, budget(front.firstResource)]);
    if (front.labels.prices) picks.push(["Least cost", {}]);
    else if (front.knee !== null) picks.push(["Good value", budget(front.knee)]);
    const isReachable = front.onTime && front.onTime.found !== null;
    picks.push(
      isReachable
        ? ["Nobody late", { deadline: "0" }]
        : [front.onTime ? "Least late" : "Fastest", budget(front.lastResource)],
    );
  }
  const isAsked = (pick: Record<string, string>) =>
    question ? pick[question.name] === question.value : Object.keys(pick).length === 0;
  const limit =
    !front || !front.criterion.sumsEnds
      ? "End by"
      : withUnit(`${measureName(front)} at most`, front.labels.measureUnit);
  const { found } = planner.settled ?? {};
  const warnings = [
    ...(planner.reading?.warnings.filter((text) => !text.includes("not understood, so ignored")) ??
      []),
    ...(found?.warnings ?? []),
  ];
  return (
    <section class="card chosen">
      <h2>The chosen plan</h2>
      <Figures desk={desk} />
      <p id="claim" class="quiet">
        {front && claimOf(desk)}
      </p>
      <div class="fields">
        <SettingField
          desk={desk}
          name="budget"
          label={withUnit(
            `${capitalised(words.resource)} at most`,
            front?.labels.resourceUnit ?? "",
          )}
          onCommit={(text) => ask({ budget: text })}
        />
        <SettingField
          desk={desk}
          name="deadline"
          label={limit}
          placeholder={front?.endClock ? "14:00" : ""}
          onCommit={(text) => ask({ deadline: text })}
        />
      </div>
      {planner.refusal && (
        <p id="refusal" class="bad" role="alert">
          {capitalised(words.say(planner.refusal))}.
        </p>
      )}
      <div class="buttons picks">
        {picks.map(([label, pick]) => (
          <button
            key={label}
            aria-pressed={isAsked(pick)}
            disabled={planner.isOld}
            onClick={() => ask(pick)}
          >
            {label}
          </button>
        ))}
      </div>
      {front && !front.onTime && columnOf(study, null, "jobs", "due") >= 0 && (
        <p class="quiet">The due times do not count under this aim. Settings can change it.</p>
      )}
      <Facts
        desk={desk}
        statements={
          found?.statements.filter(([label]) => label === "Cost" || label === "Moved") ?? []
        }
      />
      {warnings.length > 0 && (
        <details class="warnings" open={warnings.some((text) => text.includes(" is ignored"))}>
          <summary>
            {warnings.length === 1 ? "1 thing" : `${warnings.length} things`} to check
          </summary>
          <ul>
            {warnings.map((text, k) => (
              <li key={k}>{capitalised(inGridWords(text))}</li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}
