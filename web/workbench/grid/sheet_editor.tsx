import { useLayoutEffect, useRef } from "preact/hooks";

import type { Desk } from "../desk";
import { withColumns } from "../study/columns";
import {
  type Cell,
  type Change,
  type Sheet,
  endOf,
  textOf,
  typedCell,
  withCells,
  withSheet,
} from "../study/study";
import { cellsIn, clipboardText } from "./clipboard";
import { type Area, Grid } from "./grid";

const naturally = new Intl.Collator(undefined, { numeric: true }).compare;

function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** Empty cells go last either way. */
function sorted(sheet: Sheet, column: number, direction: number): Sheet {
  const rank = (one: Cell = "", other: Cell = "") =>
    Number(one === "") - Number(other === "") ||
    direction *
      (typeof one === "number" && typeof other === "number"
        ? one - other
        : naturally(`${one}`, `${other}`));
  return { ...sheet, rows: sheet.rows.toSorted((one, other) => rank(one[column], other[column])) };
}

/** One cell fills the whole area. Cells that begin with the sheet's own header are pasted without it. */
function pasted(sheet: Sheet, { top, left, bottom, right }: Area, cells: Cell[][]): Sheet {
  const hasHeader =
    cells.length > 1 &&
    cells[0].every(
      (cell, k) => textOf(cell) !== "" && textOf(cell) === textOf(sheet.header[left + k]),
    );
  const isOne = cells.length === 1 && cells[0].length === 1;
  const last = Math.max(top, Math.min(bottom, sheet.rows.length - 1));
  const block = isOne
    ? span(top, last).map(() => span(left, right).map(() => cells[0][0]))
    : cells.slice(Number(hasHeader));
  return withCells(
    sheet,
    block.flatMap((row, r) =>
      row.map((cell, c): Change => ({ row: top + r, column: left + c, cell })),
    ),
  );
}

/** The grid of one sheet, with its tools. */
export function SheetEditor({ desk, sheet }: { desk: Desk; sheet: Sheet }) {
  const holder = useRef<HTMLDivElement>(null);
  const tools = useRef<HTMLDivElement>(null);
  const grid = useRef<Grid | null>(null);
  const latest = () => desk.study.sheets.find(({ id }) => id === sheet.id) ?? sheet;
  const edit = (make: (sheet: Sheet, area: Area) => Sheet) =>
    desk.change((study) =>
      grid.current ? withSheet(study, make(latest(), grid.current.area)) : study,
    );

  useLayoutEffect(() => {
    if (!holder.current) return;
    const own = new Grid(holder.current, sheet, (row, column, text) =>
      edit((each) => withCells(each, [{ row, column, cell: typedCell(text, desk.study) }])),
    );
    grid.current = own;
    const listening = new AbortController();
    const { signal } = listening;
    const clear = () => edit((each, area) => pasted(each, area, [[""]]));
    const copy = (event: ClipboardEvent) => {
      if (!own.hasKeys) return;
      event.preventDefault();
      const { top, left, bottom, right } = own.area;
      const rows = latest().rows.slice(top, bottom + 1);
      event.clipboardData?.setData(
        "text/plain",
        clipboardText(rows.map((row) => span(left, right).map((k) => row[k] ?? ""))),
      );
      if (event.type === "cut") clear();
    };
    const paste = (event: ClipboardEvent) => {
      if (!own.hasKeys) return;
      event.preventDefault();
      const cells = cellsIn(event.clipboardData?.getData("text/plain") ?? "");
      edit((each, area) =>
        pasted(
          each,
          area,
          cells.map((row) => row.map((text) => typedCell(text, desk.study))),
        ),
      );
    };
    const press = ({ key, target }: KeyboardEvent) => {
      if (target instanceof HTMLInputElement) return;
      if (key === "Delete" || key === "Backspace") clear();
      // Tab moves from cell to cell, so the keyboard needs another way out.
      if (key === "Escape") tools.current?.querySelector("button")?.focus();
    };
    document.addEventListener("copy", copy, { signal });
    document.addEventListener("cut", copy, { signal });
    document.addEventListener("paste", paste, { signal });
    holder.current.addEventListener("keydown", press, { signal });
    return () => {
      listening.abort();
      own.close();
    };
  }, []);

  useLayoutEffect(() => {
    const { goal } = desk;
    desk.goal = null;
    const faults = desk.faults.filter((fault) => fault.sheet?.id === sheet.id);
    void grid.current
      ?.show(sheet, faults)
      .then(() => goal && grid.current?.select(goal.row, goal.column));
  });

  const rebuild = (make: (columns: [Cell, number][], area: Area) => [Cell, number][] | null) => {
    const columns =
      grid.current &&
      make(
        sheet.header.map((header, k) => [header, k]),
        grid.current.area,
      );
    if (columns?.length)
      desk.change((study) =>
        withColumns(
          study,
          sheet,
          columns.map(([header]) => header),
          columns.map(([, from]) => from),
        ),
      );
  };
  const actions: Record<string, () => unknown> = {
    "Add a row": () => grid.current?.select(endOf(sheet), 0),
    "Delete rows": () =>
      edit((each, { top, bottom }) => ({
        ...each,
        rows: each.rows.toSpliced(top, bottom - top + 1),
      })),
    "Sort up": () => edit((each, { left }) => sorted(each, left, 1)),
    "Sort down": () => edit((each, { left }) => sorted(each, left, -1)),
    "Add a column": () =>
      rebuild((columns) => {
        const header = prompt("The header of the new column, with any unit in brackets:")?.trim();
        return header ? [...columns, [header, -1]] : null;
      }),
    "Rename column": () =>
      rebuild((columns, { left }) => {
        const header = prompt("The column's header:", textOf(columns[left][0]))?.trim();
        return header ? columns.with(left, [header, left]) : null;
      }),
    "Delete columns": () =>
      rebuild((columns, { left, right }) => columns.toSpliced(left, right - left + 1)),
  };
  return (
    <>
      <div class="buttons small tools" ref={tools}>
        {Object.entries(actions).map(([label, action]) => (
          <button key={label} onClick={action}>
            {label}
          </button>
        ))}
      </div>
      <div class="grid-frame">
        <div ref={holder} />
      </div>
      <p class="quiet">
        Type, copy and paste as in a spreadsheet. The buttons act on the selected cells, and Esc
        leaves the table.
      </p>
    </>
  );
}
