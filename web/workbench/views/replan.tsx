import type { ComponentChildren } from "preact";

import type { Desk } from "../desk";
import { fieldOf } from "../study/columns";
import { withDowntime, withJob, withoutSheet } from "../study/steering";
import { type Study, endOf, settingOf, sheetFor, textOf, withSettings } from "../study/study";
import { Facts, SettingField } from "./parts";

const OF_THE_PAST = ["started", "ended", "used", "pin"];

interface FormProps {
  desk: Desk;
  title: string;
  action: string;
  make: (study: Study, value: (name: string) => string) => Study;
  children: ComponentChildren;
}

/** A form that folds away once its change has been made. */
function ChangeForm({ desk, title, action, make, children }: FormProps) {
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const form = event.currentTarget;
    const values = new FormData(form);
    if (!desk.replan((study) => make(study, (name) => `${values.get(name) ?? ""}`))) return;
    form.reset();
    form.parentElement?.removeAttribute("open");
  };
  return (
    <details class="change">
      <summary>{title}</summary>
      <form onSubmit={submit} autocomplete="off">
        <div class="fields three">{children}</div>
        <button class="primary">{action}</button>
      </form>
    </details>
  );
}

function NewOrder({ desk }: { desk: Desk }) {
  const { study, planner } = desk;
  const sheet = sheetFor(study, "jobs");
  if (!sheet) return null;
  const last = sheet.rows[endOf(sheet) - 1] ?? [];
  return (
    <ChangeForm
      desk={desk}
      title="Add an order"
      action="Add it"
      make={(each, value) =>
        withJob(
          each,
          sheet.header.map((_, k) => value(`${k}`)),
        )
      }
    >
      {sheet.header.map((header, k) => {
        const field = fieldOf(study, planner.reading, sheet, k);
        if (OF_THE_PAST.includes(field) || textOf(header) === "") return null;
        const kinds = field === "kind" ? [...new Set(sheet.rows.map((row) => textOf(row[k])))] : [];
        return (
          <label key={k}>
            <span>{header}</span>
            <input
              name={`${k}`}
              required={field === "job"}
              list={kinds.length > 0 ? "kinds" : undefined}
              defaultValue={field === "release" ? settingOf(study, "now") : ""}
              placeholder={textOf(last[k]) && `as in ${textOf(last[k])}`}
            />
            {kinds.length > 0 && (
              <datalist id="kinds">
                {kinds.map((kind) => (
                  <option key={kind} value={kind} />
                ))}
              </datalist>
            )}
          </label>
        );
      })}
    </ChangeForm>
  );
}

function Breakdown({ desk }: { desk: Desk }) {
  const { words, planner, study } = desk;
  const make: FormProps["make"] = (each, value) =>
    withDowntime(each, planner.reading, ["machine", "from", "to"].map(value));
  return (
    <ChangeForm
      desk={desk}
      title={`Take ${/^[aeiou]/.test(words.machine) ? "an" : "a"} ${words.machine} down`}
      action="Take it down"
      make={make}
    >
      <label>
        <span>{words.say("Machine")}</span>
        <select name="machine">
          {desk.machines.map((name) => (
            <option key={name}>{name}</option>
          ))}
          <option value="">All of them</option>
        </select>
      </label>
      <label>
        <span>From</span>
        <input name="from" required defaultValue={settingOf(study, "now")} />
      </label>
      <label>
        <span>Until</span>
        <input name="to" required />
      </label>
    </ChangeForm>
  );
}

export function Replan({ desk }: { desk: Desk }) {
  const { study, planner } = desk;
  const inForce = sheetFor(study, "previous");
  const found = planner.settled?.found;
  const setNow = (now: string) => {
    if (!now) return desk.set({ now, freeze: "" });
    const before = settingOf(study, "now");
    const question = `Has the plan on the screen been running since ${before}? OK puts it in force. Cancel keeps the earlier plan in force.`;
    if (before && desk.differsFromPlanInForce && confirm(question)) desk.putInForce();
    desk.replan((each) => withSettings(each, { now }));
  };
  const leave = () =>
    inForce &&
    desk.change((each) =>
      withSettings(withoutSheet(each, inForce), { now: "", freeze: "", "stay-within": "" }),
    );
  const cancelled = found?.cancelled.length
    ? [["Cancelled", found.cancelled.join(", ")] as [string, string]]
    : [];
  return (
    <section class="card form">
      <h2>When the day goes wrong</h2>
      <p class="quiet">
        Say what time it is, and what has changed. Ingot keeps what has run, and moves as few jobs
        as it can.
        {inForce
          ? " Click a job below if it did not run as planned, or to cancel it."
          : " Your first change makes the plan on the screen the plan in force."}
      </p>
      <div class="fields three">
        <SettingField
          desk={desk}
          name="now"
          label="It is now"
          hint="Such as 09:30."
          onCommit={setNow}
        />
        {settingOf(study, "now") && inForce && (
          <SettingField
            desk={desk}
            name="freeze"
            label="Move nothing for the next"
            hint="Such as 30min."
          />
        )}
        {inForce && (
          <SettingField
            desk={desk}
            name="stay-within"
            label="Loss allowed, to move fewer jobs"
            placeholder="2%"
            hint="Against the best plan."
          />
        )}
      </div>
      <NewOrder desk={desk} />
      <Breakdown desk={desk} />
      <div id="moves" role="status">
        <Facts
          desk={desk}
          statements={[
            ...(found?.statements.filter(([label]) => label === "Now" || label === "Moved") ?? []),
            ...cancelled,
          ]}
        />
        {Boolean(found?.opening.moved.length) && (
          <p class="quiet">Jobs that have moved are underlined in orange below.</p>
        )}
      </div>
      <div class="buttons">
        <button
          disabled={!found}
          title="Later changes are set against it"
          onClick={() => desk.putInForce()}
        >
          Put this plan in force
        </button>
        {inForce && <button onClick={leave}>Plan the whole day afresh</button>}
      </div>
    </section>
  );
}
