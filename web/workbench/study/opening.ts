// From the cells of a file to a study. What the file does not say is guessed, and noted.
import type { Imported } from "../server";
import { columnOf, withField, withoutChoices } from "./columns";
import { ROLES, TABLES, bareHeader } from "./fields";
import {
  type Cell,
  type Role,
  type Sheet,
  type Study,
  isBlank,
  newId,
  settingOf,
  sheetFor,
  textOf,
  unusedSheetName,
  withSettings,
  withSheet,
} from "./study";

const MOST_TITLES = 20;

/** The header is the first row that is about as wide as the widest near the top. */
function sheetOf(name: string, cells: Cell[][]): Sheet {
  const widths = cells
    .slice(0, MOST_TITLES)
    .map((row) => row.filter((cell) => textOf(cell) !== "").length);
  const widest = Math.max(0, ...widths);
  const first = Math.max(
    0,
    widths.findIndex((width) => width >= Math.max(Math.min(2, widest), widest / 2)),
  );
  const width = cells.slice(first).reduce((most, row) => Math.max(most, row.length), 1);
  const header = Array.from({ length: width }, (_, k) => cells[first]?.[k] ?? "");
  return {
    id: newId(),
    name,
    role: "",
    titles: cells.slice(0, first),
    header,
    rows: cells.slice(first + 1),
  };
}

/** Gives a sheet a use, which any other sheet loses, and guesses its columns. */
export function withRole(study: Study, sheet: Sheet, role: Role | ""): Study {
  const rival = role === "" ? undefined : sheetFor(study, role);
  const changed = { ...sheet, role };
  // Next week's orders have the same columns as today's.
  const isAlike = rival?.header.join("\n") === sheet.header.join("\n");
  let result = withoutChoices(
    study,
    (choice) => choice.role === sheet.role || (choice.role === role && !isAlike),
  );
  result = withSheet(rival ? withSheet(result, { ...rival, role: "" }) : result, changed);
  // The day goes with its jobs, unless its start has been set by hand.
  const start = settingOf(study, "start-time");
  if (role === "jobs" && isAlike && start === firstArrival(study))
    result = withSettings(result, { "start-time": firstArrival(result) || start });
  if (role === "machines") result = withSettings(result, { machines: "" });
  if (role === "" || isAlike) return result;
  const headers = sheet.header.map((each) => bareHeader(textOf(each)));
  for (const { name, likely } of TABLES[role].fields) {
    const own = headers.indexOf(bareHeader(name));
    // "Weight (t)" is a mass, so a column of penalties comes first.
    const column = headers.findIndex((header) => likely?.test(header));
    if (column >= 0 && column !== own && (own < 0 || name === "weight"))
      result = withField(result, changed, column, name);
  }
  return result;
}

function cellsOf(study: Study, role: Role, field: string): string[] {
  const column = columnOf(study, null, role, field);
  return (sheetFor(study, role)?.rows ?? []).map((row) => textOf(row[column])).filter(Boolean);
}

/** The first arrival, if the jobs arrive at clock times. */
function firstArrival(study: Study): string {
  const times = cellsOf(study, "jobs", "release").filter((text) =>
    /^(\d{4}-\d\d-\d\d )?\d?\d:\d\d/.test(text),
  );
  const [first] = times.map((text) => text.replace(/^\d:/, "0$&")).sort();
  // A shift begins on the hour, and times such as 36:00 count from midnight.
  return first?.replace(/:\d\d(:.*)?$/, ":00").replace(/^(2[4-9]|[3-9]\d):/, "00:") ?? "";
}

/** A table of machines may hold their downtime too. */
function withOwnDowntime(study: Study): Study {
  const sheet = sheetFor(study, "machines");
  if (!sheet || sheetFor(study, "downtime")) return study;
  const headers = sheet.header.map((each) => bareHeader(textOf(each)));
  const columns = [
    columnOf(study, null, "machines", "machine"),
    headers.indexOf("down from"),
    headers.indexOf("down to"),
  ];
  if (columns.includes(-1)) return study;
  const rows = sheet.rows
    .map((row) => columns.map((column) => row[column] ?? ""))
    .filter((row) => !isBlank(row.slice(1)));
  const result = withBlankSheet(study, "downtime");
  const note = `The columns of downtime in “${sheet.name}” are copied to a table of their own. Change them there.`;
  return {
    ...withSheet(result, { ...result.sheets[result.sheets.length - 1], rows }),
    notes: [...study.notes, note],
  };
}

