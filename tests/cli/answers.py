"""Checks the program's answers by arithmetic of its own."""

from itertools import pairwise

import pytest


def assert_points(points, expected):
    assert points == [pytest.approx(point, rel=1e-9, abs=0) for point in expected]


def assert_falls(points):
    assert points
    for left, right in pairwise(points):
        assert left[0] < right[0]
        assert left[1] > right[1]


def time_at(points, budget):
    for (r0, t0), (r1, t1) in pairwise(points):
        if budget <= r1:
            return t0 + (t1 - t0) * (budget - r0) / (r1 - r0)
    return points[-1][1]


def order_of(plan):
    return [step["job"] for step in plan["jobs"]]


def assert_plan_runs(plan, rows):
    """Runs `plan` forward on the job table `rows`, and compares every number that it reports."""
    jobs = {row["job"]: row for row in rows}
    assert sorted(order_of(plan)) == sorted(jobs)

    clock, ends, spent = plan["start_time"], [], 0
    for step in plan["jobs"]:
        job = {key: float(value) for key, value in jobs[step["job"]].items() if key != "job"}
        amount = step["resource"]
        assert job.get("min_resource", 0) <= amount <= job["max_resource"]
        duration = job["base_time"] + job["deterioration"] * clock - job["compression"] * amount
        reported = [step["start"], step["duration"], step["end"]]
        assert reported == pytest.approx([clock, duration, clock + duration], rel=1e-9, abs=1e-9)
        clock += duration
        ends.append(clock)
        spent += job.get("unit_cost", 1) * amount

    assert plan["time"] == pytest.approx(
        clock if plan["criterion"] == "makespan" else sum(ends), rel=1e-9
    )
    assert plan["resource"] == pytest.approx(spent, rel=1e-9)
