"""`ingot fit`, `--kinds` and the simulation, as a planner uses them."""

import xml.etree.ElementTree as ET

import pytest
from program import FURNACE, ROOT, said

LOG = "examples/log.csv"
TOMORROW = ("examples/tomorrow.csv", "--kinds", "kinds.csv", "--start-time", "06:00")


@pytest.fixture
def fitted(ingot):
    return ingot.json("fit", LOG, "--output", "kinds.csv")


def test_the_example_gives_back_the_numbers_that_made_it(fitted):
    truth = {"slab": (62, 0.2, 24, 0.7), "bloom": (45, 0.14, None, 0.55)}
    for kind in fitted["kinds"]:
        names = ("base_time", "deterioration", "deterioration_cap", "compression")
        for name, value in zip(names, truth.get(kind["kind"], (26, 0.1, None, 0.45)), strict=True):
            assert (kind[name] and kind[name]["value"]) == (value and pytest.approx(value, rel=0.1))
    left_out = [(run["row"], run["reason"]) for run in fitted["left_out"]]
    assert left_out == [(42, "slip"), (79, "incomplete"), (133, "incomplete")]
    assert (fitted["format"], fitted["time_unit"], fitted["runs"]) == ("ingot-fit", "min", 180)


def test_the_summary_lists_the_rows_and_the_next_command_works(ingot):
    result = ingot.run("fit", LOG)
    assert "2 incomplete (lines 79, 133)" in said(result)
    assert "line 42" in result.stdout
    ingot.run(*result.stdout.splitlines()[-1].split()[2:])
    assert len(ingot.rows("kinds.csv")) == 3


def test_the_guides_picture_is_current(ingot):
    ingot.run("fit", LOG, "--resource-unit", "m³", "--output", "fit.svg")
    assert ingot.read("fit.svg") == (ROOT / "docs/fit.svg").read_text(encoding="utf-8")


def test_names_stay_text(ingot):
    name = "<script>&=1"
    rows = "".join(f"{name},{k},{10 + k + k % 3}\n" for k in range(9))
    outputs = ("--output", "fit.svg", "--output", "fit.html")
    ingot.run("fit", "-", *outputs, stdin="kind,wait,duration\n" + rows)
    assert name in ET.fromstring(ingot.read("fit.svg")).itertext()
    assert "<script" not in ingot.read("fit.html")


@pytest.mark.usefixtures("fitted")
def test_every_command_that_reads_jobs_takes_kinds(ingot):
    assert "rod-3" in ingot.run("check", *TOMORROW).stdout
    assert "Minimize" in ingot.run("export", *TOMORROW, "--budget", 50).stdout
    assert len(ingot.json("compare", *TOMORROW, "--machines", "1,2")["alternatives"]) == 2
    own = ingot.json("evaluate", *TOMORROW)
    assert own["simulation"]["low"] < own["time"] < own["simulation"]["high"]
    assert "give --kinds" in ingot.refusal("front", TOMORROW[0], status=2)
    refusal = ingot.refusal("front", *TOMORROW, "--output", "kinds.csv", status=2)
    assert "would overwrite the input" in refusal


@pytest.mark.usefixtures("fitted")
def test_a_plan_is_simulated_apart_from_its_proof(ingot):
    asked = ("--deadline", "12:30")
    plan = ingot.json("solve", *TOMORROW, *asked, "--output", "plan.json")
    assert 0.2 < plan["simulation"]["deadline_chance"] < 0.6
    chances = [risk["chance"] for risk in plan["simulation"]["risks"]]
    assert len(chances) == 3
    assert chances == sorted(chances)
    assert ingot.json("evaluate", *TOMORROW, "--plan", "plan.json")["time"] == plan["time"]
    assert "a simulation, and not a proof" in said(ingot.run("solve", *TOMORROW, *asked))

    advice = ingot.run("front", *TOMORROW, "--output", "front.json").stdout
    assert "ingot solve front.json --kinds kinds.csv" in advice
    assert "simulation" not in ingot.json("solve", "front.json", *asked)
    again = ingot.json("solve", "front.json", "--kinds", "kinds.csv", *asked)
    assert again["simulation"]["high"] == pytest.approx(plan["simulation"]["high"], rel=0.01)


def test_a_stated_scatter_needs_no_kinds(ingot):
    asked = ("solve", FURNACE, "--budget", 150)
    narrow, wide = (ingot.json(*asked, "--scatter", share)["simulation"] for share in (0.05, "10%"))
    assert wide["high"] - wide["low"] == pytest.approx(
        2 * (narrow["high"] - narrow["low"]), rel=0.02
    )
    assert "as in 10%" in ingot.refusal(*asked, "--scatter", 10, status=2)
    assert "--seed has no effect" in ingot.run(*asked, "--seed", 2).stderr


@pytest.mark.usefixtures("fitted")
def test_a_plan_beyond_the_log_gets_a_warning(ingot):
    jobs = (ingot.write("many.csv", "kind,quantity\nbloom,12\n"), "--kinds", "kinds.csv")
    for command in ("front",), ("evaluate",), ("solve", "--budget", 0):
        assert "goes beyond its log" in ingot.run(*command, *jobs).stderr


def test_the_report_is_no_table_of_kinds(ingot):
    ingot.run("fit", LOG, "--output", "fit.json")
    assert "as .csv" in ingot.refusal("front", FURNACE, "--kinds", "fit.json", status=2)
