// The only file that knows Tabulator.
import {
  type CellComponent,
  type ColumnDefinition,
  EditModule,
  FormatModule,
  FrozenColumnsModule,
  InteractionModule,
  KeybindingsModule,
  type Options,
  ResizeColumnsModule,
  ResizeTableModule,
  SelectRangeModule,
  Tabulator,
} from "tabulator-tables";

import { textWidth } from "../../page/drawing.js";
import type { Fault } from "../study/faults";
import { type Cell, type Sheet, textOf } from "../study/study";

Tabulator.registerModule([
  EditModule,
  FormatModule,
  FrozenColumnsModule,
  InteractionModule,
  KeybindingsModule,
  ResizeColumnsModule,
  ResizeTableModule,
  SelectRangeModule,
]);

const ROW_HEIGHT = 28;
const ROWS_MEASURED = 60;
// Beyond this many, it is quicker to load all rows again.
const MOST_UPDATED = 200;

/** From 0, and with both ends. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** It shows one sheet, with an empty row below it, and changes nothing by itself. */
export class Grid {
  private readonly table: Tabulator;
  private readonly built: Promise<void>;
  private faults: Fault[] = [];
  /** The key that has opened the editor. */
  private firstKey: string | undefined;

  constructor(
    readonly holder: HTMLElement,
    private sheet: Sheet,
    onEdit: (row: number, column: number, text: string) => void,
  ) {
    const options = {
      height: "100%",
      rowHeight: ROW_HEIGHT,
      data: this.records(),
      columns: this.columns(),
      rowHeader: { field: "number", width: 52, frozen: true, resizable: false, hozAlign: "right" },
      editTriggerEvent: "dblclick",
      selectableRange: 1,
      selectableRangeRows: true,
      selectableRangeColumns: true,
      selectableRangeAutoFocus: false,
      selectableRangeBlurEditOnNavigate: true,
      selectableRangeCommitEditOnNavigate: true,
    };
    this.table = new Tabulator(holder, options as Options);
    this.built = new Promise((resolve) => this.table.on("tableBuilt", resolve));
    this.table.on("cellEdited", (cell) => {
      const [row, column] = this.placeOf(cell);
      if (`${cell.getValue()}` !== `${this.sheet.rows[row]?.[column] ?? ""}`)
        onEdit(row, column, `${cell.getValue()}`);
    });
    holder.addEventListener("keydown", (event) => this.beginTyping(event));
  }

  /** Whether the keys go to the cells, and not to the editor of one. */
  get hasKeys(): boolean {
    return (
      this.holder.contains(document.activeElement) &&
      !(document.activeElement instanceof HTMLInputElement)
    );
  }

  get area(): Area {
    const [range] = this.table.getRanges();
    // The first column has the rows' numbers.
    const [left, right] = [range?.getLeftEdge(), range?.getRightEdge()].map((edge = 1) =>
      Math.max(0, edge - 1),
    );
    return { top: range?.getTopEdge() ?? 0, left, bottom: range?.getBottomEdge() ?? 0, right };
  }

  async show(sheet: Sheet, faults: Fault[]): Promise<void> {
    await this.built;
    const [old, oldFaults, area] = [this.sheet, this.faults, this.area];
    [this.sheet, this.faults] = [sheet, faults];
    const changed =
      sheet === old
        ? []
        : [...sheet.rows.keys()].filter((row) => sheet.rows[row] !== old.rows[row]);
    const added = sheet.rows.length - old.rows.length;
    if (sheet.header !== old.header || added < 0 || added > 1 || changed.length > MOST_UPDATED) {
      if (sheet.header !== old.header) this.table.setColumns(this.columns());
      await this.table.replaceData(this.records());
      return this.select(area.top, area.left, false);
    }
    for (const row of changed) void this.rowAt(row)?.update(this.record(row));
    if (added > 0) await this.table.addRow(this.record(sheet.rows.length));
    const marks = (list: Fault[]) => list.map(({ text }) => text).join();
    if (marks(faults) === marks(oldFaults)) return;
    // To draw a row again would close an editor in it, so only the marks change.
    for (const { row } of [...oldFaults, ...faults]) {
      if (row !== undefined)
        this.rowAt(row)
          ?.getCells()
          .forEach((cell) => this.mark(cell));
    }
  }

  async select(row: number, column: number, takesFocus = true): Promise<void> {
    await this.built;
    const target = this.rowAt(Math.min(row, this.sheet.rows.length));
    if (!target) return;
    await this.table.scrollToRow(target, "center", false).catch(() => undefined);
    const cell = target.getCell(`c${Math.min(column, this.sheet.header.length - 1)}`);
    this.table.getRanges()[0]?.setBounds(cell, cell);
    if (takesFocus) this.holder.querySelector<HTMLElement>(".tabulator-tableholder")?.focus();
  }

  close(): void {
    void this.built.then(() => this.table.destroy());
  }

  private rowAt(row: number) {
    return this.table.getRowFromPosition(row + 1) || undefined;
  }

  private record(row: number): Record<string, Cell> {
    const cells = this.sheet.header.map((_, column) => [
      `c${column}`,
      this.sheet.rows[row]?.[column] ?? "",
    ]);
    return { id: row, number: row + 1, ...Object.fromEntries(cells) };
  }

  private records(): Record<string, Cell>[] {
    return Array.from({ length: this.sheet.rows.length + 1 }, (_, row) => this.record(row));
  }

  private placeOf(cell: CellComponent): [number, number] {
    return [cell.getRow().getIndex() as number, Number(cell.getField().slice(1))];
  }

  private mark(cell: CellComponent): void {
    if (cell.getField() === "number") return;
    const [row, column] = this.placeOf(cell);
    const fault = this.faults.find(
      (each) => each.row === row && (each.column ?? column) === column,
    );
    cell.getElement().classList.toggle("faulty", fault !== undefined);
    cell.getElement().title = fault?.text ?? "";
  }

  /** Tabulator takes a string for markup, so all text goes in as a node. */
  private columns(): ColumnDefinition[] {
    const node = (text: string) =>
      Object.assign(document.createElement("span"), { textContent: text });
    const { header, rows } = this.sheet;
    return header.map((title, column) => {
      const cells = rows.slice(0, ROWS_MEASURED).map((row) => row[column]);
      const widest = Math.max(
        1.1 * textWidth(`${title}`),
        ...cells.map((cell) => textWidth(textOf(cell))),
      );
      return {
        title: "",
        titleFormatter: () => node(`${title}`),
        field: `c${column}`,
        width: Math.min(280, Math.max(72, 1.17 * widest + 22)),
        editor: "input",
        editorParams: () => ({
          initialValue: this.firstKey,
          elementAttributes: { "aria-label": `${title}` },
        }),
        formatter: (cell) => {
          this.mark(cell);
          cell.getElement().classList.toggle("number", typeof cell.getValue() === "number");
          return node(`${cell.getValue() ?? ""}`);
        },
      };
    });
  }

  /** As in a spreadsheet, typing replaces a cell, and F2 opens it. */
  private beginTyping(event: KeyboardEvent): void {
    const isLetter = event.key.length === 1 && !event.metaKey && event.ctrlKey === event.altKey;
    if (event.target instanceof HTMLInputElement || !(isLetter || event.key === "F2")) return;
    event.preventDefault();
    const { top, left } = this.area;
    this.firstKey = isLetter ? event.key : undefined;
    this.rowAt(top)?.getCell(`c${left}`).edit(true);
    this.firstKey = undefined;
  }
}
