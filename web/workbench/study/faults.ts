// Finds the cell or the setting that each of the server's messages is about.
import { TABLES } from "./fields";
import type { Sheet, Study } from "./study";

export interface Fault {
  text: string;
  sheet?: Sheet;
  /** From 0. A fault of the header has no row. */
  row?: number;
  column?: number;
  setting?: string;
}

/** The server reads each sheet as JSON, and so counts items and keys. */
export function inGridWords(message: string): string {
  return message
    .replace(/\bitem(s?) (\d+)/g, "row$1 $2")
    .replace(/\bkey (\d+)/g, "column $1")
    .replace(/, the keys\b/, ", header");
}

/** The command's advice on a missing column is of no use beside the lists that choose one. */
function withoutAdvice(line: string, sheet: Sheet | undefined): string {
  return line.replace(/there is no (\w+) column\b.*/, (whole, name: string) => {
    const field = sheet?.role
      ? TABLES[sheet.role].fields.find((each) => each.name === name)
      : undefined;
    return field
      ? `no column is read as “${field.label}”. Choose that in the list for its column, above the table.`
      : whole;
  });
}

export function faultsIn(message: string, study: Study): Fault[] {
  const sheets = study.sheets
    .filter(({ role }) => role !== "")
    .sort((one, other) => other.name.length - one.name.length);
  return message
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("Not understood: "))
    .map((line) => {
      const sheet = sheets.find(
        ({ name }) => line.startsWith(`${name},`) || line.startsWith(`${name}:`),
      );
      const rest = line.slice(sheet?.name.length ?? 0);
      const index = (form: RegExp) => {
        const found = sheet && form.exec(rest);
        return found ? Number(found[1]) - 1 : undefined;
      };
      const setting = sheet
        ? undefined
        : study.settings.find(
            ({ name }) => line.startsWith(`${name}:`) || line.startsWith(`${name} `),
          )?.name;
      return {
        text: inGridWords(withoutAdvice(line, sheet)),
        sheet,
        row: index(/^, item (\d+)/),
        column: index(/, (?:column|key) (\d+)/),
        setting,
      };
    });
}
