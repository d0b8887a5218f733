"""`ingot solve`, from a job table and from a saved front."""

import pytest
from answers import assert_plan_runs, order_of, time_at
from program import CRITERIA, DEBTS, FURNACE, TWO_JOBS


@pytest.mark.parametrize("saved", [False, True], ids=["table", "saved-front"])
@pytest.mark.parametrize(
    ("question", "value", "resource", "time", "order"),
    [
        ("--budget", 1, 1, 24, "AB"),
        ("--budget", 3, 3, 18, "BA"),
        ("--budget", 100, 5, 11, "BA"),
        ("--deadline", 23, 1.5, 23, "AB"),
        ("--deadline", 11, 5, 11, "BA"),
        ("--price", 5, 1, 24, "AB"),
        ("--price", 3.2, 4, 14, "BA"),
        ("--price", 0, 5, 11, "BA"),
    ],
)
def test_questions_with_known_answers(ingot, saved, question, value, resource, time, order):
    source = TWO_JOBS
    if saved:
        source = "front.json"
        ingot.run("front", TWO_JOBS, "--output", source)
    plan = ingot.json("solve", source, question, value)
    assert (plan["format"], plan["version"], plan["status"]) == ("ingot-plan", 1, "optimal")
    assert (plan["resource"], plan["time"]) == pytest.approx((resource, time), rel=1e-9)
    assert order_of(plan) == list(order)
    assert_plan_runs(plan, ingot.rows(TWO_JOBS))


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("table", [FURNACE, DEBTS])
def test_saved_front_has_a_plan_for_points_along_it(ingot, table, criterion):
    settings = ["--criterion", criterion, "--start-time", 2]
    points = ingot.json("front", table, *settings, "--output", "front.json")["points"]
    for step in range(8):
        budget = points[-1][0] * step / 7
        plan = ingot.json("solve", "front.json", "--budget", budget)
        assert (plan["criterion"], plan["start_time"]) == (criterion, 2)
        assert plan["resource"] <= budget * (1 + 1e-12)
        assert plan["time"] <= time_at(points, budget) * (1 + 1e-9)
        assert_plan_runs(plan, ingot.rows(table))


def test_deadline_is_the_inverse_of_budget(ingot):
    time = ingot.json("solve", FURNACE, "--budget", 150)["time"]
    assert ingot.json("solve", FURNACE, "--deadline", time)["resource"] == pytest.approx(150)


def test_minimums_and_unit_costs_count_in_the_budget(ingot):
    table = ingot.write(
        "jobs.csv",
        "job,base_time,deterioration,compression,min_resource,max_resource,unit_cost\n"
        "dear,10,0,2,1,4,4\n"
        "cheap,10,0,1,0,3,1\n",
    )
    plan = ingot.json("solve", table, "--budget", 9)
    amounts = {step["job"]: step["resource"] for step in plan["jobs"]}
    assert amounts == pytest.approx({"dear": 1.5, "cheap": 3})
    assert_plan_runs(plan, ingot.rows(table))


def test_csv_lists_the_plan_in_running_order_without_rounding(ingot):
    plan = ingot.json("solve", FURNACE, "--deadline", 480, "--output", "plan.csv")
    written = [(row["job"], float(row["resource"])) for row in ingot.rows("plan.csv")]
    assert written == [(step["job"], step["resource"]) for step in plan["jobs"]]


def test_summary_lists_the_jobs_in_running_order(ingot):
    order = order_of(ingot.json("solve", FURNACE, "--budget", 150))
    words = ingot.run("solve", FURNACE, "--budget", 150).stdout.split()
    assert [word for word in words if word in order] == order
