"""`ingot report`, pages from the other commands, and units."""

import json

import pytest
from program import FURNACE, TWO_JOBS

UNITS = ["--time-unit", "hours", "--resource-unit", "kWh"]


@pytest.fixture
def saved(ingot):
    """Named like its table, so that both give the same title."""
    ingot.run("front", FURNACE, "--output", "furnace.json", *UNITS)
    return "furnace.json"


@pytest.mark.parametrize("extension", ["html", "svg"])
def test_report_equals_what_front_writes_with_the_same_units(ingot, saved, extension):
    ingot.run("front", FURNACE, "--output", f"direct.{extension}", *UNITS)
    ingot.run("report", saved, "--output", f"later.{extension}")
    assert ingot.read(f"later.{extension}") == ingot.read(f"direct.{extension}")
    assert "kWh" in ingot.read(f"later.{extension}")


def test_options_replace_or_remove_saved_units(ingot, saved):
    plan = ingot.json("solve", saved, "--budget", 5, "--time-unit", "min")
    assert (plan["time_unit"], plan["resource_unit"]) == ("min", "kWh")
    assert "time_unit" not in ingot.json("solve", saved, "--budget", 5, "--time-unit", "")


def test_units_change_neither_the_checksum_nor_the_csv(ingot, saved):
    plain = ingot.json("front", FURNACE, "--output", "plain.csv")
    assert json.loads(ingot.read(saved)) == {**plain, "time_unit": "hours", "resource_unit": "kWh"}
    ingot.run("front", saved, "--output", "labelled.csv")
    assert ingot.read("labelled.csv") == ingot.read("plain.csv")


def test_edited_units_cannot_reach_the_terminal_as_controls(ingot, saved):
    front = {**json.loads(ingot.read(saved)), "time_unit": "\x1b[2J", "resource_unit": 7}
    summary = ingot.run("front", "-", stdin=json.dumps(front)).stdout
    assert "?[2J, using 0 of the resource\n" in summary


@pytest.mark.parametrize("unit", ["a\nb", "x" * 25])
def test_unit_must_be_one_short_line(ingot, unit):
    assert "--time-unit" in ingot.refusal("front", TWO_JOBS, "--time-unit", unit, status=2)


def test_solve_writes_the_same_page_from_jobs_and_from_their_front(ingot, saved):
    from_jobs = ingot.json("solve", FURNACE, "--deadline", 480, "--output", "a.html", *UNITS)
    from_front = ingot.json("solve", saved, "--deadline", 480, "--output", "b.html")
    ingot.run("solve", saved, "--deadline", 600, "--output", "c.html")
    assert from_jobs == from_front
    assert ingot.read("a.html") == ingot.read("b.html") != ingot.read("c.html")


@pytest.mark.parametrize("question", [["--deadline", 14], ["--price", 3.2]])
def test_page_opens_at_the_budget_of_the_answer(ingot, question):
    ingot.run("solve", TWO_JOBS, *question, "--output", "asked.html")
    ingot.run("solve", TWO_JOBS, "--budget", 4, "--output", "budget.html")
    assert ingot.read("asked.html") == ingot.read("budget.html")


def test_report_says_what_it_needs(ingot, saved):
    assert "--output FILE.html" in ingot.refusal("report", saved, status=2)
    assert ".html, .svg or .xlsx" in ingot.refusal("report", saved, "--output", "x.csv", status=2)
    advice = ingot.refusal("report", FURNACE, "--output", "x.html", status=2)
    assert f"ingot front {FURNACE} --output x.html" in advice
