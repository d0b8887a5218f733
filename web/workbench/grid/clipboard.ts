// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes where needed.
import type { Cell } from "../study/study";

/** A spreadsheet would run such a text as a formula, unless an apostrophe stands before it. */
const FORMULA = /^'*\s*[=+\-@]/;

export function clipboardText(rows: Cell[][]): string {
  const textOf = (cell: Cell) => {
    const text =
      typeof cell === "string" && FORMULA.test(cell) && !/^[+-][\d.,]+$/.test(cell)
        ? `'${cell}`
        : `${cell}`;
    return /[\t\n\r]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(textOf).join("\t")).join("\n");
}

export function cellsIn(text: string): string[][] {
  const rows: string[][] = [[]];
  const cells = text
    .replace(/\r?\n$/, "")
    .matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g);
  for (const [, quoted, bare, end] of cells) {
    const cell = quoted?.replaceAll('""', '"') ?? bare;
    rows[rows.length - 1].push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
    if (end === "") break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}
