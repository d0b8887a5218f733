import type { Desk } from "../desk";
import { Refused, events, messageOf, post } from "../server";
import { inGridWords } from "../study/faults";
import { type Study, dataKey, unusedName } from "../study/study";
import { Picture } from "./parts";
import { useReply } from "./use_reply";

const MOST_SCENARIOS = 8;
const SECONDS_FOR_SCENARIO = 5;

interface Comparison {
  picture: string;
  sentences: string[];
}

async function frontOf(study: Study, signal: AbortSignal): Promise<string> {
  let saved = "";
  for await (const event of events("search", { study, seconds: SECONDS_FOR_SCENARIO }, signal)) {
    const fault =
      event.event === "reading" ? event.faults : event.event === "error" ? event.message : "";
    if (fault) throw new Refused(`“${study.name}” has no plan: ${inGridWords(fault)}`, 400);
    if (event.event === "front") saved = event.saved;
  }
  return saved;
}

/** The picture, what keeps it from being drawn, or null while it is being worked out. */
function useComparison({ history, planner }: Desk): Comparison | string | null {
  const { studies } = history.scenarios;
  const ask = async (signal: AbortSignal) => {
    const scenarios = [];
    for (const study of studies) {
      const front = planner.fronts.get(dataKey(study)) ?? (await frontOf(study, signal));
      planner.remember(dataKey(study), front);
      scenarios.push({ name: study.name, front });
    }
    return (await (await post("compare", { scenarios }, signal)).json()) as Comparison;
  };
  const waits = studies.length < 2 || (planner.activity === "searching" && planner.isOld);
  const [comparison = null, isCurrent] = useReply<Comparison | string>({
    key: JSON.stringify(studies.map((study) => [study.name, dataKey(study)])),
    ask: waits ? null : ask,
    onError: messageOf,
    renewedBy: [planner.shown, planner.activity, planner.link],
  });
  return isCurrent ? comparison : null;
}

export function Compare({ desk }: { desk: Desk }) {
  const { history, study, words } = desk;
  const { studies, current } = history.scenarios;
  const comparison = useComparison(desk);
  const copy = () => {
    const name = unusedName(
      study.name.replace(/ \d+$/, ""),
      studies.map((each) => each.name),
    );
    history.changeScenarios({ studies: [...studies, { ...study, name }], current: studies.length });
  };
  const remove = (index: number) =>
    history.changeScenarios({
      studies: studies.toSpliced(index, 1),
      current: Math.max(0, current - Number(index <= current)),
    });
  return (
    <section class="card comparison">
      <div class="heading">
        <h2>Scenarios</h2>
        <button class="primary" disabled={studies.length === MOST_SCENARIOS} onClick={copy}>
          Copy this scenario
        </button>
      </div>
      <p class="quiet">
        {words.say(
          "What would another machine buy, or a shorter repair? Copy the scenario, change the copy under Tables or Settings, and come back to see both curves.",
        )}
      </p>
      {studies.length > 1 && (
        <>
          <ul class="list">
            {studies.map(({ name }, k) => (
              <li key={name}>
                <label class="inline">
                  <input
                    type="radio"
                    name="scenario"
                    checked={k === current}
                    onChange={() => history.turnTo(k)}
                  />{" "}
                  {name}
                </label>
                <button aria-label={`Remove ${name}`} onClick={() => remove(k)}>
                  Remove
                </button>
              </li>
            ))}
          </ul>
          <div id="comparison">
            {comparison === null ? (
              <p class="quiet">Working out the curves…</p>
            ) : typeof comparison === "string" ? (
              <p class="bad" role="alert">
                {comparison}
              </p>
            ) : (
              <>
                <Picture desk={desk} svg={comparison.picture} />
                {comparison.sentences.map((text) => (
                  <p key={text}>{words.say(text)}</p>
                ))}
              </>
            )}
          </div>
        </>
      )}
    </section>
  );
}
