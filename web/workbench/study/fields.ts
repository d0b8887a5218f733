// The tables of a study and their columns, in a planner's words.
import type { Role } from "./study";

export interface Field {
  /** As the solver calls it. */
  name: string;
  label: string;
  /** The headers, in lower case and without a unit, that probably mean it. */
  likely?: RegExp;
}

export interface Table {
  label: string;
  /** The name of its sheet in a study, and what a choice of one of its columns begins with. */
  sheet: string;
  prefix: string;
  likely: RegExp;
  fields: Field[];
  /** The header of a new one. */
  blank: string[];
}

const job = {
  name: "job",
  label: "name",
  likely: /^(job|order|piece|part|lot|batch)( (no|nr|number|id))?$/,
};
const kind = { name: "kind", label: "kind", likely: /^(kind|product|type|family)$/ };
const release = {
  name: "release",
  label: "arrives at",
  likely: /^(release|ready|arriv|available)/,
};
const machine = { name: "machine", label: "machine", likely: /^(machine|furnace|oven|kiln|line)$/ };
const machines = {
  name: "machines",
  label: "machines that may run it",
  likely: /^(machine|furnace|oven|kiln|line)s?$/,
};
const mode = { name: "mode", label: "mode" };
const numbers: Field[] = [
  {
    name: "base_time",
    label: "duration",
    likely: /^(duration|(base|heating|processing|run) time)$/,
  },
  {
    name: "deterioration",
    label: "time added for each unit of waiting",
    likely: /^loss by waiting$/,
  },
  { name: "deterioration_cap", label: "most time added by waiting" },
  {
    name: "compression",
    label: "time saved by each unit of resource",
    likely: /^gain by resource$/,
  },
  {
    name: "max_resource",
    label: "most resource",
    likely: /^(max|maximum|most) (extra )?(resource|gas|energy|power|fuel)$/,
  },
  { name: "min_resource", label: "least resource" },
  { name: "base_resource", label: "resource used in any case" },
  { name: "unit_cost", label: "cost of its resource" },
  { name: "weight", label: "priority or penalty", likely: /^(penalty|priority)$/ },
];

export const TABLES: Record<Role, Table> = {
  jobs: {
    label: "Jobs",
    sheet: "Jobs",
    prefix: "",
    likely: /job|order|piece/,
    fields: [
      job,
      kind,
      release,
      { name: "due", label: "due at", likely: /^(due|promised)/ },
      { name: "deadline", label: "must end by" },
      ...numbers,
      machines,
      mode,
      { name: "pin", label: "pinned place" },
      { name: "after", label: "runs after" },
      { name: "quantity", label: "quantity" },
      { name: "started", label: "really started at" },
      { name: "ended", label: "really ended at" },
      { name: "used", label: "resource really used" },
    ],
    blank: [
      "Job",
      "Duration (min)",
      "Ready at",
      "Due at",
      "Loss by waiting",
      "Gain by resource",
      "Max resource",
    ],
  },
  machines: {
    label: "Machines",
    sheet: "Machines",
    prefix: "machines.",
    likely: /machine|furnace|oven|kiln|^lines?$/,
    fields: [
      { ...machine, label: "name" },
      { name: "speed", label: "speed" },
      { name: "free_from", label: "free from" },
      { name: "last_kind", label: "kind that it last ran", likely: /^last (product|type|family)$/ },
    ],
    blank: ["Machine", "Speed", "Free from"],
  },
  downtime: {
    label: "Downtime",
    sheet: "Downtime",
    prefix: "downtime.",
    likely: /down|maint|repair|break|outage/,
    fields: [
      { ...machines, label: "machines" },
      { name: "from", label: "from" },
      { name: "to", label: "until" },
      { name: "every", label: "repeats every" },
    ],
    blank: ["machine", "from", "to", "every"],
  },
  changeovers: {
    label: "Changeovers",
    sheet: "Changeovers",
    prefix: "changeovers.",
    likely: /change|set.?up/,
    fields: [
      { name: "from", label: "from kind" },
      { name: "to", label: "to kind" },
      { name: "time", label: "time" },
      { name: "resource", label: "resource" },
      { name: "machines", label: "machines" },
    ],
    blank: ["from", "to", "time"],
  },
  kinds: {
    label: "Kinds",
    sheet: "Kinds",
    prefix: "kinds.",
    likely: /kind|product|type|famil/,
    fields: [kind, ...numbers, machines, mode],
    blank: ["Kind", "Duration (min)", "Loss by waiting", "Gain by resource", "Max resource"],
  },
  log: {
    label: "Log of past runs",
    sheet: "Log",
    prefix: "log.",
    likely: /\blog|history|past/,
    fields: [
      job,
      kind,
      machine,
      release,
      { name: "start", label: "started at", likely: /^(in|charged)$/ },
      { name: "end", label: "ended at", likely: /^(out|drawn)$/ },
      { name: "duration", label: "duration" },
      { name: "wait", label: "time waited" },
      {
        name: "resource",
        label: "resource used",
        likely: /^(extra )?(gas|energy|power|fuel)( used)?$/,
      },
    ],
    blank: ["kind", "wait (min)", "resource", "duration (min)"],
  },
  previous: {
    label: "Plan in force",
    sheet: "Plan",
    prefix: "plan.",
    likely: /^$/,
    fields: [
      job,
      machine,
      mode,
      { name: "resource", label: "resource" },
      { name: "start", label: "start" },
      { name: "end", label: "end" },
    ],
    blank: ["job", "machine", "resource", "start"],
  },
};

export const ROLES = Object.keys(TABLES) as Role[];

/** In lower case, with spaces between its words, and without its unit. */
export function bareHeader(header: string): string {
  return header
    .toLowerCase()
    .replace(/[([].*/, "")
    .replace(/[\s_.]+/g, " ")
    .trim();
}
