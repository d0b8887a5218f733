// The document. Nothing in it is ever changed in place, so undo only has to keep the earlier ones.

export type Cell = string | number;
export type Role = "jobs" | "machines" | "downtime" | "changeovers" | "kinds" | "log" | "previous";

export interface Sheet {
  id: string;
  name: string;
  /** Empty if the sheet is only carried along. */
  role: Role | "";
  /** The rows above the header. */
  titles: Cell[][];
  header: Cell[];
  rows: Cell[][];
}

export interface Setting {
  name: string;
  value: string;
}

/** What a job's cell of machines held before it was pinned, and where it could then run. */
export interface Unpinned {
  job: string;
  cell: Cell;
  allowed: string[] | null;
}

export interface Study {
  name: string;
  settings: Setting[];
  sheets: Sheet[];
  unpinned: Unpinned[];
  /** What was guessed or left out when a file was opened, until the planner has seen it. */
  notes: string[];
}

export const QUESTIONS = ["budget", "deadline", "price"];

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function textOf(cell: Cell | undefined): string {
  return `${cell ?? ""}`.trim();
}

export function isBlank(row: Cell[]): boolean {
  return row.every((cell) => textOf(cell) === "");
}

export function countRows(study: Study): number {
  return study.sheets.reduce((sum, sheet) => sum + sheet.rows.length, 0);
}

export function settingOf(study: Study, name: string): string {
  return study.settings.find((each) => each.name === name)?.value ?? "";
}

/** An empty value removes its setting. */
export function withSettings(study: Study, values: Record<string, string>): Study {
  const kept = study.settings.filter(({ name }) => !Object.hasOwn(values, name));
  const added = Object.entries(values).map(([name, value]) => ({ name, value: value.trim() }));
  return { ...study, settings: [...kept, ...added.filter(({ value }) => value !== "")] };
}

export function questionOf(study: Study): Setting | undefined {
  return study.settings.find(({ name }) => QUESTIONS.includes(name));
}

/** With none, a study that has prices asks for the least cost. */
export function withQuestion(study: Study, question: Record<string, string>): Study {
  return withSettings(study, { budget: "", deadline: "", price: "", ...question });
}

export function sheetFor(study: Study, role: Role): Sheet | undefined {
  return study.sheets.find((sheet) => sheet.role === role);
}

/** Replaces the sheet that has its id, or else adds it. */
export function withSheet(study: Study, sheet: Sheet): Study {
  const sheets = study.sheets.map((each) => (each.id === sheet.id ? sheet : each));
  return { ...study, sheets: sheets.includes(sheet) ? sheets : [...sheets, sheet] };
}

export function unusedName(wanted: string, taken: string[]): string {
  let name = wanted;
  for (let count = 2; taken.includes(name); ++count) name = `${wanted} ${count}`;
  return name;
}

export function unusedSheetName(study: Study, wanted: string): string {
  return unusedName(
    wanted,
    study.sheets.map(({ name }) => name),
  );
}

export interface Change {
  row: number;
  column: number;
  cell: Cell;
}

/** The sheet grows to hold cells beyond its rows or columns. */
export function withCells(sheet: Sheet, changes: Change[]): Sheet {
  const [rows, header] = [[...sheet.rows], [...sheet.header]];
  for (const { row, column, cell } of changes) {
    while (rows.length <= row) rows.push([]);
    while (header.length <= column) header.push("");
    if (rows[row] === sheet.rows[row]) rows[row] = [...rows[row]];
    while (rows[row].length < column) rows[row].push("");
    rows[row][column] = cell;
  }
  return { ...sheet, rows, header: header.length > sheet.header.length ? header : sheet.header };
}

/** The index at which a new row goes: after the last that has a value. */
export function endOf(sheet: Sheet): number {
  return sheet.rows.findLastIndex((row) => !isBlank(row)) + 1;
}

/** As in a spreadsheet, a plain number becomes one. "007" and "1,5" stay as they were typed. */
export function typedCell(text: string, study: Study): Cell {
  const isPlain = Number.isFinite(Number(text)) && `${Number(text)}` === text;
  return isPlain && settingOf(study, "decimal") !== "comma" ? Number(text) : text;
}

const versions = new WeakMap<Sheet, string>();

/** It is the same for two studies that differ only in their question, and so have the same front. */
export function dataKey(study: Study): string {
  const used = study.sheets.filter(({ role }) => role !== "");
  for (const sheet of used) if (!versions.has(sheet)) versions.set(sheet, newId());
  const settings = withQuestion(study, {}).settings;
  return JSON.stringify([used.map((sheet) => versions.get(sheet)), settings]);
}

/** It is the same for two studies that have the same answer. */
export function answerKey(study: Study): string {
  return dataKey(study) + JSON.stringify(questionOf(study) ?? null);
}
