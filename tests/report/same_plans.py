"""Holds the page of a shop to the plans of `ingot solve`."""

import csv
import json
from itertools import pairwise


def value_of(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def cells(text):
    """Numbers by their value, since 1e-7 may be spelt 1e-07."""
    header, *rows = csv.reader(text.splitlines())
    return header, [[name, *map(value_of, rest)] for name, *rest in rows]


def assert_same_plans(ingot, report, questions):
    for field, value in questions:
        report.enter(field, repr(value))
        ingot.run("solve", "front.json", f"--{field}", repr(value), "--output", "plan.csv")
        assert cells(report.download()) == cells(ingot.read("plan.csv")), f"{field} {value}"


def questions_about(ingot):
    """At both ends, and at and around the first jump or flat part, if there is one."""
    points = json.loads(ingot.read("front.json"))["points"]
    pieces = list(pairwise(points))
    odd = [(a, b) for a, b in pieces if a[0] == b[0] or a[1] == b[1]]
    (left, high), (right, low) = (odd or pieces)[0]
    (first, slowest), (last, fastest) = points[0], points[-1]
    budgets = [first, right * (1 - 1e-15), 0.9 * right + 0.1 * first, (left + right) / 2, 2 * last]
    deadlines = [(high + low) / 2, 0.3 * slowest + 0.7 * fastest]
    return [("budget", x) for x in budgets] + [("deadline", x) for x in deadlines]
