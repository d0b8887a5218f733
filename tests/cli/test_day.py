"""Replanning, pins, explanations, money and the operators' sheets, from the command line."""

import openpyxl
import pytest
from program import STUDY, said

JOBS = "job,base_time,machine,started,ended,used,pin\n"


def replan(ingot, rows, *options):
    table = ingot.write("jobs.csv", JOBS + rows)
    return "solve", table, "--machines", 2, "--budget", 0, "--now", 20, *options


def lanes(plan):
    return [(job["machine"], job["job"]) for job in plan["jobs"]]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_a_day_that_ran_as_planned_is_replanned_with_no_change(ingot, kind):
    morning = ingot.json("solve", STUDY, "--output", f"morning.{kind}")
    arguments = "solve", STUDY, "--now", "08:15", "--previous", f"morning.{kind}"
    assert ingot.run(*arguments).stderr == ""
    noon = ingot.json(*arguments)
    assert (noon["moved"], lanes(noon)) == ([], lanes(morning))
    for before, after in zip(morning["jobs"], noon["jobs"], strict=True):
        # A workbook holds times to the second.
        assert after["end"] == pytest.approx(before["end"], abs=1 / 30)
        started = "done" if before["end"] <= 135 else "running"
        assert after["state"] == (started if before["start"] < 135 else "planned")


def test_the_past_counts_and_nothing_new_starts_before_now(ingot):
    plan = ingot.json(*replan(ingot, "A,10,1,0,12,,\nB,50,2,5,,,\nC,10,,,,,\n"))
    assert [(job["job"], job["start"], job["end"], job["state"]) for job in plan["jobs"]] == [
        ("A", 0, 12, "done"),
        ("C", 20, 30, "planned"),
        ("B", 5, 55, "running"),
    ]
    assert (plan["time"], plan["status"]) == (55, "optimal")


def test_two_jobs_at_once_are_refused_with_both_rows(ingot):
    message = ingot.refusal(*replan(ingot, "A,10,1,0,12,,\nB,5,1,8,13,,\nC,1,,,,,\n"), status=2)
    assert "line 2" in message
    assert "line 3" in message


def test_a_day_with_no_job_left_has_a_plan_but_no_front(ingot):
    arguments = replan(ingot, "A,10,1,0,12,,\n")
    assert ingot.json(*arguments)["time"] == 12
    assert "every job has started" in ingot.refusal(*arguments, "--output", "a.html", status=2)


def test_pins_move_up_behind_a_job_that_has_started(ingot):
    plan = ingot.json(*replan(ingot, "A,30,1,0,,,1\nB,5,1,,,,3\nC,9,1,,,,2\nD,1,,,,,\n"))
    assert lanes(plan)[:3] == [(1, "A"), (1, "C"), (1, "B")]


def test_a_rush_order_waits_for_what_is_frozen(ingot):
    ingot.write("before.csv", "job,resource,start,end\nA,0,0,10\nB,0,10,20\nC,0,20,30\n")
    table = ingot.write("jobs.csv", "job,base_time,due\nA,10,\nB,10,\nC,10,\nrush,5,15\n")
    options = "--criterion", "tardiness", "--budget", 0, "--now", 5, "--previous", "before.csv"

    def order(*more):
        return [job for _, job in lanes(ingot.json("solve", table, *options, *more))]

    assert order() == ["A", "rush", "B", "C"]
    assert order("--freeze", 10) == ["A", "B", "rush", "C"]


def test_staying_close_says_what_it_costs_and_is_not_called_optimal(ingot):
    ingot.write("before.csv", "job,resource\nlong,0\nshort,0\n")
    table = ingot.write("jobs.csv", "job,base_time\nlong,101\nshort,100\n")
    options = "--criterion", "total-completion", "--budget", 0, "--previous", "before.csv"
    close = ingot.json("solve", table, *options)
    assert (close["moved"], close["time"], close["status"]) == ([], 302, "bounded")
    assert close["unrestrained"] == {"time": 301, "resource": 0, "moved": 1}
    free = ingot.json("solve", table, *options, "--stay-within", 0)
    assert (len(free["moved"]), free["time"], free["status"]) == (1, 301, "optimal")


def test_explain_names_the_wait_and_both_cures(ingot):
    table = ingot.write(
        "jobs.csv",
        "job,base_time,compression,max_resource,due,weight\nA,10,1,5,10,9\nB,10,0,0,17,1\n",
    )
    arguments = "explain", table, "--criterion", "tardiness", "--budget", 0, "--job", "B"
    why = ingot.json(*arguments)
    assert (why["waits"], why["jobs_before"]) == ([{"cause": "jobs_before", "time": 10}], ["A"])
    assert why["with_resource"]["more_resource"] == pytest.approx(3)
    assert why["with_delays"]["later"] == [{"job": "A", "by": 10, "late": 10}]
    assert "A by 10" in said(ingot.run(*arguments))
    assert "did you mean" in ingot.refusal("explain", STUDY, "--job", "ring3", status=2)


def test_a_penalty_by_the_hour_is_money(ingot):
    table = ingot.write("jobs.csv", "job,base_time (min),due,weight (EUR/h)\nA,90,60,100\n")
    arguments = "solve", table, "--criterion", "tardiness", "--budget", 0
    assert ingot.json(*arguments)["time"] == pytest.approx(50)
    assert "50.00 EUR" in said(ingot.run(*arguments))


def test_the_plan_of_least_cost_is_the_least_along_the_front(ingot):
    prices = "--resource-price", 2, "--time-price", "120/h", "--time-unit", "min"
    front = ingot.json("front", "examples/furnace.csv", *prices)
    least = min(2 * resource + 2 * time for resource, time in front["points"])
    assert front["least_cost"]["cost"] == pytest.approx(least)
    assert ingot.json("solve", "examples/furnace.csv", *prices)["cost"] == pytest.approx(least)


def test_each_machine_has_a_sheet_with_the_users_own_columns(ingot):
    plan = ingot.json("solve", STUDY, "--output", "plan.xlsx")
    book = openpyxl.load_workbook(ingot.folder / "plan.xlsx")
    assert book.sheetnames == ["Plan", "About", "F1", "F2", "F3"]
    for machine in ["F1", "F2", "F3"]:
        _, _, header, *rows = book[machine].iter_rows(values_only=True)
        jobs = [job for job in plan["jobs"] if job["machine_name"] == machine]
        assert header[1:4] == ("Job", "customer", "kind")
        assert [row[1] for row in rows] == [job["job"] for job in jobs]
        for row, job in zip(rows, jobs, strict=True):
            hours, minutes = map(int, row[header.index("Start")].split(":"))
            assert abs(60 * (hours - 6) + minutes - job["start"]) <= 0.5


def test_a_users_text_stays_text_on_a_sheet(ingot):
    table = ingot.write("jobs.csv", "job,base_time,customer\nA,1,=1+1\n")
    ingot.run("solve", table, "--budget", 0, "--output", "plan.xlsx")
    cell = openpyxl.load_workbook(ingot.folder / "plan.xlsx")["Machine 1"]["C4"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
