import type { Desk } from "../desk";
import { messageOf, post } from "../server";
import { inGridWords } from "../study/faults";
import { TABLES } from "../study/fields";
import { dataKey } from "../study/study";
import { capitalised } from "../study/words";
import { Picture } from "./parts";
import { useReply } from "./use_reply";

interface Fitted {
  summary: string;
  columns: { name: string; unit: string; cells: string[] }[];
  kinds: { picture: string; notes: string[] }[];
  leftOut: string[];
}

/** What the log says about each kind. */
export function Fit({ desk }: { desk: Desk }) {
  const { study, words } = desk;
  const [fit = "Fitting the log…", isCurrent] = useReply<Fitted | string>({
    key: dataKey(study),
    ask: async (signal) => (await (await post("fit", { study }, signal)).json()) as Fitted,
    onError: (error) => inGridWords(messageOf(error)),
    renewedBy: [desk.planner.link],
  });
  const labelOf = (name: string) =>
    capitalised(
      words.say(
        TABLES.kinds.fields.find((field) => field.name.replace(/.*_cap/, "cap") === name)?.label ??
          name,
      ),
    );
  return (
    <section class={isCurrent ? "card fit" : "card fit old"} id="fit">
      <h2>What the log says</h2>
      {typeof fit === "string" ? (
        <p class="quiet">{fit}</p>
      ) : (
        <>
          <p class="quiet">
            {fit.summary}. Jobs take these numbers from their kind, unless the table of kinds or
            their own row gives others. ± is a 95% interval.
          </p>
          <div class="scroll" tabIndex={0}>
            <table>
              <tr>
                {fit.columns.map(({ name, unit }) => (
                  <th key={name}>
                    {labelOf(name)} {unit && `(${unit})`}
                  </th>
                ))}
              </tr>
              {fit.columns[0].cells.map((_, row) => (
                <tr key={row}>
                  {fit.columns.map(({ name, cells }) => (
                    <td key={name}>{cells[row]}</td>
                  ))}
                </tr>
              ))}
            </table>
          </div>
          {fit.leftOut.length > 0 && (
            <p class="quiet">Left out: {inGridWords(fit.leftOut.join("; "))}.</p>
          )}
          {fit.kinds.map(({ picture, notes }, k) => (
            <div key={k}>
              <Picture desk={desk} svg={picture} />
              <ul class="notes">
                {notes.map((note) => (
                  <li key={note}>{words.say(note)}</li>
                ))}
              </ul>
            </div>
          ))}
        </>
      )}
    </section>
  );
}