function guessed(plain: Study): Study {
  let study = plain;
  for (const role of [...ROLES.slice(1), ROLES[0]]) {
    const free = study.sheets.filter((sheet) => sheet.role === "" && sheet.rows.length > 0);
    const sheet =
      plain.sheets.length > 1
        ? free.find(({ name }) => TABLES[role].likely.test(name.toLowerCase()))
        : undefined;
    const chosen = sheet ?? (role === "jobs" ? (free[0] ?? study.sheets[0]) : undefined);
    if (chosen) study = withRole(study, chosen, role);
  }
  study = withOwnDowntime(study);
  const start = firstArrival(study);
  const hasDueTimes = cellsOf(study, "jobs", "due").length > 0;
  const amounts = (["jobs", "kinds"] as const).map((role) =>
    textOf(sheetFor(study, role)?.header[columnOf(study, null, role, "max_resource")]),
  );
  study = withSettings(study, {
    "start-time": start,
    "time-zone": start.includes("-") ? Intl.DateTimeFormat().resolvedOptions().timeZone : "",
    criterion: hasDueTimes ? "tardiness" : "",
    "resource-unit": /\((.{1,24})\)/.exec(amounts.join(" "))?.[1].replace(/^m3$/, "m³") ?? "",
  });
  const named = (keeps: (sheet: Sheet) => boolean) =>
    study.sheets
      .filter(keeps)
      .map(({ name }) => `“${name}”`)
      .join(", ");
  const unused = named(({ role }) => role === "");
  const notes = [
    plain.sheets.length > 1 &&
      `Ingot takes the jobs from ${named(({ role }) => role === "jobs")}${unused && `, and does not use ${unused}`}.`,
    study.settings.some(({ name }) => name === "column") &&
      "It has guessed what some columns mean. Check them under Tables.",
    start &&
      `The day starts at ${start}${hasDueTimes ? ", and the aim is to be on time" : ""}. Settings can change that.`,
  ];
  return {
    ...study,
    notes: [
      ...notes.filter((note) => typeof note === "string" && note !== ""),
      ...study.notes,
    ] as string[],
  };
}

/** A study's own settings and usual names say what each sheet is for. */
function asStudy(plain: Study): Study {
  let study = plain;
  for (const role of ROLES) {
    const name =
      settingOf(plain, role === "jobs" ? "sheet" : `${role}-sheet`) || TABLES[role].sheet;
    const sheet =
      plain.sheets.find((each) => each.name.trim().toLowerCase() === name.toLowerCase()) ??
      plain.sheets[Number(name) - 1];
    if (!sheet) continue;
    // One sheet may serve twice, as the machines and as their downtime.
    const isTaken = study.sheets.some(({ id, role: other }) => id === sheet.id && other !== "");
    const copy = {
      id: newId(),
      name: unusedSheetName(study, TABLES[role].sheet),
    };
    study = withSheet(study, { ...sheet, role, ...(isTaken && copy) });
  }
  const free = study.sheets.find(({ role }) => role === "");
  if (!sheetFor(study, "jobs") && free) study = withSheet(study, { ...free, role: "jobs" });
  const isOfFile = (name: string) =>
    name.endsWith("sheet") || name === "delimiter" || name === "encoding";
  return {
    ...study,
    settings: study.settings.filter(
      ({ name, value }) => !isOfFile(name) && (value !== "" || name === "keep-order"),
    ),
  };
}

export function studyOf(fileName: string, { sheets, settings, notes }: Imported): Study {
  const name = fileName.replace(/\.\w+$/, "");
  const own = sheets.map((sheet) => sheetOf(sheet.name || TABLES.jobs.sheet, sheet.rows));
  const plain = { name, settings: settings ?? [], sheets: own, unpinned: [], notes };
  return settings ? asStudy(plain) : guessed(plain);
}

/** Adds the sheets of another file. Each gets the use that its name suggests, if that is free. */
export function withImported(study: Study, fileName: string, { sheets, notes }: Imported): Study {
  return sheets.reduce(
    (result, { name, rows }) => {
      const wanted = name || fileName.replace(/\.\w+$/, "");
      const sheet = sheetOf(unusedSheetName(result, wanted), rows);
      const role = ROLES.find(
        (each) => !sheetFor(result, each) && TABLES[each].likely.test(wanted.toLowerCase()),
      );
      return withRole(result, sheet, role ?? "");
    },
    { ...study, notes: [...study.notes, ...notes] },
  );
}

export function withBlankSheet(study: Study, role: Role): Study {
  const name = unusedSheetName(study, TABLES[role].sheet);
  const rows = Array.from({ length: role === "jobs" ? 8 : 3 }, () => []);
  return withRole(
    study,
    { id: newId(), name, role: "", titles: [], header: TABLES[role].blank, rows },
    role,
  );
}

export function emptyStudy(): Study {
  const settings = [{ name: "start-time", value: "06:00" }];
  return withBlankSheet(
    { name: "New study", settings, sheets: [], unpinned: [], notes: [] },
    "jobs",
  );
}
