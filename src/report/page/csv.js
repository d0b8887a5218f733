// The plan table that formats/write_csv.cpp writes.

import { machineAt } from "./data.js";

/**
 * @param {string} name @param {boolean} guarded Whether a spreadsheet would take it for a formula.
 * @returns {string}
 */
function nameCell(name, guarded) {
  const cell = (guarded ? "'" : "") + name;
  const quoted = /[,;\t"\r\n]|^[ #]| $|^'* *[＝＋－＠]/.test(name);
  return quoted ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * The columns after the name, with their cells by place. NaN stands for an empty cell.
 * @param {import("./data.js").Front} front @param {import("./jobs.js").Plan} plan
 * @returns {[string, ArrayLike<number | boolean | string>][]}
 */
function columnsOf(front, plan) {
  const { jobs, machines, clock } = front;
  const names = Array.from(plan.machine, (machine) => machineAt(front, machine)).map(
    ({ name, guarded }) => nameCell(name, guarded),
  );
  const modes = Array.from(plan.order, (row) =>
    nameCell(jobs.modes[row] ?? "", jobs.guardedModes.has(row)),
  );
  const baseResource = Float64Array.from(plan.order, (row) => jobs.baseResource[row]);
  const { start, duration, end, amount, changeover, idle, late } = plan;
  const [release, deadline, weight, due] = [jobs.release, jobs.deadline, jobs.weight, jobs.due].map(
    (column) => Float64Array.from(plan.order, (job) => column[job]),
  );
  const [cold, binds] = [plan.cold, plan.binds].map((column) => Array.from(column, Boolean));
  return Object.entries({
    start,
    duration,
    end,
    resource: amount,
    ...(machines > 1 && { machine: plan.machine.map((machine) => machine + 1) }),
    ...(changeover.some(Boolean) && { changeover }),
    ...(release.some(Number.isFinite) && { idle, release }),
    ...(deadline.some(Number.isFinite) && { deadline }),
    ...(cold.includes(true) && { cold }),
    ...(deadline.some(Number.isFinite) && { deadline_binds: binds }),
    ...(weight.some((each) => each !== 1) && { weight }),
    ...(due.some(Number.isFinite) && { due, late }),
    ...(names.some(Boolean) && { machine_name: names }),
    ...(modes.some(Boolean) && { mode: modes }),
    ...(baseResource.some(Boolean) && { base_resource: baseResource }),
    ...(plan.changeoverResource.some(Boolean) && { changeover_resource: plan.changeoverResource }),
    // It keeps its earlier place if it has one.
    ...(idle.some(Boolean) && { idle }),
    ...(clock && {
      start_clock: Array.from(start, (time) => clock.fullText(time)),
      end_clock: Array.from(end, (time) => clock.fullText(time)),
    }),
  });
}

/** @param {import("./data.js").Front} front @param {import("./jobs.js").Plan} plan */
export function downloadPlan(front, plan) {
  const { names, guarded } = front.jobs;
  const columns = columnsOf(front, plan);
  const lines = Array.from(plan.order, (job, place) => {
    const cells = columns.map(([, column]) => (Number.isNaN(column[place]) ? "" : column[place]));
    return `${nameCell(names[job], guarded.has(job))},${cells.join(",")}\n`;
  });
  const header = `job,${columns.map(([name]) => name).join(",")}\n`;
  const file = new Blob([header, lines.join("")], { type: "text/csv" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = `plan-${Number(plan.resource.toPrecision(6))}.csv`;
  link.click();
  // Some browsers read the file only after the reader has chosen where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
