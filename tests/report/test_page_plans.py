"""The page's plan is the one that `ingot solve` takes from the same saved front."""

import json
import random

import pytest
from program import FURNACE, ROOT
from report_page import parse_plan

TOTAL = ("--criterion", "total-completion")

# The family and its size, the options, and the method and status that they must lead to.
CASES = {
    "kept order": ("random", 30, ("--keep-order",), "fixed-order", "optimal"),
    "one order": ("no-deterioration", 30, (), "one-order", "optimal"),
    "makespan": ("random", 300, (), "ratio-rule", "optimal"),
    "ties": ("duplicates", 40, (), "ratio-rule", "optimal"),
    "common rate": ("common-rate", 40, TOTAL, "ratio-rule", "optimal"),
    "bounded makespan": ("correlated", 200, ("--gap", 0.01), "ratio-rule", "bounded"),
    "sequencing": ("random", 9, TOTAL, "sequencing", "optimal"),
    "bounded sequencing": ("random", 60, (*TOTAL, "--gap", 0.1), "sequencing", "bounded"),
}


def assert_same_plan(ingot, report, field, value):
    report.enter(field, repr(value))
    ingot.run("solve", "front.json", f"--{field}", repr(value), "--output", "plan.csv")
    names, numbers = parse_plan(report.download())
    solved_names, solved_numbers = parse_plan(ingot.read("plan.csv"))
    assert names == solved_names, f"{field} {value}"
    assert numbers == solved_numbers, f"{field} {value}"
    shown = report.names()
    assert shown == names[: max(1, len(shown))]


def assert_same_plans(ingot, report):
    points = json.loads(ingot.read("front.json"))["points"]
    (first, slowest), (last, fastest) = points[0], points[-1]
    vertex = points[len(points) // 2][0]
    for budget in (
        first,
        first + 0.13 * (last - first),
        vertex,
        0.3 * first + 0.7 * last,
        2 * last,
    ):
        assert_same_plan(ingot, report, "budget", budget)
    for deadline in (0.4 * slowest + 0.6 * fastest, fastest):
        assert_same_plan(ingot, report, "deadline", deadline)


@pytest.mark.parametrize("case", CASES)
def test_each_method(ingot, open_report, case):
    family, size, options, method, status = CASES[case]
    report = open_report(ingot.write("t.csv", ingot.run("generate", family, size).stdout), *options)
    front = json.loads(ingot.read("front.json"))
    assert (front["method"], front["status"]) == (method, status)
    assert_same_plans(ingot, report)


@pytest.mark.parametrize("options", [(), TOTAL])
def test_start_time_minimums_unit_costs_and_idle_jobs(ingot, open_report, options):
    draw = random.Random(1).uniform
    rows = ["job,base_time,deterioration,compression,min_resource,max_resource,unit_cost"]
    rows += ["instant,0,0,0,0,0,1", "rigid,9,0.2,0,1,4,2", "steady,30,0,1.5,0,7,0.7"]
    for job in range(7):
        numbers = (draw(20, 60), draw(0, 0.3), draw(0, 2), draw(0, 3), draw(3, 9), draw(0.5, 3))
        rows.append(",".join([f"j{job}", *map(str, numbers)]))
    report = open_report(ingot.write("t.csv", "\n".join(rows)), "--start-time", 12.3, *options)
    assert_same_plans(ingot, report)


def test_a_front_that_falls_by_many_powers_of_ten(ingot, open_report):
    jobs = json.loads((ROOT / "tests/formats/falling_v1.json").read_text())["jobs"]
    report = open_report(ingot.write("t.json", json.dumps(jobs)))
    assert_same_plans(ingot, report)
    for resource, time in json.loads(ingot.read("front.json"))["points"][-12::2]:
        assert_same_plan(ingot, report, "budget", resource)
        assert_same_plan(ingot, report, "deadline", 1.5 * time)
    report.enter("deadline", "-1")
    assert "No plan meets" in report.text("message")


def test_a_long_front_is_thinned_and_its_plans_are_not(ingot, open_report):
    table = ingot.write("t.csv", ingot.run("generate", "random", 1300, "--seed", 1).stdout)
    report = open_report(table)
    points = json.loads(ingot.read("front.json"))["points"]
    assert len(points) > 200_001
    assert "thinned" in report.text("thinned")
    assert_same_plan(ingot, report, "budget", 0.4 * points[-1][0])
    resource, time = points[len(points) // 3]
    report.enter("deadline", repr(time))
    assert parse_plan(report.download())[1][-2] <= time
    assert report.resource() == pytest.approx(resource, rel=1e-6)


def test_names_stay_text(ingot, open_report):
    names = ["</script><b>x", 'a&b"', "<!--<script>", "=1+1", "'=x", "#1;2", "{data}", "żółć 🔥"]
    names += ["＝1", "'－x", "a＠b"]
    # Reading a table takes one apostrophe away.
    cells = [name.replace("'", "''") for name in names]
    jobs = [{"job": name, "base_time": 5 + k} for k, name in enumerate(cells)]
    table = ingot.write("t.json", json.dumps(jobs))
    report = open_report(table, "--keep-order", labels=("--time-unit", "</script><b>"))
    assert report.names() == names
    assert report.texts("#gantt g text") == names
    assert report.text("plan-time") == "110 </script><b>"
    assert report.page.locator("b").count() == 0
    ingot.run("solve", "front.json", "--budget", 0, "--output", "plan.csv")
    assert report.download() == ingot.read("plan.csv")


def test_it_opens_at_the_budget_that_was_solved(ingot, open_report):
    report = open_report(FURNACE)
    ingot.run("solve", "front.json", "--budget", 77, "--output", "page.html")
    report.page.reload()
    assert report.resource() == pytest.approx(77)


def test_the_download_guards_every_start_of_a_formula(ingot, open_report):
    names = ["\nx", "＋1", " ＠a"]
    rows = "".join(f'"{name}",5\n' for name in names)
    report = open_report(ingot.write("t.csv", "job,base_time\n" + rows), "--keep-order")
    ingot.run("solve", "front.json", "--budget", 0, "--output", "plan.csv")
    assert report.download() == ingot.read("plan.csv")
    assert parse_plan(report.download())[0] == ["'" + name for name in names]
