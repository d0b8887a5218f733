// The plan table that formats/write_csv.cpp writes.

/**
 * @param {string} name @param {boolean} guarded Whether a spreadsheet would take it for a formula.
 * @returns {string}
 */
function nameCell(name, guarded) {
  const cell = (guarded ? "'" : "") + name;
  const quoted = /[,;\t"\r\n]|^[ #]| $|^'* *[＝＋－＠]/.test(name);
  return quoted ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** @param {import("./data.js").Front} front @param {import("./jobs.js").Plan} plan */
export function downloadPlan({ jobs }, plan) {
  const lines = Array.from(plan.order, (job, place) => {
    const numbers = [plan.start, plan.duration, plan.end, plan.amount].map((each) => each[place]);
    return `${nameCell(jobs.names[job], jobs.guarded.has(job))},${numbers.join(",")}\n`;
  });
  const file = new Blob(["job,start,duration,end,resource\n", lines.join("")], {
    type: "text/csv",
  });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = `plan-${Number(plan.resource.toPrecision(6))}.csv`;
  link.click();
  // Some browsers read the file only after the reader has chosen where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
