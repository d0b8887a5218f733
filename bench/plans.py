"""Asks a shop's saved front for plans, and runs them by arithmetic of its own."""

import json
import math
import subprocess
from itertools import pairwise
from typing import Any

from program import ANSWER, PROGRAM

BUDGETS = 8
# What docs/job-sets.md promises of a steady plan.
ALLOWED = 1e-7

Document = dict[str, Any]


def stated_time(points: list[list[float]], budget: float) -> float:
    for (left, high), (right, low) in pairwise(points):
        if left <= budget < right:
            return high + (low - high) * (budget - left) / (right - left)
    return points[-1][1]


def real_time(front: Document, plan: Document) -> float:
    """For a front that starts at 0, as the benchmark's do."""
    columns = front["jobs"]
    rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
    jobs = {row["job"]: row for row in rows}
    changeovers = {(before, after): time for before, after, time in front.get("changeovers", [])}
    machines: dict[int, tuple[float, str]] = {}
    ends = []
    for step in plan["jobs"]:
        job = jobs[step["job"]]
        free, kind = machines.get(step.get("machine", 1), (0.0, "(start)"))
        release = job.get("release") or 0
        start = max(release, free + changeovers.get((kind, job.get("kind")), 0))
        cap = job.get("deterioration_cap")
        lost = min(job["deterioration"] * (start - release), math.inf if cap is None else cap)
        end = start + job["base_time"] + lost - job["compression"] * step["resource"]
        machines[step.get("machine", 1)] = end, job.get("kind", "")
        ends.append((job, end))
    if front["criterion"] == "makespan":
        return float(max(end for _, end in ends))
    counts_due = front["criterion"] == "tardiness"
    return math.fsum(
        job.get("weight", 1) * max(0, end - (job["due"] if counts_due else 0)) for job, end in ends
    )


def worst_miss() -> float:
    """The largest share by which a plan of the last front misses its own time, or passes the front's.

    Raises an error if that is more than is promised.
    """
    front: Document = json.loads(ANSWER.read_text())
    first, last = front["points"][0][0], front["points"][-1][0]
    worst = 0.0
    for k in range(BUDGETS):
        budget = first + (last - first) * k / (BUDGETS - 1)
        command = [str(PROGRAM), "solve", str(ANSWER), "--budget", repr(budget), "--json"]
        plan: Document = json.loads(subprocess.check_output(command))
        real = real_time(front, plan)
        miss = max(abs(real - plan["time"]), real - stated_time(front["points"], budget))
        worst = max(worst, miss / max(real, 1))
    if worst > ALLOWED:
        raise RuntimeError(f"a plan of {ANSWER} misses its time by {worst:.2g} of it")
    return worst
